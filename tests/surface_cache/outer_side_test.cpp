// Which side of a mesh's triangles a draw takes to be all that shows from outside.
#include "surface_cache/geometry/charted_mesh.hpp"
#include "tests/surface_cache/coverage.hpp"

namespace ffnoise::testing {
namespace {

cache::Side outer_side_of(const Mesh& mesh) {
  return cache::ChartedMesh(mesh.triangles(), false).outer_side();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cached_outer_side)

BOOST_AUTO_TEST_CASE(a_solid_shows_its_fronts_alone) {
  for (const char* name : {"sphere", "torus", "cube", "cylinder", "bowl", "knot"}) {
    BOOST_TEST_INFO(name);
    BOOST_CHECK(outer_side_of(shape_called(name)) == cache::Side::front);
  }
}

BOOST_AUTO_TEST_CASE(a_solid_that_is_wound_inside_out_shows_its_backs_alone) {
  Mesh mesh = loose_cube();
  std::reverse(mesh.indices.begin(), mesh.indices.end());
  BOOST_CHECK(outer_side_of(mesh) == cache::Side::back);
}

BOOST_AUTO_TEST_CASE(an_open_mesh_shows_both_sides) {
  Mesh mesh = loose_cube();
  mesh.indices.resize(mesh.indices.size() - 3);
  BOOST_CHECK(outer_side_of(mesh) == cache::Side::both);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ffnoise::testing
