// What every basis promises, and the statistics of the scattered ones.
#include "materials/tiling/tiling.hpp"
#include "noise/bases/generator.hpp"
#include "noise/bases/simplex.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"
#include "noise/octaves.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

Realization of_basis(Basis basis, int dimensions) {
  Realization which;
  which.noise.basis = basis;
  which.noise.dimensions = dimensions;
  return which;
}

// The mean of `sample(cell's corner)` over 100 x 100 cells of a plane.
template <class Function>
double over_cells(const Function& sample) {
  double sum = 0;
  for_each_cell({-50, -50, 0}, {49, 49, 0},
                [&](const Cell& cell) { sum += sample(glm::dvec3(cell)); });
  return sum / 10000;
}

// Of the cubic kernel with itself at a lag in cells, by summing over a grid.
double kernel_overlap(double lag) {
  double sum = 0;
  for_each_cell({-100, -100, 0}, {100, 100, 0}, [&](const Cell& cell) {
    const glm::dvec2 q = glm::dvec2(cell) / 100.0;
    const glm::dvec2 other = q + glm::dvec2(2 * lag, 0);
    sum += cubic_kernel(glm::dot(q, q)) * cubic_kernel(glm::dot(other, other));
  });
  return sum;
}

double corner_to_centre_variance(Signs kind) {
  Realization which = of_basis(Basis::sparse, 2);
  which.noise.signs = kind;
  const BasisFunction s = sparse_noise(which);
  const auto variance_at = [&](const glm::dvec3& inside) {
    return over_cells([&](const glm::dvec3& p) { return std::pow(s(p + inside) - 0.5, 2); });
  };
  return variance_at({0, 0, 0}) / variance_at({0.5, 0.5, 0});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(all_bases)

// These pin what the first release drew. They must hold on every platform and in every release.
BOOST_AUTO_TEST_CASE(a_seed_keeps_its_noise_in_each_basis) {
  const std::array<std::array<double, 2>, 6> pinned{{{0.347573124434, 0.439016747163},
                                                     {0.551439334820, 0.434841505093},
                                                     {0.547236998314, 0.509975200394},
                                                     {0.610859322450, 0.551511491438},
                                                     {0.592679971198, 0.702697140046},
                                                     {0.216338584291, 0.559659163533}}};
  for (std::size_t i = 0; i < bases.size(); ++i) {
    for (const int dimensions : {2, 3}) {
      Noise noise = of_basis(bases[i].value, dimensions).noise;
      noise.seed = 4000000000;
      noise.hash = LatticeHash::scramble;
      const double seen = NoiseSum(noise, 0).at({-1000.31, 0.27, 7.93}, {}).y;
      BOOST_TEST_INFO(bases[i].name << " in " << dimensions << "D");
      CHECK_NEAR(seen, pinned[i][dimensions - 2], 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_repeats_when_asked_and_has_three_independent_channels) {
  for (const BasisRow& basis : bases) {
    for (const int dimensions : {2, 3}) {
      BOOST_TEST_INFO_SCOPE(basis.name << " in " << dimensions << "D");
      Noise noise = of_basis(basis.value, dimensions).noise;
      noise.octaves = 1;
      const NoiseSum t(noise, 0);
      Random random(3);
      glm::dmat3 moments(0);
      const double mean = octaves_of(noise, 0).mean;
      for (int i = 0; i < 1500; ++i) {
        const glm::dvec3 value = t.at(random.point(20), {}) - mean;
        moments += glm::outerProduct(value, value);
      }
      // 2D value noise has only 256 nodes, so its correlations spread by about 1/16.
      for (const double cross : {moments[0][1], moments[0][2], moments[1][2]})
        CHECK_NEAR(cross / moments[0][0], 0, 0.19);

      noise.frequency = {6, 6, 6};
      noise.octaves = 3;
      noise.repeat = {1, 0.5, 1.5};
      BOOST_CHECK_EQUAL(settings_to_repeat("noise", noise), "");
      const NoiseSum tile(noise, 0);
      for (int i = 0; i < 20; ++i) {
        const glm::dvec3 p = random.point(2);
        CHECK_NEAR(glm::distance(tile.at(p, {}), tile.at(p + glm::dvec3(1, -0.5, 1.5), {})), 0,
                   1e-9);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_generator_skips_to_where_stepping_goes) {
  CHECK_NEAR(Generator(0).next() * 0x1p32, 3125 + 49, 1e-9);
  Generator stepping(0);
  for (std::uint32_t index = 0; index < 3000; ++index)
    BOOST_REQUIRE_EQUAL(Generator(index).next(), stepping.next());
  // Its period is 2^32, so the last step leads back to 1.
  CHECK_NEAR(Generator(0xffffffffU).next() * 0x1p32, 1, 1e-9);
}

BOOST_AUTO_TEST_CASE(sparse_noise_has_its_kernels_autocorrelation_in_every_direction) {
  const BasisFunction s = sparse_noise(of_basis(Basis::sparse, 2));
  const auto covariance = [&](const glm::dvec3& lag) {
    Random random(2);
    return over_cells([&](glm::dvec3 p) {
      p += glm::dvec3(random.between(0, 1), random.between(0, 1), 0);
      return (s(p) - 0.5) * (s(p + lag) - 0.5);
    });
  };
  const double variance = covariance({0, 0, 0});
  CHECK_NEAR(std::sqrt(variance), std::sqrt(pi / 4 / 7 / 3) / 2, 0.003);
  for (const double lag : {0.1, 0.25, 0.4, 0.7}) {
    Box directions;
    for (const double degrees : {0.0, 45.0, 90.0, 120.0}) {
      const double seen = covariance(glm::dvec3(rotation({0, 0, degrees})[0]) * lag) / variance;
      CHECK_NEAR(seen, kernel_overlap(lag) / kernel_overlap(0), 0.05);
      directions.include(glm::dvec3(seen));
    }
    // An estimate from 10,000 cells spreads by 0.01.
    BOOST_CHECK_LT(directions.size().x, 0.04);
  }
}

BOOST_AUTO_TEST_CASE(random_signs_hide_the_grid_and_the_papers_show_it) {
  // The ratio of two variances of 10,000 samples spreads by 0.02.
  CHECK_NEAR(corner_to_centre_variance(Signs::random), 1, 0.06);
  BOOST_CHECK_GT(corner_to_centre_variance(Signs::balanced), 1.12);
}

BOOST_AUTO_TEST_CASE(a_stretched_spot_is_long_along_its_angle_and_keeps_the_contrast) {
  Realization which = of_basis(Basis::sparse, 2);
  which.noise.stretch = 4;
  which.noise.angle = 30;
  const BasisFunction s = sparse_noise(which);
  const auto correlation = [&](double degrees, double lag) {
    const glm::dvec3 step = glm::dvec3(rotation({0, 0, degrees})[0]) * lag;
    return over_cells([&](const glm::dvec3& p) { return (s(p) - 0.5) * (s(p + step) - 0.5); }) * 4 *
           84 / pi;
  };
  CHECK_NEAR(correlation(0, 0), 1, 0.06);
  CHECK_NEAR(correlation(30, 0.2), kernel_overlap(0.2) / kernel_overlap(0), 0.06);
  CHECK_NEAR(correlation(120, 0.2), kernel_overlap(0.8) / kernel_overlap(0), 0.06);
}

BOOST_AUTO_TEST_CASE(simplex_nodes_are_the_skewed_lattice_and_cannot_add_up_past_the_range) {
  for (const int dimensions : {2, 3}) {
    const Scatter scatter = simplex_scatter(of_basis(Basis::simplex, dimensions));
    SourceCache cache(scatter, 0);
    Random random(4);
    double highest = 0;
    for (int i = 0; i < 5000; ++i) {
      double aligned = 0;
      int near = 0;
      cache.around(
          random.point(3) * glm::dvec3(1, 1, dimensions - 2),
          [&](const Source& source, const glm::dvec3& offset) {
            const double q = glm::length(offset) / scatter.reach;
            aligned += simplex_amplitude(dimensions) * simplex_kernel(q * q) * q;
            ++near;
            const glm::dvec3 skewed = source.position + total(source.position) / 3;
            BOOST_REQUIRE(dimensions == 2 || glm::distance(skewed, glm::round(skewed)) < 1e-9);
          });
      BOOST_REQUIRE(near >= 1 && near <= dimensions + 1);
      highest = std::max(highest, aligned);
    }
    CHECK_NEAR(highest, 0.49, 0.01);
  }
}

BOOST_AUTO_TEST_CASE(worley_without_jitter_is_the_distance_to_a_grid) {
  Realization which = of_basis(Basis::worley, 3);
  which.noise.jitter = 0;
  const glm::dvec3 p(-2.3, 4.5, 0.6);
  const double f1 = std::hypot(0.2, 0.1);
  const double f2 = std::hypot(0.8, 0.1);
  for (const auto& [feature, expected] : {std::pair(CellFeature::f1, f1),
                                          {CellFeature::f2, f2 / 1.25},
                                          {CellFeature::f2_minus_f1, (f2 - f1) / 1.25}}) {
    which.noise.feature = feature;
    CHECK_NEAR(worley_noise(which)(p), expected, 1e-12);
  }
}

BOOST_AUTO_TEST_SUITE_END()
