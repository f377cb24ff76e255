// The definition shares its motifs and lattices with the GL path. These tests work them out apart,
// from rectangles and circles and from the papers' own steps.
#include <algorithm>
#include <map>
#include <set>

#include "evaluate/definition.hpp"
#include "ffnoise/ffnoise.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/simplex.hpp"
#include "noise/bases/worley.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

Sampler motif_sampler(const std::string& keys) {
  return Sampler(parse_material("pattern = { " + keys + " }"));
}

// `inside` takes a point in periods, which is positive.
template <class Function>
void check_motif(const std::string& keys, double covered, const Function& inside) {
  const Sampler sampler = motif_sampler("frequency = 3, origin = [-5, -7, 0], " + keys);
  Random random(1);
  const int count = 4000;
  double sum = 0;
  for (int i = 0; i < count; ++i) {
    const glm::dvec3 p = random.point(2);
    const double field = sampler.field({p.x, p.y, p.z});
    BOOST_TEST_INFO(keys << " at " << p.x << ", " << p.y);
    BOOST_REQUIRE_EQUAL(field, inside(3 * (p.x + 5), 3 * (p.y + 7)) ? 1 : 0);
    sum += field;
  }
  CHECK_NEAR(sum / count, covered, 3 * 0.5 / std::sqrt(count));
}

// Each part of a unit gradient is rounded to a 127th.
constexpr double rounding_of_length = 1.0 / 127;

bool within(double x, double low, double high) { return x > low && x < high; }

Realization realization_of(const std::string& keys) {
  Realization which;
  which.noise = parse_material("noise = { " + keys + " }").noise;
  which.w = which.noise.w;
  return which;
}

// The corners of the simplex round a point, by Perlin's steps: skew, sort, step and unskew.
std::vector<glm::dvec3> simplex_corners(const glm::dvec3& p, int n) {
  const double skew = (std::sqrt(n + 1.0) - 1) / n;
  const double unskew = (1 - 1 / std::sqrt(n + 1.0)) / n;
  const glm::dvec3 ones(1, 1, n - 2);
  const glm::dvec3 skewed = p + skew * total(p) * ones;
  std::vector<int> axes{0, 1, 2};
  axes.resize(n);
  std::sort(axes.begin(), axes.end(),
            [&](int a, int b) { return glm::fract(skewed[a]) > glm::fract(skewed[b]); });
  std::vector<glm::dvec3> corners{glm::floor(skewed)};
  for (const int axis : axes) {
    corners.push_back(corners.back());
    corners.back()[axis] += 1;
  }
  for (glm::dvec3& corner : corners) corner -= unskew * total(corner) * ones;
  return corners;
}

