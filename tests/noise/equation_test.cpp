#include "evaluate/definition.hpp"
#include "materials/validate.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

Material ideal(PatternKind kind) {
  Material material;
  material.pattern.kind = kind;
  material.pattern.amplitude = {0, 0, 0};
  return material;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(equation)

BOOST_AUTO_TEST_CASE(ramps_start_at_zero_and_have_period_one_over_frequency) {
  Material marble = ideal(PatternKind::marble);
  marble.pattern.frequency = {2, 2, 2};
  const std::pair<Ramp, double> at_an_eighth[] = {
      {Ramp::sawtooth, 0.125}, {Ramp::triangle, 0.25}, {Ramp::sine, 0.146447}};
  for (const auto& [ramp, expected] : at_an_eighth) {
    marble.pattern.ramp = ramp;
    const Definition definition(marble);
    CHECK_NEAR(definition.field({0, 0.3, 0.7}), 0, 1e-4);
    CHECK_NEAR(definition.field({0.0625, 0, 0}), expected, 1e-4);
    CHECK_NEAR(definition.field({0.0625 - 1.5, 0, 0}), expected, 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(marble_weights_its_ramp_by_one_less_the_largest_amplitude) {
  Material marble = ideal(PatternKind::marble);
  marble.pattern.axis = Axis::y;
  marble.pattern.amplitude = {0.4, 0.1, 0.2};
  const glm::dvec3 x(0.9, 0.2, -0.4);
  CHECK_NEAR(Definition(marble).field(x), 0.6 * 0.4 + 0.1 * NoiseSum({}, 0).at(x, {}).y, 1e-12);
}

BOOST_AUTO_TEST_CASE(t1_and_x0_rotate_and_move_the_pattern) {
  Material marble = ideal(PatternKind::marble);
  marble.pattern.rotation = {0, 0, 90};  // x goes to y.
  marble.pattern.origin = {5, 0.1, 0};
  CHECK_NEAR(Definition(marble).field({0.77, 0.3, 0}), 0.4, 1e-12);
}

BOOST_AUTO_TEST_CASE(r2_rotates_the_displacement_and_not_the_ramps) {
  Material marble = ideal(PatternKind::marble);
  marble.pattern.amplitude = {0, 0.25, 0};
  marble.pattern.amplitude_rotation = {0, 0, 90};  // y goes to -x.
  const glm::dvec3 x(0.1, 0.2, 0.3);
  CHECK_NEAR(Definition(marble).field(x), 0.75 * 0.2 + 0.25 * (1 - NoiseSum({}, 0).at(x, {}).y),
             1e-12);
}

BOOST_AUTO_TEST_CASE(wood_is_the_distance_from_the_trunk) {
  Material wood = ideal(PatternKind::wood);
  CHECK_NEAR(Definition(wood).field({0.3, 9, -0.4}), 2 * 0.5 / std::sqrt(2), 1e-12);
  wood.pattern.centered = true;
  wood.pattern.axis = Axis::z;
  CHECK_NEAR(Definition(wood).field({-0.06, 0.08, 9}), 4 * 0.1 / std::sqrt(2), 1e-12);
}

BOOST_AUTO_TEST_CASE(centered_wood_has_no_crease_through_the_trunk) {
  Material wood = ideal(PatternKind::wood);
  wood.pattern.amplitude = {0.3, 0.3, 0.3};
  wood.noise.frequency = {0, 0, 0};
  const auto bend = [&] {
    const Definition f(wood);
    return std::abs(f.field({-1e-4, 0, 0.2}) - 2 * f.field({0, 0, 0.2}) + f.field({1e-4, 0, 0.2})) /
           1e-4;
  };
  BOOST_CHECK_GT(bend(), 0.1);
  wood.pattern.centered = true;
  BOOST_CHECK_LT(bend(), 0.01);
}

BOOST_AUTO_TEST_CASE(rings_repeat_and_noise_moves_them) {
  Material rings = ideal(PatternKind::rings);
  rings.pattern.frequency = {40, 40, 40};
  CHECK_NEAR(Definition(rings).field({0.6 * 20.2 / 40, 3, 0.8 * 20.2 / 40}), 0.4, 1e-9);
  rings.pattern.amplitude = {2, 2, 2};
  CHECK_NEAR(Definition(rings).field({1, 0, 0}),
             triangle_ramp(2 * NoiseSum({}, 0).at({1, 0, 0}, {}).x), 1e-9);
}

BOOST_AUTO_TEST_CASE(every_field_stays_between_zero_and_one) {
  Random random(2);
  for (int i = 0; i < 48; ++i) {
    Material material;
    material.noise.sum = sums[i % 2].value;
    material.pattern.kind = patterns[i / 2 % patterns.size()].value;
    material.pattern.image = Image(1, 1, {200, 100, 0, 255});
    material.pattern.ramp = ramps[i % 3].value;
    material.pattern.amplitude = {random.between(0, 0.55), random.between(0, 0.55), 0.55};
    material.pattern.amplitude_rotation = {random.between(0, 360), random.between(0, 360), 0};
    const Definition definition(material);
    for (int k = 0; k < 50; ++k) CHECK_NEAR(definition.field(random.point(3)), 0.5, 0.5 + 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(colour_keys_are_sorted_interpolated_and_held) {
  const Colormap map({{0.8, {0, 0, 1, 0}}, {0.2, {1, 0, 0, 1}}, {0.8, {0, 1, 0, 1}}});
  BOOST_CHECK(map.at(0) == glm::dvec4(1, 0, 0, 1));
  CHECK_NEAR(glm::distance(map.at(0.35), {0.75, 0, 0.25, 0.75}), 0, 1e-12);
  BOOST_CHECK(map.at(0.8) == glm::dvec4(0, 1, 0, 1));
  BOOST_CHECK(map.translucent());
  BOOST_CHECK(Colormap({}).at(0.25) == glm::dvec4(0.25, 0.25, 0.25, 1));
}

BOOST_AUTO_TEST_CASE(a_value_out_of_range_is_named) {
  Material material = ideal(PatternKind::wood);
  material.noise.offset[1] = NAN;
  CHECK_CONTAINS(ERROR_OF(validate(material)), "noise.offset is nan");
  material.noise = {};
  material.pattern.amplitude = {0.9, 0.9, 0.9};
  BOOST_CHECK_EQUAL(ERROR_OF(validate(material)), "no error");
  material.pattern.amplitude_rotation = {0, 0, 45};
  CHECK_CONTAINS(ERROR_OF(validate(material)), "pattern.amplitude adds up to 1.273");
}

BOOST_AUTO_TEST_CASE(a_bad_motion_is_named_and_not_the_key_that_it_moves) {
  Material material;
  material.animation.waves = NAN;
  CHECK_CONTAINS(ERROR_OF(at_time(material, 1)), "animation.waves");
}

BOOST_AUTO_TEST_SUITE_END()
