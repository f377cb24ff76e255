#include "evaluate/far_color.hpp"

#include <algorithm>
#include <cmath>

#include "materials/colormap.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {
namespace {

/// k is 1 down to the first regression, and 0 from the second. Between them it is never over 1.5
/// times the best.
constexpr double whole_regression = 0.7;
constexpr double lost_regression = 0.1;
/// The sizes of pixel that are tried: powers of two, in the field's change across it.
constexpr int finest_power = -8;
constexpr int coarsest_power = 8;
/// A direction in which the field changes by less than this share of the most is left out. A 2D
/// texture can then measure the pixel.
constexpr double least_rate = 0.25;

/// L with |L d|^2 = d . G d, by Cholesky's method. Its rows come longest first, and short ones are
/// 0.
glm::dmat3 root_of(glm::dmat3 g) {
  glm::dmat3 rows(0);
  for (int row = 0; row < 3; ++row) {
    const glm::dvec3 diagonal(g[0].x, g[1].y, g[2].z);
    const double pivot = largest(diagonal);
    if (!(pivot > 1e-60)) break;
    const glm::dvec3 next = g[largest_axis(diagonal)] / std::sqrt(pivot);
    if (glm::length(next) < least_rate * glm::length(rows[0])) break;
    rows[row] = next;
    g -= glm::outerProduct(next, next);
  }
  return glm::transpose(rows);
}

}  // namespace

FarColor::FarColor(const Material& material, const OctaveTrace& trace) {
  const Sketch sketch(material, trace);
  mean = sketch.mean();
  const glm::dmat3 to_change = root_of(sketch.change());
  const glm::dvec3 steepest = glm::transpose(to_change)[0];
  if (steepest == glm::dvec3(0)) return;
  const glm::dvec3 unit_step = steepest / glm::length(to_change * steepest);
  const auto regression = [&](double power) {
    return sketch.regression(unit_step * std::exp2(power), mean);
  };
  double before = 1;
  for (int power = finest_power; power <= coarsest_power; ++power) {
    const double now = regression(power);
    if (now >= whole_regression) {
      before = now;
      continue;
    }
    const double start =
        sketch.aligned(power - (whole_regression - now) / (before - now), unit_step);
    to_size = to_change / std::exp2(start);
    for (std::size_t level = 1; level + 1 < shares.size(); ++level) {
      const double lost = whole_regression - regression(start + static_cast<double>(level));
      shares[level] =
          glm::clamp(lost / (whole_regression - lost_regression), shares[level - 1], 1.0);
    }
    return;
  }
}

double FarColor::share(const Footprint& footprint) const {
  const double size = footprint.width_in(to_size);
  if (size <= 1) return 0;
  const double level = std::log2(size);
  if (!(level < static_cast<double>(shares.size() - 1))) return 1;
  const auto below = static_cast<std::size_t>(level);
  return glm::mix(shares[below], shares[below + 1], glm::fract(level));
}

glm::dvec4 FarColor::mixed(const glm::dvec4& color, double share, Mixing mixing) const {
  if (share == 0) return color;
  return mixing == Mixing::straight ? glm::mix(color, straight(mean), share)
                                    : straight(glm::mix(premultiplied(color), mean, share));
}

bool has_far_color(const Material& material) {
  const Pattern& pattern = material.pattern;
  const PatternRow& row = row_of(patterns, pattern.kind);
  const bool grey_noise =
      pattern.kind == PatternKind::none && !pattern.threshold && material.colormap.empty();
  return row.motif == nullptr && row.extent == Extent::periodic && !has_image(pattern) &&
         !grey_noise && material.colormap.size() != 1;
}

double far_share_all_over(const Material& material, double pixel) {
  if (material.pattern.kind != PatternKind::none) return 0;
  // At first the noise's own fade does well enough.
  return glm::smoothstep(0.2, 0.8, faded_all_over(material.noise, pixel));
}

}  // namespace ffnoise
