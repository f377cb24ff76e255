// Meshes that a cache could trip over.
#include "tests/surface_cache/coverage.hpp"

namespace ffnoise::testing {
namespace {

struct OddMeshHost : FaceCounter {
  explicit OddMeshHost(Profile profile = Profile::gl12) : FaceCounter(96, profile) {}

  void check_coverage(const Triangles& triangles) {
    compare_until_settled(renderer.cache(material, triangles), triangles);
    check_tallies();
  }
};

Triangles bare_triangles(const std::vector<glm::vec3>& positions) {
  return {&positions[0].x, nullptr, positions.size()};
}

}  // namespace

GL_SUITE(cached_odd_meshes)

BOOST_FIXTURE_TEST_CASE(an_empty_mesh_draws_nothing, OddMeshHost) {
  CachedMesh cached = renderer.cache(material, {});
  cached.bend({});
  cached.draw();
  BOOST_CHECK(renderer.refresh(4096));
  check_picture("empty cached mesh", picture([] {}), picture([&] { cached.draw(); }), exact);
}

BOOST_FIXTURE_TEST_CASE(one_triangle_with_no_normals_is_drawn, OddMeshHost) {
  check_coverage(bare_triangles({{-1, -1, 0}, {1, 0, 0}, {0, 1, 0}}));
}

BOOST_FIXTURE_TEST_CASE(triangles_with_no_area_do_no_harm, OddMeshHost) {
  Mesh mesh = loose_cube();
  mesh.positions.push_back((mesh.positions[0] + mesh.positions[1]) / 2.0F);
  mesh.normals.push_back(mesh.normals[0]);
  mesh.indices.insert(mesh.indices.end(), {0, 0, 0, 0, 1, 1, 0, 24, 1, 3, 14, 3});
  check_coverage(mesh.triangles());
}

BOOST_FIXTURE_TEST_CASE(a_mesh_with_no_area_is_refused, OddMeshHost) {
  CHECK_CONTAINS(
      ERROR_OF(renderer.cache(material, bare_triangles({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}))),
      "no triangle has any area");
}

BOOST_FIXTURE_TEST_CASE(doubled_faces_are_drawn_twice, OddMeshHost) {
  Mesh mesh = loose_cube();
  mesh.indices.insert(mesh.indices.end(), {0, 1, 2, 10, 9, 8});
  check_coverage(mesh.triangles());
}

BOOST_FIXTURE_TEST_CASE(strips_fans_and_quads_are_drawn, OddMeshHost) {
  const std::vector<glm::vec3> zigzag{{-0.6, 0.5, 0},  {-0.6, -0.5, 0}, {-0.2, 0.5, 0},
                                      {-0.2, -0.5, 0}, {0.2, 0.5, 0},   {0.2, -0.5, 0},
                                      {0.6, 0.5, 0},   {0.6, -0.5, 0}};
  for (const Primitive primitive : {Primitive::triangle_strip, Primitive::triangle_fan,
                                    Primitive::quads, Primitive::quad_strip}) {
    Triangles triangles = bare_triangles(zigzag);
    triangles.primitive = primitive;
    check_coverage(triangles);
  }
}

BOOST_AUTO_TEST_CASE(a_leaf_of_over_65535_vertices_is_drawn_under_es) {
  // Vertices that the triangles do not share, on one chart.
  const int cells = 105;
  std::vector<glm::vec3> corners;
  for (int cell = 0; cell < cells * cells; ++cell) {
    for (const glm::ivec2& step : {glm::ivec2(0, 0), {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}})
      corners.emplace_back(
          glm::vec2(step + glm::ivec2(cell % cells, cell / cells)) / float{cells} - 0.5F, 0);
  }
  OddMeshHost(Profile::es11).check_coverage(bare_triangles(corners));
}

BOOST_FIXTURE_TEST_CASE(thousands_of_separate_pieces_are_drawn, OddMeshHost) {
  Random random(2);
  std::vector<glm::vec3> corners;
  for (int piece = 0; piece < 2000; ++piece) {
    const glm::dvec3 middle = random.point(3) * glm::dvec3(1, 1, 0.1);
    for (int k = 0; k < 3; ++k) corners.emplace_back(middle + random.point(0.15));
  }
  check_coverage(bare_triangles(corners));
}

BOOST_FIXTURE_TEST_CASE(huge_and_tiny_meshes_are_drawn, OddMeshHost) {
  for (const double scale : {1e-12, 1e-5, 1e5, 1e9}) {
    BOOST_TEST_INFO_SCOPE(scale);
    Mesh mesh = loose_cube();
    for (glm::vec3& position : mesh.positions) position *= scale;
    look({0.5, 0.7, 1.4}, {0, 0, 0});
    gl::load_matrix(gl, gl::MODELVIEW,
                    gl::current_view(gl).modelview * scaling(glm::dvec3(1 / scale)));
    check_coverage(mesh.triangles());
  }
}

BOOST_FIXTURE_TEST_CASE(faces_with_no_area_in_the_material_are_drawn, OddMeshHost) {
  Mesh mesh = loose_cube();
  for (const glm::vec3& position : mesh.positions)
    mesh.coordinates.emplace_back(position.x, position.y, 0);
  const CachedMesh cached = renderer.cache(material, mesh.triangles());
  compare(cached, mesh.triangles());
  BOOST_CHECK(renderer.refresh(16 * 4096));
  compare(cached, mesh.triangles());
  check_tallies();
}

BOOST_FIXTURE_TEST_CASE(a_vertex_that_is_no_number_is_refused, OddMeshHost) {
  Mesh mesh = loose_cube();
  CachedMesh cached = renderer.cache(material, mesh.triangles());
  for (const float bad : {NAN, INFINITY}) {
    mesh.positions[5].y = bad;
    CHECK_CONTAINS(ERROR_OF(renderer.cache(material, mesh.triangles())),
                   "vertex 5 is NaN or infinite");
    CHECK_CONTAINS(ERROR_OF(cached.bend(mesh.triangles())), "vertex 5 is NaN or infinite");
  }
  compare_until_settled(cached, loose_cube().triangles());
  check_tallies();
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ffnoise::testing
