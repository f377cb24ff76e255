// Pictures that are easy to get wrong with no error: each is right, or warns.
#include "tests/support/drawn.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(silent_faults)

BOOST_AUTO_TEST_CASE(light_on_glass_stops_at_its_alpha) {
  const std::string glass = R"(
    colormap = [{ color = "#ffffff60" }]
    lighting = { specular = 1, shininess = 8, ambient = 2 }
    noise.octaves = 1
  )";
  const std::vector<Setup> setups{{"auto", Profile::automatic}, {"gl13", Profile::gl13}};
  check_drawn("glass", shape_in("sphere", glass, true), {{"gl11", Profile::gl11}, setups[0]},
              {1, 3}, 64);
  for (const std::string kind : {"emboss", "normal"}) {
    check_drawn("glass, " + kind,
                shape_in("sphere", glass + "bump = { strength = 1, kind = '" + kind + "' }", true),
                setups, {1.5, 12}, 64);
  }
}

BOOST_AUTO_TEST_CASE(a_pattern_by_uvs_is_never_edge_on_to_them) {
  const PictureSize size{{64, 64}, 1};
  for (const auto& [kind, axis] : {std::pair("checks", "y"), {"bricks", "x"}, {"stripes", "z"}}) {
    const std::string keys =
        std::string("pattern.projection = 'uv'\npattern.kind = '") + kind + "'\n";
    const Scene scene = shape_in("cylinder", keys + "pattern.axis = '" + axis + "'");
    check_picture(kind, cpu_image(shape_in("cylinder", keys), size), cpu_image(scene, size), exact);
    check_drawn(kind, scene, {{}}, db33, 128);
  }
}

BOOST_AUTO_TEST_SUITE_END()