// At a node, gradient noise is 1/2 and its slope is that node's gradient alone.
glm::dvec3 slope_at(const BasisFunction& noise, const glm::dvec3& node, int dimensions = 3) {
  glm::dvec3 slope(0);
  for (int axis = 0; axis < dimensions; ++axis) {
    glm::dvec3 step(0);
    step[axis] = 1e-6;
    slope[axis] = (noise(node + step) - noise(node - step)) / 2e-6;
  }
  return slope;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(geometry_of_patterns)

BOOST_AUTO_TEST_CASE(checks_are_a_chess_board) {
  check_motif("kind = 'checks'", 0.5,
              [](double x, double y) { return (int(2 * x) + int(2 * y)) % 2 == 0; });
}

BOOST_AUTO_TEST_CASE(dots_are_discs_in_the_middles_of_squares) {
  check_motif("kind = 'dots', width = 0.7", pi * 0.35 * 0.35, [](double x, double y) {
    return std::hypot(x - int(x) - 0.5, y - int(y) - 0.5) < 0.35;
  });
}

BOOST_AUTO_TEST_CASE(tiles_are_squares_with_half_a_joint_round_each) {
  check_motif("kind = 'tiles', width = 0.2", 0.8 * 0.8, [](double x, double y) {
    return within(x - int(x), 0.1, 0.9) && within(y - int(y), 0.1, 0.9);
  });
}

BOOST_AUTO_TEST_CASE(bricks_are_two_by_one_in_a_running_bond) {
  check_motif("kind = 'bricks', width = 0.1", 2 * 0.9 * 0.4, [](double x, double y) {
    const int course = int(2 * y);
    const double start = course % 2 == 0 ? int(x) : int(x - 0.5) + 0.5;
    return within(x - start, 0.05, 0.95) && within(y - course / 2.0, 0.05, 0.45);
  });
}

BOOST_AUTO_TEST_CASE(each_brick_has_one_level_of_its_own_and_joints_have_none) {
  const Sampler wall = motif_sampler("kind = 'bricks', width = 0.1, variation = 0.4");
  std::set<double> levels;
  double sum = 0;
  for_each_cell({-10, -10, 0}, {9, 9, 0}, [&](const Cell& brick) {
    const double left = double(brick.x) + (brick.y % 2 == 0 ? 0 : 0.5);
    const double bottom = double(brick.y) / 2;
    const double level = wall.field({left + 0.06, bottom + 0.06, 0});
    BOOST_REQUIRE(level >= 0.6 && level <= 1);
    BOOST_REQUIRE_EQUAL(wall.field({left + 0.94, bottom + 0.44, 3}), level);
    BOOST_REQUIRE_EQUAL(wall.field({left + 0.02, bottom + 0.25, 0}), 0);
    levels.insert(level);
    sum += level;
  });
  // 400 draws from 256 levels find about 200 of them.
  BOOST_CHECK_GT(levels.size(), 180U);
  CHECK_NEAR(sum / 400, 0.8, 3 * 0.4 / std::sqrt(12.0 * 400));
}

BOOST_AUTO_TEST_CASE(checks_of_both_colours_vary) {
  const Sampler board = motif_sampler("kind = 'checks', variation = 0.3");
  std::set<double> dark, light;
  for (int i = 0; i < 20; ++i) {
    light.insert(board.field({i + 0.25, 0.25, 0}));
    dark.insert(board.field({i + 0.75, 0.25, 0}));
  }
  BOOST_CHECK(light.size() > 15 && *light.begin() >= 0.7);
  BOOST_CHECK(dark.size() > 15 && *dark.rbegin() <= 0.3);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(geometry_of_noise)

BOOST_AUTO_TEST_CASE(simplex_noise_is_the_sum_over_the_corners_of_perlins_simplex) {
  for (const int n : {2, 3}) {
    const BasisFunction noise =
        simplex_noise(realization_of("basis = 'simplex', dimensions = " + std::to_string(n)));
    // Our flat lattice is Perlin's, rotated so that an edge lies along x.
    const glm::dmat3 to_ours(rotation({0, 0, n == 2 ? 15.0 : 0.0}));
    const double length = simplex_amplitude(n) * std::sqrt(2);
    Random random(2);
    for (int i = 0; i < 300; ++i) {
      const glm::dvec3 p = random.point(5) * glm::dvec3(1, 1, n - 2);
      double sum = 0.5;
      for (const glm::dvec3& corner : simplex_corners(p, n)) {
        const glm::dvec3 gradient = slope_at(noise, to_ours * corner, n);
        const glm::dvec3 d = to_ours * (p - corner);
        CHECK_NEAR(glm::length(gradient) / length, 1, rounding_of_length);
        sum += std::pow(std::max(1 - 2 * glm::dot(d, d), 0.0), 4) * glm::dot(gradient, d);
      }
      CHECK_NEAR(noise(to_ours * p), sum, 1e-6);
    }
  }
}

// Perlin's 4D lattice is spanned by five edges of length sqrt(4/5), whose cosines are all -1/4.
// So each node has 10 neighbours that near, and the next 20 at sqrt(6/5).
BOOST_AUTO_TEST_CASE(the_4d_simplex_lattice_has_the_neighbours_of_perlins) {
  std::set<std::array<long, 4>> nodes;  // In millionths.
  for (const double w : {-1.0, 0.0, 1.0}) {
    Realization which = realization_of("basis = 'simplex', dimensions = 4");
    which.w = w;
    std::vector<Source> sources;
    for_each_cell(Cell(-2), Cell(2),
                  [&](const Cell& cell) { simplex_scatter(which).append(cell, sources); });
    for (const Source& source : sources) {
      const glm::dvec4 place = 1e6 * glm::dvec4(source.position, w - source.beyond);
      nodes.insert(
          {std::lround(place.x), std::lround(place.y), std::lround(place.z), std::lround(place.w)});
      CHECK_NEAR(glm::length(glm::dvec4(source.direction, source.value)), 1, rounding_of_length);
    }
  }
  std::map<long, int> counts;  // By squared distance from the origin, in thousandths.
  for (const auto& [x, y, z, w] : nodes) {
    const glm::dvec4 place = glm::dvec4(x, y, z, w) / 1e6;
    if (glm::dot(place, place) < 1.5) ++counts[std::lround(1000 * glm::dot(place, place))];
  }
  BOOST_CHECK((counts == std::map<long, int>{{0, 1}, {800, 10}, {1200, 20}}));
}

BOOST_AUTO_TEST_CASE(perlin_noise_in_4d_is_the_blend_of_sixteen_corners) {
  const auto at_w = [](double w) {
    Realization which = realization_of("basis = 'perlin', dimensions = 4");
    which.w = w;
    return perlin_noise(which);
  };
  const auto ease = [](double t) { return t * t * t * (t * (6 * t - 15) + 10); };
  Random random(3);
  for (int i = 0; i < 20; ++i) {
    const glm::dvec4 p(random.point(4), random.between(-3, 3));
    double sum = 0.5;
    for (int bits = 0; bits < 16; ++bits) {
      const glm::dvec4 node =
          glm::floor(p) + glm::dvec4(bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3);
      const glm::dvec4 gradient(slope_at(at_w(node.w), node),
                                (at_w(node.w + 1e-6)(node) - at_w(node.w - 1e-6)(node)) / 2e-6);
      const glm::dvec4 near = 1.0 - glm::abs(p - node);
      CHECK_NEAR(2 * glm::length(gradient), 1, rounding_of_length);
      sum +=
          ease(near.x) * ease(near.y) * ease(near.z) * ease(near.w) * glm::dot(gradient, p - node);
    }
    CHECK_NEAR(at_w(p.w)(p), sum, 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(improved_noise_points_at_twelve_edges_and_cnoise_at_eight_corners) {
  for (const auto& [gradients, count, squared] :
       {std::tuple("edges", 12U, 2), {"corners", 8U, 3}}) {
    const BasisFunction noise = mnoise(
        realization_of("basis = 'mnoise', hash = 'permutation', fade = 'quintic', gradients = '" +
                       std::string(gradients) + "'"));
    std::set<std::array<int, 3>> seen;
    for_each_cell(Cell(0), Cell(7), [&, squared = squared](const Cell& node) {
      const glm::dvec3 way = 3.0 * slope_at(noise, node);
      CHECK_NEAR(glm::dot(way, way), squared, 1e-6);
      const glm::ivec3 whole(glm::round(way));
      seen.insert({whole.x, whole.y, whole.z});
    });
    BOOST_CHECK_EQUAL(seen.size(), count);
  }
}

BOOST_AUTO_TEST_CASE(cell_noise_is_the_level_of_the_nearest_of_all_points) {
  const Realization which = realization_of("basis = 'worley', feature = 'cell'");
  std::vector<Source> points;
  for_each_cell(Cell(-5), Cell(4),
                [&](const Cell& cell) { worley_scatter(which).append(cell, points); });
  const BasisFunction noise = worley_noise(which);
  Random random(4);
  std::set<double> levels;
  for (int i = 0; i < 300; ++i) {
    const glm::dvec3 p = random.point(3);
    const auto nearer = [&](const Source& a, const Source& b) {
      return glm::distance(a.position, p) < glm::distance(b.position, p);
    };
    BOOST_REQUIRE_EQUAL(noise(p), std::min_element(points.begin(), points.end(), nearer)->value);
    levels.insert(noise(p));
  }
  BOOST_CHECK_GT(levels.size(), 80U);
}

BOOST_AUTO_TEST_CASE(a_halftones_noise_mottles_solid_black) {
  Material print = parse_material("noise = { frequency = 3, octaves = 1 }");
  const Definition noise(print);
  print.pattern.kind = PatternKind::halftone;
  print.pattern.image = Image(1, 1, {0, 0, 0, 255});
  print.pattern.screen = 10;
  print.pattern.amplitude = Vec3{0.4, 0.4, 0.4};
  const Definition printed(print);
  // The middles of black dots, on a screen at 45 degrees. The other inks are absent.
  int tried = 0;
  for (int i = 0; i < 20; ++i) {
    const glm::dvec3 p = apply(rotation({0, 0, 45}), glm::dvec3(i + 0.5, 0.5, 0) / 10.0);
    const double roughness = 0.4 * (noise.field(p) - 0.5);
    if (roughness > 0) continue;  // It would raise specks of the other inks.
    CHECK_NEAR(printed.color(p).g, 1 - 0.7 - 0.5 * roughness, 1e-6);
    ++tried;
  }
  BOOST_CHECK_GT(tried, 4);
}

BOOST_AUTO_TEST_SUITE_END()
