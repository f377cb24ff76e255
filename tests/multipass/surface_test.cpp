// Patterns that follow a surface, cell noise, improved noise and 4D noise, drawn by GL.
#include "tests/support/drawn.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The dark runs that a line through the middle of the picture crosses.
int dark_runs(const Pixels& picture, int axis) {
  int runs = 0;
  bool was_dark = false;
  for (int i = 0; i < picture.size[axis]; ++i) {
    glm::ivec2 at = picture.size / 2 + 3;
    at[axis] = i;
    const bool dark = picture.at(at.x, at.y).r < 128;
    runs += dark && !was_dark ? 1 : 0;
    was_dark = dark;
  }
  return runs;
}

const std::string two_browns = "colormap = [{ color = '#503020' }, { color = '#c0a080' }]\n";

}  // namespace

GL_SUITE(surfaces)

BOOST_AUTO_TEST_CASE(a_box_shows_tiles_on_the_top_of_a_cube_where_a_plane_smears_them) {
  for (const auto& [projection, joints] : {std::pair("plane", 0), {"box", 4}}) {
    Scene scene = shape_in("cube", R"(background = "white"
      camera = { position = [0, 3, 0], up = [0, 0, -1] }
      [pattern]
      kind = "tiles"
      frequency = 4
      origin = 0.125
      projection = ")" + std::string(projection) +
                                       "\"");
    for (const Pixels& seen : {cpu_image(scene, {{128, 128}}), Rig().draw(scene, {{128, 128}})}) {
      // The row and the column go through the middle of a tile.
      BOOST_CHECK_EQUAL(dark_runs(seen, 0), 4);
      BOOST_CHECK_EQUAL(dark_runs(seen, 1), joints);
    }
  }
}

BOOST_AUTO_TEST_CASE(every_profile_draws_varied_pieces_by_each_projection) {
  for (const std::string keys : {"kind = 'bricks', projection = 'box'",
                                 "kind = 'checks', projection = 'uv'", "kind = 'dots'"}) {
    check_drawn(keys,
                shape_in("minimal",
                         two_browns + "pattern = { frequency = 2, variation = 0.6, " + keys + " }"),
                every_profile(), db33, 128);
  }
}

BOOST_AUTO_TEST_CASE(every_profile_draws_cells_improved_noise_and_four_dimensions) {
  for (const std::string keys :
       {"basis = 'worley', feature = 'cell'", "basis = 'worley', feature = 'cell', dimensions = 2",
        "basis = 'mnoise', hash = 'permutation', fade = 'quintic', gradients = 'edges'",
        "basis = 'perlin', dimensions = 4, w = 2.3",
        "basis = 'simplex', dimensions = 4, w = -0.6"}) {
    check_drawn(keys, shape_in("minimal", "noise = { frequency = 3, octaves = 1, " + keys + " }"),
                every_profile(), db36, 48);
  }
}

BOOST_AUTO_TEST_CASE(improved_noise_in_3d_lends_no_texture_to_that_in_4d) {
  const std::string noise = "noise = { basis = 'mnoise', gradients = 'edges', octaves = 1, ";
  const Scene four = shape_in("minimal", noise + "dimensions = 4, w = 0.3 }");
  const Pixels expected = Rig().draw(four, {{48, 48}});
  Rig rig;
  rig.draw(shape_in("minimal", noise + "dimensions = 3 }"), {{48, 48}});
  check_picture("4D after 3D", expected, rig.draw(four, {{48, 48}}), exact);
}

BOOST_AUTO_TEST_CASE(time_changes_4d_noise_in_place_and_smoothly) {
  for (const std::string basis : {"perlin", "simplex"}) {
    Scene scene =
        shape_in("quad", "noise = { dimensions = 4, octaves = 1, basis = '" + basis + "' }");
    Rig rig({"", Profile::automatic});
    const auto at = [&](double seconds) {
      scene.time = seconds;
      return rig.draw(scene, {{48, 48}});
    };
    const Pixels start = at(0.99);
    BOOST_CHECK_LT(difference(start, at(1.01)).rms, difference(start, at(2)).rms / 8);
    check_picture(basis, cpu_image(scene, {{48, 48}}), at(2), db36);
  }
}

BOOST_AUTO_TEST_SUITE_END()
