// Where detail fades, and to what.
#include "evaluate/definition.hpp"
#include "evaluate/statistics.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The contrast of one octave as it is drawn, and as a box filter leaves it, over its own.
std::pair<double, double> contrast_left(const Noise& noise, double pixel) {
  const NoiseSum whole(noise, 0, {true, false, false});
  const NoiseSum drawn(noise, pixel, {true, false, false});
  const double mean = octaves_of(noise, 0).mean;
  Random random(5);
  glm::dvec3 squares(0);
  for (int i = 0; i < 300; ++i) {
    const glm::dvec3 point = random.point(50);
    double box = 0;
    for (int k = 0; k < pixel_samples; ++k)
      box += whole.at(point + glm::dvec3(pixel_sample(k) * pixel, 0), {}).x / pixel_samples;
    const glm::dvec3 values(drawn.at(point, {{pixel, 0, 0}, {0, pixel, 0}}).x, box,
                            whole.at(point, {}).x);
    squares += (values - mean) * (values - mean);
  }
  return {std::sqrt(squares.x / squares.z), std::sqrt(squares.y / squares.z)};
}

Material grey_rings() {
  Material material;
  material.pattern.kind = PatternKind::rings;
  material.pattern.frequency = {10, 10, 10};
  material.pattern.amplitude = Vec3{};
  return material;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fading)

BOOST_AUTO_TEST_CASE(every_basis_is_whole_at_four_pixels_a_cell_and_fades_as_a_box_filter_bites) {
  for (const BasisRow& basis : bases) {
    Noise noise;
    noise.basis = basis.value;
    noise.frequency = {1, 1, 1};
    noise.octaves = 1;
    BOOST_TEST_INFO_SCOPE(basis.name);
    CHECK_NEAR(contrast_left(noise, 0.25).first, 1, 1e-9);
    // By the time that it is gone, a box filter has taken over a fifth of its power.
    const auto [drawn, box] = contrast_left(noise, 1 / detail_of(noise));
    BOOST_CHECK_SMALL(drawn, 1e-9);
    BOOST_CHECK_LT(box * box, 0.8);
  }
}

BOOST_AUTO_TEST_CASE(the_far_colour_is_the_mean_of_the_colours_and_not_the_colour_of_the_mean) {
  // The field is spread evenly from 0 to 1, and a fifth of it is white.
  Material material = grey_rings();
  material.colormap = {{0.8, {0, 0, 0, 1}}, {0.8, {1, 1, 1, 1}}};
  CHECK_NEAR(Definition(material).color({3, 0, 0}, {{1, 0, 0}, {0, 0, 1}}).r, 0.2, 0.005);
}

BOOST_AUTO_TEST_CASE(rings_fade_across_the_trunk_and_not_along_it) {
  const FarColor far = Statistics().far_color_of(grey_rings()).value();
  BOOST_CHECK_EQUAL(far.share({{0.025, 0, 0}, {0, 5, 0}}), 0);
  // A pixel as wide as a ring holds just the mean.
  BOOST_CHECK_GT(far.share({{0, 0, 0.1}, {}}), 0.9);
}

BOOST_AUTO_TEST_CASE(a_changed_material_is_sampled_again) {
  Statistics statistics;
  Material material = grey_rings();
  const std::function<void()> changes[] = {
      [] {},
      [&] { material.pattern.frequency[2] = 30; },
      [&] { material.pattern.rotation[0] = 30; },
      [&] { material.pattern.ramp = Ramp::sawtooth; },
      [&] {
        material.pattern.amplitude = Vec3{4, 4, 4};
      },
      [&] { material.noise.frequency[0] = 40; },
      [&] { material.noise.basis = Basis::worley; },
      [&] { material.noise.feature = CellFeature::f2_minus_f1; },
      [&] {
        material.colormap = {{0, {1, 0, 0, 1}}, {0.1, {0, 1, 0, 1}}};
      },
      [&] { material.pattern.threshold = 0.3; }};
  for (const auto& change : changes) {
    change();
    const FarColor kept = statistics.far_color_of(material).value();
    const FarColor fresh = Statistics().far_color_of(material).value();
    BOOST_CHECK(kept.mean == fresh.mean && kept.to_size == fresh.to_size);
    BOOST_CHECK_EQUAL(statistics.mean_of(material), octave_mean(material.noise));
  }
}

BOOST_AUTO_TEST_SUITE_END()
