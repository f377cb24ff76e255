// The warp, against plain noises that are put together by hand.
#include "evaluate/definition.hpp"
#include "ffnoise/material_files.hpp"
#include "ffnoise/sampler.hpp"
#include "materials/text/material_text.hpp"
#include "materials/tiling/tiling.hpp"
#include "tests/materials/gradient_check.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string warping_noise = "basis = 'perlin', seed = 7, frequency = 1.5, octaves = 3";
const std::string straight_veins = "pattern = { kind = 'marble', ramp = 'sine', frequency = 2 }\n";

Material warped(const std::string& toml) {
  return parse_material("warp = { amount = 0.2, " + warping_noise + " }\n" + toml);
}

// Marble that is all noise shows the channel of its axis.
Vec3 pushed_by_hand(const Vec3& point) {
  Vec3 pushed = point;
  for (int axis = 0; axis < 3; ++axis) {
    const Sampler channel(parse_material(
        "noise = { " + warping_noise + " }\npattern = { kind = 'marble', amplitude = 1, axis = '" +
        "xyz"[axis] + "' }"));
    pushed[axis] += 0.2 * (2 * channel.field(point) - 1);
  }
  return pushed;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(warping)

BOOST_AUTO_TEST_CASE(the_noise_and_the_pattern_are_read_at_the_pushed_point) {
  Random random(1);
  for (const std::string& toml :
       {std::string(), straight_veins, std::string("pattern = { kind = 'radial' }"),
        std::string("pattern = { kind = 'bricks', frequency = 5, variation = 1 }"),
        std::string(
            "pattern = { kind = 'tiles', projection = 'uv', frequency = 5, variation = 1 }")}) {
    BOOST_TEST_INFO_SCOPE(toml);
    const Sampler plain(parse_material(toml));
    const Sampler bent(warped(toml));
    const Definition definition(warped(toml));
    double change = 0;
    for (int i = 0; i < 12; ++i) {
      const Vec3 point = to_vec3(random.point(0.6));
      const double expected = plain.field(pushed_by_hand(point));
      CHECK_NEAR(bent.field(point), expected, 1e-9);
      CHECK_NEAR(definition.field(to_glm(point)), expected, 1e-9);
      change += std::abs(expected - plain.field(point));
    }
    BOOST_CHECK_GT(change, 0.1);
  }
}

BOOST_AUTO_TEST_CASE(a_layer_has_its_own_and_not_its_materials) {
  Material under = warped("");
  under.layers.push_back({parse_material(straight_veins)});
  Material over;
  over.layers.push_back({warped(straight_veins)});
  const Sampler veins(parse_material(straight_veins));
  const Vec3 point{0.1, 0.2, 0.3};
  CHECK_NEAR(Sampler(under).color(point).r, veins.field(point), 1e-9);
  CHECK_NEAR(Sampler(over).color(point).r, veins.field(pushed_by_hand(point)), 1e-9);
}

BOOST_AUTO_TEST_CASE(its_gradient_is_that_of_the_warped_field) {
  const Sampler bent(warped(straight_veins + "noise.basis = 'perlin'"));
  Random random(2);
  for (int i = 0; i < 20; ++i) CHECK_NEAR(gradient_error(bent, random.point(2), 1e-6), 0, 1e-5);
}

BOOST_AUTO_TEST_CASE(it_fades_where_a_pixel_is_wider_than_its_cells) {
  const std::string ramp = "pattern = { kind = 'gradient', amplitude = 0 }";
  const Definition bent(warped(ramp));
  const glm::dvec3 point(0.3, 0.1, 0.2);
  BOOST_CHECK_GT(std::abs(bent.field(point) - 0.6), 0.002);
  CHECK_NEAR(bent.field(point, {{2, 0, 0}, {0, 0, 2}}), 0.6, 1e-12);
}

BOOST_AUTO_TEST_CASE(it_moves_with_the_noise_and_scales_with_the_material) {
  const Material drifting = warped("animation.velocity = [0.1, 0, 0.2]");
  const double at_first = Sampler(drifting).field({0.1, 0.2, 0.3});
  CHECK_NEAR(Sampler(at_time(drifting, 2)).field({0.3, 0.2, 0.7}), at_first, 1e-9);
  CHECK_NEAR(Sampler(warped("scale = 10")).field({1, 2, 3}), at_first, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_material_with_none_may_be_as_small_as_before) {
  BOOST_CHECK_EQUAL(ERROR_OF(Sampler(parse_material("scale = 1e-6\nnoise.frequency = 1"))),
                    "no error");
}

BOOST_AUTO_TEST_CASE(it_is_fitted_to_a_tile) {
  Material material = warped(straight_veins);
  BOOST_CHECK_EQUAL(make_repeat(material, {{0, 0, 0}, {1, 1, 0}}), "warp.frequency=2");
  const Sampler tile(material);
  CHECK_NEAR(tile.field({1.3, -0.6, 0.1}), tile.field({0.3, 0.4, 0.1}), 1e-9);
}

BOOST_AUTO_TEST_CASE(its_keys_are_checked_and_written_back) {
  CHECK_CONTAINS(ERROR_OF(parse_material("warp.octaves = 13")), "warp.octaves is 13");
  CHECK_CONTAINS(ERROR_OF(parse_material("warp = { amount = 1, dimensions = 4 }")),
                 "warp.dimensions is 4");
  CHECK_CONTAINS(ERROR_OF(parse_material("warp = { amount = 1, repeat = 0.3 }")),
                 "warp.repeat needs warp.frequency=");
  const std::string text = material_text(warped(""));
  CHECK_CONTAINS(text, "[warp]\namount = 0.2\nbasis = \"perlin\"\n");
  BOOST_CHECK_EQUAL(material_text(parse_material(text)), text);
}

BOOST_AUTO_TEST_SUITE_END()
