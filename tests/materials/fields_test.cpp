// Ridges, ramps that rise once, stretching, straight loops and bumps of the field, by hand.
#include "evaluate/definition.hpp"
#include "evaluate/evaluator.hpp"
#include "evaluate/statistics.hpp"
#include "ffnoise/material_files.hpp"
#include "ffnoise/sampler.hpp"
#include "tests/materials/gradient_check.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

Sampler sampler_of(const std::string& toml) { return Sampler(parse_material(toml)); }

// By the evaluator and by the definition.
void check_field(const std::string& toml, const Vec3& point, double expected) {
  BOOST_TEST_INFO_SCOPE(toml);
  CHECK_NEAR(sampler_of(toml).field(point), expected, 1e-9);
  CHECK_NEAR(Definition(parse_material(toml)).field(to_glm(point)), expected, 1e-9);
}

void check_gradients(const std::string& toml) {
  BOOST_TEST_INFO_SCOPE(toml);
  const Sampler sampler = sampler_of(toml + "\nnoise.basis = 'perlin'");
  Random random(3);
  for (int i = 0; i < 20; ++i)
    CHECK_NEAR(gradient_error(sampler, random.point(0.7), 1e-7), 0, 1e-4);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fields_by_hand)

BOOST_AUTO_TEST_CASE(each_ridged_octave_is_folded_and_squared) {
  const auto ridge = [](double n) { return std::pow(1 - std::abs(2 * n - 1), 2); };
  Random random(4);
  for (const std::string basis : {"value", "perlin", "simplex", "worley"}) {
    const std::string noise = "noise.basis = '" + basis + "'\nnoise.octaves = ";
    const Vec3 point = to_vec3(random.point(1));
    // Two octaves have the weights 2/3 and 1/3.
    const double first = sampler_of(noise + "1").field(point);
    const double second = 3 * sampler_of(noise + "2").field(point) - 2 * first;
    check_field(noise + "2\nnoise.sum = 'ridged'", point, (2 * ridge(first) + ridge(second)) / 3);
  }
  check_gradients("noise.sum = 'ridged'");
}

BOOST_AUTO_TEST_CASE(a_gradients_histogram_has_the_noise_along_its_default_axis) {
  const auto histogram = [](const std::string& more) {
    const std::string keys = "pattern.kind = 'gradient'\npattern.amplitude = [0, 0.8, 0]\n";
    return Statistics().field_of(parse_material(keys + more)).histogram;
  };
  BOOST_CHECK(histogram("") == histogram("pattern.axis = 'y'"));
}

BOOST_AUTO_TEST_CASE(a_gradient_rises_once_through_its_origin) {
  const std::string ramp =
      "pattern = { kind = 'gradient', amplitude = 0, frequency = 2, origin = [0, 1, 0] }";
  check_field(ramp, {5, 1, 7}, 0.5);
  check_field(ramp, {5, 1.1, 7}, 0.7);
  check_field(ramp, {5, 0.2, 7}, 0);
  check_field(ramp, {5, 9, 7}, 1);
  check_field("pattern = { kind = 'gradient', amplitude = 0, axis = 'x', rotation = [0, 0, 90] }",
              {0.4, 0.25, 0}, 0.75);
}

BOOST_AUTO_TEST_CASE(a_radial_pattern_is_the_distance_from_its_origin) {
  const std::string ramp =
      "pattern = { kind = 'radial', amplitude = 0, frequency = 2, origin = [1, 1, 1] }";
  check_field(ramp, {1, 1, 1}, 0);
  check_field(ramp, {1.1, 0.8, 1.2}, 0.6);
  check_field(ramp, {4, 1, 1}, 1);
}

BOOST_AUTO_TEST_CASE(a_slope_reads_the_normal_and_takes_up_for_none) {
  const std::string toml = "pattern = { kind = 'slope', amplitude = 0, frequency = 9, origin = 4 }";
  const Sampler slope = sampler_of(toml);
  CHECK_NEAR(slope.field_on({1, 2, 3}, {3, 4, 0}), 0.9, 1e-12);
  CHECK_NEAR(slope.color_on({0, 0, 0}, {0, -1e-200, 0}).g, 0, 1e-12);
  check_field(toml, {1, 2, 3}, 1);
  CHECK_NEAR(sampler_of("pattern = { kind = 'slope', amplitude = 0, axis = 'x' }")
                 .field_on({}, {-3, 4, 0}),
             0.2, 1e-12);
  for (const double bad : {0.0, double(NAN), double(INFINITY)})
    CHECK_CONTAINS(ERROR_OF(slope.field_on({}, {bad, 0, 0})), "normal 0 is zero, NaN or infinite");
}

