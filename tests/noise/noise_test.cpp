#include "noise/bases/value.hpp"
#include "noise/octaves.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

glm::dvec3 value_node(std::uint32_t seed, const Cell& cell) {
  Realization which;
  which.noise.seed = seed;
  glm::dvec3 node;
  for (; which.channel < 3; ++which.channel)
    node[which.channel] = value_lattice(which).node(cell).w;
  return node;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(value_noise_and_octaves)

BOOST_AUTO_TEST_CASE(the_hash_is_splitmix64) {
  BOOST_CHECK_EQUAL(scramble(0), 0xe220a8397b1dcdafU);
  BOOST_CHECK_EQUAL(scramble(1234567), 6457827717110365317U);
}

// These were computed by a separate implementation. They must hold in every release.
BOOST_AUTO_TEST_CASE(a_seed_keeps_its_noise) {
  BOOST_CHECK(glm::round(value_node(0, {0, 0, 0}) * 255.0) == glm::dvec3(104, 2, 200));
  BOOST_CHECK(glm::round(value_node(7, {1, 2, 15}) * 255.0) == glm::dvec3(241, 202, 129));
  CHECK_NEAR(NoiseSum({}, 0).at({0.3, -0.2, 0.9}, {}).x, 0.57260827873690, 1e-12);
}

BOOST_AUTO_TEST_CASE(value_noise_is_linear_between_nodes_and_repeats) {
  const BasisFunction s = value_noise({});
  const glm::dvec3 expected = 0.75 * value_node(0, {15, 3, 4}) + 0.25 * value_node(0, {0, 3, 4});
  for (const double x : {15.25, -0.75, 16e6 - 0.75}) CHECK_NEAR(s({x, 3, 4}), expected.x, 1e-9);
}

BOOST_AUTO_TEST_CASE(channels_and_seeds_are_uncorrelated) {
  double channels = 0;
  double seeds = 0;
  for (int i = 0; i < 4096; ++i) {
    const glm::ivec3 node(i % 16, i / 16 % 16, i / 256);
    const glm::dvec3 a = value_node(0, node) - 0.5;
    channels += a.x * a.z * 12 / 4096;
    seeds += a.x * (value_node(1, node).x - 0.5) * 12 / 4096;
  }
  // Three standard deviations of the correlation of 4096 samples.
  CHECK_NEAR(channels, 0, 3.0 / 64);
  CHECK_NEAR(seeds, 0, 3.0 / 64);
}

BOOST_AUTO_TEST_CASE(every_basis_fades_to_its_true_mean) {
  for (const BasisRow& basis : bases) {
    for (const int dimensions : {2, 3}) {
      for (const auto& sum : sums) {
        Noise noise;
        noise.basis = basis.value;
        noise.dimensions = dimensions;
        noise.sum = sum.value;
        noise.octaves = 1;
        Random random(1);
        double mean = 0;
        double faded_mean = 0;
        for (noise.seed = 0; noise.seed < 16; ++noise.seed) {
          faded_mean += octaves_of(noise, 10).rest / 16;
          const NoiseSum t(noise, 0);
          for (int i = 0; i < 300; ++i) mean += total(t.at(random.point(50), {})) / (3 * 16 * 300);
        }
        BOOST_TEST_INFO(basis.name << " " << sum.name << " in " << dimensions << "D");
        CHECK_NEAR(faded_mean, mean, 0.01);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(octaves_halve_in_weight_and_double_in_frequency) {
  const Octaves octaves = octaves_of({}, 0);
  BOOST_REQUIRE_EQUAL(octaves.visible.size(), 4U);
  for (int i = 0; i < 4; ++i) {
    const glm::dmat3 linear(octaves.visible[i].to_lattice);
    CHECK_NEAR(octaves.visible[i].weight, (8 >> i) / 15.0, 1e-15);
    for (int axis = 0; axis < 3; ++axis) CHECK_NEAR(glm::length(linear[axis]), 4 << i, 1e-12);
    const double alignment = largest(glm::abs(glm::normalize(linear[0])));
    BOOST_CHECK(i == 0 ? alignment == 1 : alignment < 0.92);
  }
}

BOOST_AUTO_TEST_CASE(the_offset_is_added_before_scaling) {
  Noise moved;
  moved.offset = {0.25, 0, -1};
  CHECK_NEAR(NoiseSum(moved, 0).at({0.1, 0.2, 0.3}, {}).y,
             NoiseSum({}, 0).at({0.35, 0.2, -0.7}, {}).y, 1e-12);
}

BOOST_AUTO_TEST_CASE(flat_noise_ignores_z) {
  Noise flat;
  flat.dimensions = 2;
  const NoiseSum t(flat, 0);
  BOOST_CHECK(t.at({0.1, 0.2, 0}, {}) == t.at({0.1, 0.2, 7.3}, {}));
}

BOOST_AUTO_TEST_CASE(an_octave_fades_between_two_pixels_a_cell_and_one) {
  Noise noise;  // The fourth octave has 32 cells a unit.
  CHECK_NEAR(octaves_of(noise, 1.0 / 64).visible.back().weight, 1.0 / 15, 1e-15);
  CHECK_NEAR(octaves_of(noise, std::sqrt(2) / 64).visible.back().weight, 0.5 / 15, 1e-15);
  const Octaves faded = octaves_of(noise, 1.0 / 32);
  BOOST_CHECK_EQUAL(faded.visible.size(), 3U);
  CHECK_NEAR(faded.rest, 0.5 / 15, 1e-15);
}

BOOST_AUTO_TEST_SUITE_END()
