// mNoise and Perlin noise against their papers, and the amortized baker against direct evaluation.
#include <cstring>
#include <set>

#include "noise/amortized.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/octaves.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Olano's equations as they are printed: nested interpolations, from w down to x.
double papers_mnoise(const glm::dvec4& p, int axis = 3, long hash = 0,
                     const glm::dvec4& offset = {}) {
  if (axis < 0) {
    double sum = 0;
    for (int k = 0; k < 4; ++k) sum += (hash >> k) % 2 == 1 ? -offset[k] : offset[k];
    return sum;
  }
  const double t = glm::fract(p[axis]);
  std::array<double, 2> ends{};
  for (const int side : {0, 1}) {
    const long x = std::lround(std::floor(p[axis])) + side + hash;
    glm::dvec4 next = offset;
    next[axis] = t - side;
    ends[side] = papers_mnoise(p, axis - 1, x * x % 61, next);
  }
  return glm::mix(ends[0], ends[1], 3 * t * t - 2 * t * t * t);
}

// Perlin's own order of work, with only the gradients taken from the library.
double direct_perlin(const Lattice& lattice, const glm::dvec3& p, int axis = 2, Cell corner = {}) {
  if (axis < 0) return 0.5 + glm::dot(glm::dvec3(lattice.node(corner)), p - glm::dvec3(corner));
  const double t = glm::fract(p[axis]);
  corner[axis] = std::llround(std::floor(p[axis]));
  const double low = direct_perlin(lattice, p, axis - 1, corner);
  ++corner[axis];
  return glm::mix(low, direct_perlin(lattice, p, axis - 1, corner),
                  6 * std::pow(t, 5) - 15 * std::pow(t, 4) + 10 * std::pow(t, 3));
}

Noise mnoise_in(int dimensions, LatticeHash hash = LatticeHash::bbs61) {
  Noise noise;
  noise.basis = Basis::mnoise;
  noise.dimensions = dimensions;
  noise.hash = hash;
  return noise;
}

Lattice perlin_in(int dimensions, int period) {
  Realization which;
  which.noise.dimensions = dimensions;
  which.noise.period = period;
  return perlin_lattice(which);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(gradient_noise)

BOOST_AUTO_TEST_CASE(mnoise_is_the_papers_function) {
  Random random(1);
  for (int i = 0; i < 400; ++i) {
    Noise noise = mnoise_in(1 + i % 4);
    noise.octaves = 1;
    noise.frequency = {1, 1, 1};
    glm::dvec4 p(random.point(100), noise.w = random.between(-100, 100));
    const double seen = NoiseSum(noise, 0).at(p, {}).x;
    for (int axis = noise.dimensions; axis < 4; ++axis) p[axis] = 0;
    CHECK_NEAR(seen, glm::clamp(0.5 + papers_mnoise(p) / 3, 0.0, 1.0), 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(each_dimension_is_a_slice_of_the_next) {
  Random random(2);
  for (const auto& hash : lattice_hashes) {
    for (int dimensions = 1; dimensions < 4; ++dimensions) {
      Noise lower = mnoise_in(dimensions, hash.value);
      lower.seed = 5;
      lower.fade = fades[dimensions - 1].value;
      Noise higher = lower;
      ++higher.dimensions;
      glm::dvec3 p = random.point(9);
      if (dimensions < 3) p[dimensions] = 0;
      BOOST_CHECK(NoiseSum(lower, 0).at(p, {}) == NoiseSum(higher, 0).at(p, {}));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_papers_hash_mirrors_and_leans_and_the_second_does_neither) {
  for (const LatticeHash kind : {LatticeHash::bbs61, LatticeHash::scramble}) {
    const MnoiseHash hash({mnoise_in(3, kind)});
    const Cell period = hash.period();
    glm::dvec4 lean(0);
    double mirrored = 0;
    const auto count = static_cast<double>(period.x * period.y);
    for_each_cell(Cell(0), {period.x - 1, period.y - 1, 0}, [&](const Cell& c) {
      lean += hash.gradient(c.x, c.y) / count;
      mirrored += glm::dot(hash.gradient(c.x, c.y), hash.gradient(c.x, -c.y)) / 4 / count;
    });
    const bool papers = kind == LatticeHash::bbs61;
    // Three deviations of the mean of 4096 signs. Two rows of 64 are their own mirror images.
    for (int k = 0; !papers && k < 4; ++k) CHECK_NEAR(lean[k], 0, 3.0 / 64);
    if (papers) CHECK_NEAR(lean.y, 1 - 2 * 24.0 / 61, 1e-9);
    CHECK_NEAR(mirrored, papers ? 1 : 2.0 / 64, 3.0 / 64);
    std::set<std::int64_t> shifts;
    for (int z = 0; z < period.z; ++z) shifts.insert(hash.shift(z, 0));
    BOOST_CHECK_EQUAL(shifts.size(), papers ? 31U : 64U);
  }
}

BOOST_AUTO_TEST_CASE(amortized_noise_is_direct_perlin_noise_on_any_grid) {
  Random random(3);
  for (int i = 0; i < 12; ++i) {
    const bool solid = i % 2 == 0;
    const Lattice lattice = perlin_in(solid ? 3 : 2, i % 3 == 0 ? 16 : 0);
    // From thousands of points a cell, where additions would drift, to several cells a point.
    Grid grid{random.point(1e6),
              glm::dvec3(std::pow(10, i / 3.0 - 3.3)),
              {1500 / (i + 1), 3 + i, solid ? 4 : 1}};
    if (!solid) grid.origin.z = 0;
    const std::vector<float> values = amortize(lattice, grid);
    double worst = 0;
    auto value = values.begin();
    for_each_cell(Cell(0), grid.size - 1, [&](const Cell& at) {
      worst = std::max(
          worst,
          std::abs(*value++ - direct_perlin(lattice, grid.origin + grid.step * glm::dvec3(at))));
    });
    BOOST_CHECK_LT(worst * std::sqrt(3), 1e-5);
  }
}

BOOST_AUTO_TEST_CASE(every_instruction_set_and_thread_count_gives_the_same_bits) {
  const Lattice lattice = perlin_in(3, 0);
  const Grid grid{{-3.3, 2, 0.1}, {0.023, 0.1, 0.3}, {301, 23, 5}};
  std::vector<float> expected(grid.count());
  amortize(lattice, grid, expected.data(), {Instructions::portable, 1});
  for (const Instructions instructions : available_instructions()) {
    for (const unsigned threads : {1U, 3U}) {
      std::vector<float> seen(grid.count());
      amortize(lattice, grid, seen.data(), {instructions, threads});
      BOOST_CHECK(seen == expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(endless_perlin_noise_does_not_repeat) {
  for (const double far : {16.0, 256.0, 65536.0, 0x1p32}) {
    const glm::dvec3 p(0.25, 0.5, 0.75);
    CHECK_NEAR(perlin_in(3, 16).at(p), perlin_in(3, 16).at(p + far), 1e-12);
    BOOST_CHECK_GT(std::abs(perlin_in(3, 0).at(p) - perlin_in(3, 0).at(p + far)), 1e-3);
  }
}

BOOST_AUTO_TEST_SUITE_END()