BOOST_AUTO_TEST_CASE(noise_pushes_each_of_them_as_it_does_marble) {
  const Vec3 point{0.1, 0.2, -0.2};
  const double t =
      sampler_of("pattern = { kind = 'marble', axis = 'y', amplitude = 1 }").field(point);
  for (const auto& [kind, ramp] : {std::pair("gradient", 0.7), {"radial", 0.3}, {"slope", 1.0}}) {
    const std::string toml = "pattern = { kind = '" + std::string(kind) + "', amplitude = 0.4 }";
    check_field(toml, point, 0.6 * ramp + 0.4 * t);
    check_gradients(toml);
  }
}

BOOST_AUTO_TEST_CASE(a_ramp_that_rises_once_is_refused_for_a_tile) {
  CHECK_CONTAINS(ERROR_OF(fit(parse_material("pattern.kind = 'radial'"), {})),
                 "pattern.kind is radial, which does not repeat");
}

BOOST_AUTO_TEST_CASE(a_field_is_stretched_before_its_colours_and_its_threshold) {
  const std::string ramp = "pattern = { kind = 'gradient', amplitude = 0, low = 0.4, high = 0.8";
  for (const auto& [y, field] : {std::pair(-0.2, 0.0), {0.0, 0.25}, {0.2, 0.75}, {0.4, 1.0}}) {
    check_field(ramp + " }", {0, y, 0}, field);
    check_field(ramp + ", threshold = 0.5 }", {0, y, 0}, field > 0.5 ? 1 : 0);
    CHECK_NEAR(sampler_of(ramp + " }\ncolormap = [{ color = 'red' }, { color = 'blue' }]")
                   .color({0, y, 0})
                   .b,
               field, 1e-9);
  }
  check_gradients("pattern = { low = 0.42, high = 0.58 }");
  CHECK_CONTAINS(ERROR_OF(parse_material("pattern = { low = 0.5, high = 0.5 }")),
                 "pattern.low is 0.5; it must be under pattern.high");
}

BOOST_AUTO_TEST_CASE(a_straight_loop_only_rises_and_closes) {
  // It would go 3.2 cells in a loop, so it goes 3: 0.375 units a second. Sideways it goes none.
  const std::string rising =
      "animation = { velocity = [0.01, 0.4, 0], loop = 2, path = 'straight' }\nnoise.basis = ";
  for (const std::string more : {"'value'", "'perlin'", "'simplex'", "'worley'", "'mnoise'",
                                 "'sparse'", "'perlin'\nwarp.amount = 0.1"}) {
    BOOST_TEST_INFO_SCOPE(more);
    const Material material = parse_material(rising + more);
    const double at_first = Sampler(material).field({0.1, 0.2, 0.3});
    for (const double seconds : {0.0, 0.5, 1.2, 1.999, 2.0, 3.1, -0.7}) {
      CHECK_NEAR(Sampler(at_time(material, seconds)).field({0.1, 0.2 + 0.375 * seconds, 0.3}),
                 at_first, 1e-9);
    }
    CHECK_NEAR(Sampler(at_time(material, 2)).field({0.1, 0.2, 0.3}), at_first, 1e-9);
  }
  CHECK_CONTAINS(
      ERROR_OF(parse_material(rising + "'value'\nnoise.rotation = [10, 0, 0]")),
      "animation.path is straight, so the noise must repeat, which needs noise.rotation=0");
}

BOOST_AUTO_TEST_CASE(a_straight_loop_closes_in_a_tile_or_is_refused) {
  const std::string loop = "animation = { loop = 2, path = 'straight', velocity = ";
  const auto field_at = [](const Material& tile) { return Sampler(tile).field({0.1, 0.2, 0.3}); };
  const Material half = parse_material(loop + "[0, 0.25, 0] }");
  CHECK_NEAR(field_at(fit(at_time(half, 2 - 1e-9), {})), field_at(fit(at_time(half, 0), {})), 1e-6);
  const Material uneven = parse_material(loop + "[0, 0.4, 0] }");
  CHECK_CONTAINS(ERROR_OF(fit(at_time(uneven, 1), {})), "noise.repeat does not divide the tile");
  CHECK_NEAR(field_at(at_time(fit(uneven, {}), 2 - 1e-9)), field_at(fit(uneven, {})), 1e-6);
}

BOOST_AUTO_TEST_CASE(a_bump_of_the_field_has_the_fields_slope) {
  const Material material = parse_material(
      "pattern = { kind = 'gradient', amplitude = 0, frequency = 3, high = 0.75 }\n"
      "bump = { of = 'field', strength = 0.5, distance = 0.05 }");
  // The field rises by 4 in a unit, so by 0.2 between the samples. The gain is twice the strength.
  const glm::dvec3 expected(0, -0.2, 0);
  const glm::dvec3 point(0.3, 0.01, 0.2);
  CHECK_NEAR(glm::distance(Definition(material).slopes(point, glm::dmat3(1), {}), expected), 0,
             1e-9);
  CHECK_NEAR(glm::distance(Evaluator(material).slopes({&point.x, 1}, glm::dmat3(1))[0], expected),
             0, 1e-9);
}

BOOST_AUTO_TEST_SUITE_END()
