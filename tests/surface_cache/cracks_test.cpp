// No pixel falls between the leaves of a cached mesh, and none is drawn by two.
#include "scenes/meshes/mesh_file.hpp"
#include "tests/surface_cache/coverage.hpp"

namespace ffnoise::testing {
namespace {

// Swoops down to one vertex after another, so that leaves are split, and joined when they have been
// left behind for 64 frames. The tree follows the eye even when the budget allows no tile.
void swoop_over(FaceCounter& host, const CachedMesh& cached, const Mesh& mesh, int swoops) {
  const int frames_a_swoop = 8;
  Random random(1);
  for (int swoop = 0; swoop < swoops; ++swoop) {
    const auto vertex = static_cast<std::size_t>(random.between(0, mesh.positions.size()));
    const glm::dvec3 way = glm::dvec3(mesh.normals[vertex]) + random.point(1);
    for (int frame = 0; frame < frames_a_swoop; ++frame) {
      const double distance = std::pow(0.55, frame);
      const glm::dvec3 target = glm::dvec3(mesh.positions[vertex]) + random.point(distance / 4);
      host.look(target + distance * way, target, 0.004);
      host.compare(cached, mesh.triangles());
      host.renderer.refresh(frame == 1 ? 4096 : 0);
    }
  }
}

void check_for_cracks(const Mesh& mesh, int swoops) {
  FaceCounter host(192);
  swoop_over(host, host.renderer.cache(host.material, mesh.triangles()), mesh, swoops);
  host.check_tallies();
}

}  // namespace

GL_SUITE(cached_cracks)

BOOST_AUTO_TEST_CASE(a_quad_has_none) { check_for_cracks(shape_called("quad"), 12); }
BOOST_AUTO_TEST_CASE(a_cube_of_large_faces_has_none) { check_for_cracks(loose_cube(), 12); }
BOOST_AUTO_TEST_CASE(a_cube_of_small_faces_has_none) { check_for_cracks(shape_called("cube"), 4); }
BOOST_AUTO_TEST_CASE(a_sphere_has_none) { check_for_cracks(shape_called("sphere"), 4); }
BOOST_AUTO_TEST_CASE(a_torus_has_none) { check_for_cracks(shape_called("torus"), 4); }
BOOST_AUTO_TEST_CASE(a_knot_has_none) { check_for_cracks(shape_called("knot"), 4); }
SHARED_CASE(the_teapot_has_none) {
  check_for_cracks(read_mesh(shared_path("meshes/teapot.obj")), 4);
}

BOOST_AUTO_TEST_CASE(a_long_box_that_is_cut_up_for_its_charts_has_none) {
  check_for_cracks(stretched(loose_cube(), {1, 0.02, 0.02}), 4);
}

BOOST_AUTO_TEST_CASE(a_bent_mesh_has_none) {
  FaceCounter host(192);
  Mesh mesh = loose_cube();
  CachedMesh cached = host.renderer.cache(host.material, mesh.triangles());
  for (int bend = 0; bend < 3; ++bend) {
    swoop_over(host, cached, mesh, 2);
    for (glm::vec3& position : mesh.positions)
      position = apply(rotation({0, 25 * position.y + 10, 5}), position);
    cached.bend(mesh.triangles());
    host.compare(cached, mesh.triangles());
  }
  host.check_tallies();
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ffnoise::testing
