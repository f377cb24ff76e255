// A draw leaves out the inside of a closed mesh. It must not where that can be seen.
#include "tests/surface_cache/coverage.hpp"

namespace ffnoise::testing {
namespace {

// With the depth test and no blending, as a solid is drawn.
struct SolidCube : FaceCounter {
  SolidCube() : FaceCounter(256) {
    gl.Disable(gl::BLEND);
    gl.Enable(gl::DEPTH_TEST);
  }

  [[nodiscard]] std::vector<float> depths() const {
    std::vector<float> all(texel_count({size, 1}));
    RAW(rig, glReadPixels)(0, 0, size.x, size.y, GL_DEPTH_COMPONENT, GL_FLOAT, all.data());
    return all;
  }

  // The far side of a closed mesh covers the same pixels as the near one, so depths are compared.
  void check_nearest_faces() {
    compare_until_settled(cached, mesh.triangles());
    check_tallies();
    const std::vector<float> seen = depths();
    static_cast<void>(plain_picture(mesh.triangles()));
    const std::vector<float> expected = depths();
    int others = 0;
    for (std::size_t i = 0; i < seen.size(); ++i)
      others +=
          std::max(seen[i], expected[i]) < 1 && std::abs(seen[i] - expected[i]) > 2e-4 ? 1 : 0;
    // An edge that has been cut may be rounded to another pixel.
    BOOST_CHECK_LE(others, 2);
  }

  Mesh mesh = loose_cube();
  CachedMesh cached = renderer.cache(material, mesh.triangles());
};

}  // namespace

GL_SUITE(cached_insides)

BOOST_FIXTURE_TEST_CASE(the_outside_shows, SolidCube) { check_nearest_faces(); }

BOOST_FIXTURE_TEST_CASE(the_outside_shows_in_a_mirror, SolidCube) {
  gl::load_matrix(gl, gl::MODELVIEW, gl::current_view(gl).modelview * scaling({-1, 0.5, 1}));
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(the_outside_shows_with_no_perspective, SolidCube) {
  for (const double mirror : {1, -1}) {
    gl::load_matrix(gl, gl::PROJECTION, glm::ortho(-mirror, mirror, -1.0, 1.0, 0.1, 5.0));
    check_nearest_faces();
  }
}

BOOST_FIXTURE_TEST_CASE(a_mesh_that_is_wound_inside_out_shows, SolidCube) {
  for (glm::vec3& position : mesh.positions) position.x = -position.x;
  cached = renderer.cache(material, mesh.triangles());
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_to_an_eye_within, SolidCube) {
  look({0.1, 0.2, 0.3}, {0, 0, 0});
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_through_the_near_plane, SolidCube) {
  look({0.5, 0.7, 1.4}, {0, 0, 0}, 1.3);
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_through_the_near_plane_with_no_perspective, SolidCube) {
  gl::load_matrix(gl, gl::PROJECTION, glm::ortho(-1.0, 1.0, -1.0, 1.0, 1.4, 5.0));
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_through_a_clip_plane, SolidCube) {
  const std::array<double, 4> plane{0, 0, -1, 0.2};
  RAW(rig, glClipPlane)(GL_CLIP_PLANE0, plane.data());
  gl.Enable(gl::CLIP_PLANE0);
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_when_fronts_are_culled, SolidCube) {
  gl.Enable(gl::CULL_FACE);
  RAW(rig, glCullFace)(GL_FRONT);
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_when_fronts_run_clockwise, SolidCube) {
  gl.Enable(gl::CULL_FACE);
  RAW(rig, glFrontFace)(GL_CW);
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_under_blending_with_no_depth_written, SolidCube) {
  gl.Enable(gl::BLEND);
  gl.Clear(gl::depth_buffer_bit);
  RAW(rig, glDepthMask)(GL_FALSE);
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_when_a_bend_opens_the_mesh, SolidCube) {
  for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
    if (mesh.normals[i].z > 0) mesh.positions[i].x -= 0.7F;
  }
  cached.bend(mesh.triangles());
  check_nearest_faces();
}

BOOST_FIXTURE_TEST_CASE(it_shows_where_a_mesh_passes_through_itself, SolidCube) {
  mesh = shape_called("cube");
  // One end is turned inside out, and the volume stays positive.
  for (glm::vec3& position : mesh.positions) position.z *= 0.05F - position.x;
  look({1.1, 0.2, 0.4}, {0.3, 0, 0});
  cached = renderer.cache(material, mesh.triangles());
  check_nearest_faces();
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ffnoise::testing
