// Emission, metal and a layer's own lighting on the CPU, against sums worked out by hand.
#include "materials/text/material_text.hpp"
#include "materials/validate.hpp"
#include "tests/support/drawn.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const glm::dvec3 orange(0.8, 0.4, 0.2);
// Of a square that faces the eye and the light: 0.1 of ambient light, and 0.5 of that light.
constexpr double diffuse_light = 0.6;
constexpr double light_strength = 0.5;
constexpr double ball_grey = 0.4;

Image ball_of(const std::function<Rgba8(int x, int y)>& color_at) {
  std::vector<std::uint8_t> bytes;
  for (int i = 0; i < 16 * 16; ++i) {
    const Rgba8 color = color_at(i % 16, i / 16);
    bytes.insert(bytes.end(), &color.r, &color.r + 4);
  }
  return {16, 16, bytes};
}

void check_lit_square(const std::string& toml, const glm::dvec3& expected) {
  Scene scene = shape_in("quad",
                         "colormap = [{ color = [0.8, 0.4, 0.2] }]\nambient = [0.1, 0.1, 0.1]\n"
                         "light = [{ direction = [0, 0, 1], color = [0.5, 0.5, 0.5] }]\n" +
                             toml,
                         true);
  scene.local_viewer = false;
  scene.objects[0].material.lighting.reflection = ball_of([](int, int) {
    return to_levels({glm::dvec3(ball_grey), 1});
  });
  BOOST_TEST_INFO_SCOPE(toml);
  const glm::dvec3 seen = from_levels(cpu_image(scene, {{8, 8}, 1}).at(4, 4));
  CHECK_NEAR(largest(glm::abs(seen - expected)), 0, 0.6 / 255);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lighting_by_hand)

BOOST_AUTO_TEST_CASE(the_emitted_share_is_not_lit) {
  check_lit_square("lighting = { specular = 0, emission = 1 }", orange);
  check_lit_square("lighting = { specular = 0, emission = 0.25 }",
                   orange * (0.25 + 0.75 * diffuse_light));
}

BOOST_AUTO_TEST_CASE(a_metal_mirrors_and_shines_in_its_own_colour) {
  const double highlight = 0.4 * light_strength;
  const glm::dvec3 plastic = orange * diffuse_light + highlight;
  const glm::dvec3 metal = orange * (ball_grey + highlight);
  check_lit_square("lighting = { specular = 0.4 }", plastic);
  check_lit_square("lighting = { specular = 0.4, metal = 1 }", metal);
  check_lit_square("lighting = { specular = 0.4, metal = 0.25 }", 0.75 * plastic + 0.25 * metal);
}

BOOST_AUTO_TEST_CASE(a_layers_own_lighting_counts_as_far_as_it_covers) {
  const std::string steel = "lighting = { specular = 0.4, metal = 1 }\n";
  // It multiplies by white, and so changes nothing else.
  const std::string dull =
      "blend = 'multiply'\nopacity = 0.5\ncolormap = [{ color = [1, 1, 1, 0.6] }]\n"
      "lighting = { specular = 0, diffuse = 7 }\n";
  const glm::dvec3 metal = orange * (ball_grey + 0.4 * light_strength);
  check_lit_square(steel + "[[layer]]\n" + dull, metal);
  check_lit_square(steel + "[[layer]]\nown_lighting = true\n" + dull,
                   0.7 * metal + 0.3 * orange * diffuse_light);
  check_lit_square(steel + "[[layer]]\n" + dull + "[[layer.layer]]\nown_lighting = true\n" + dull,
                   0.91 * metal + 0.09 * orange * diffuse_light);
}

BOOST_AUTO_TEST_CASE(a_metal_ball_shows_the_picture_of_the_ball_upright) {
  Scene scene = shape_in(
      "sphere",
      "colormap = [{ color = 'white' }]\nlighting = { metal = 1, specular = 0, shininess = 128 }",
      true);
  scene.objects[0].material.lighting.reflection =
      ball_of([](int x, int y) { return Rgba8(x < 8 ? 0 : 255, y < 8 ? 0 : 255, 51, 255); });
  const Pixels ball = cpu_image(scene, {{32, 32}, 1});
  BOOST_CHECK(ball.at(10, 10) == Rgba8(0, 0, 51, 255));
  BOOST_CHECK(ball.at(22, 10) == Rgba8(255, 0, 51, 255));
  BOOST_CHECK(ball.at(10, 22) == Rgba8(0, 255, 51, 255));
}

BOOST_AUTO_TEST_CASE(four_layers_may_have_their_own_and_are_written_back) {
  Material material;
  material.layers.assign(4, {{}, LayerBlend::add, 1, true});
  const std::string text = write_material(material, {});
  BOOST_CHECK(material_of(text).layers.at(3).own_lighting);
  material.layers.push_back(material.layers[0]);
  CHECK_CONTAINS(ERROR_OF(validate(material)), "5 layers with own_lighting, and the limit is 4");
}

BOOST_AUTO_TEST_SUITE_END()
