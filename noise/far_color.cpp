#include "noise/far_color.hpp"

#include <algorithm>
#include <cmath>

#include "noise/colormap.hpp"
#include "noise/hash.hpp"
#include "noise/pattern.hpp"

namespace ffnoise {
namespace {

constexpr int places_for_the_mean = 8192;
constexpr int places_for_a_pixel = 1024;
/// k is 1 down to the first regression, and 0 from the second. Between them it is never over 1.5
/// times the best.
constexpr double whole_regression = 0.7;
constexpr double lost_regression = 0.1;
/// GL measures a pixel along its sides, and the field may change fastest along its diagonal.
constexpr double allowance_for_slant = 1.2;
/// Colours that differ from the mean by about two levels or less are not worth fading.
constexpr double least_variance = 3 * (2.0 / 255) * (2.0 / 255);
/// The sizes of pixel that are tried: powers of two, in the field's change across it.
constexpr int finest_power = -8;
constexpr int coarsest_power = 8;
/// A direction in which the field changes by less than this share of the most is left out. A 2D
/// texture can then measure the pixel.
constexpr double least_rate = 0.25;

/// A quick stand-in for the definition, with the same statistics. Each octave comes from a stretch
/// of the trace, and a place is a number that picks those stretches and a point of the pattern.
class Sketch {
 public:
  Sketch(const Material& material, const OctaveTrace& trace)
      : material_(material),
        trace_(trace),
        terms_(material.pattern),
        to_periods_(terms_.to_pattern),
        colormap_(material.colormap),
        octaves_(octaves_of(material.noise, 0, trace.mean)),
        to_cells_(octaves_.visible[0].to_lattice) {
    // From here on the terms take a point in periods.
    terms_.to_ramps = translation(apply(terms_.to_ramps, to_glm(material.pattern.origin)));
    terms_.to_pattern = glm::dmat4(1);
  }

  /// G, such that the mean square of the field's change over a step d goes as d . G d.
  [[nodiscard]] glm::dmat3 change() const {
    const PatternRow& pattern = row_of(patterns, material_.pattern.kind);
    const bool plain = pattern.reads == Reads::first_channel;
    double squares = 0;
    for (const Octave& octave : octaves_.visible)
      squares += std::pow(octave.weight * octave.scale, 2);
    const double amplitude =
        plain ? 1 : glm::length(glm::transpose(terms_.displacement.weights)[terms_.row]);
    const glm::dmat3 of_noise =
        to_cells_ * (amplitude * trace_.slope() * std::sqrt(squares) * (folded() ? 2 : 1));
    // Rings are displaced in periods. The others' ramps rise and fall once in each.
    glm::dvec3 rates(pattern.value == PatternKind::rings ? 1 : 2 * terms_.ramp_weight);
    for (int axis = 0; axis < 3; ++axis) {
      if (plain || (axis == terms_.axis) != (pattern.reads == Reads::along)) rates[axis] = 0;
    }
    const glm::dmat3 of_ramps = glm::dmat3(scaling(rates)) * to_periods_;
    return glm::transpose(of_noise) * of_noise + glm::transpose(of_ramps) * of_ramps;
  }

  [[nodiscard]] glm::dvec4 mean() const {
    glm::dvec4 sum(0);
    const auto any = [&](std::uint64_t start, double /*scale*/) { return trace_.any(start); };
    for (int place = 0; place < places_for_the_mean; ++place)
      sum += color(place, point_of(place, glm::dvec3(1)), any);
    return sum / double{places_for_the_mean};
  }

  /// Of a pixel's average on the sample at its middle, for a pixel with this step as its side.
  [[nodiscard]] double regression(const glm::dvec3& step, const glm::dvec4& mean) const {
    const glm::dvec3 periods = to_periods_ * step;
    const double cells = glm::length(to_cells_ * step);
    const auto faded = [&, features = detail_of(material_.noise) * cells](std::uint64_t start,
                                                                          double scale) {
      return glm::mix(trace_.at(start, 0), octaves_.resting, fade(features * scale));
    };
    double covariance = least_variance;
    double variance = least_variance;
    for (int place = 0; place < places_for_a_pixel; ++place) {
      const glm::dvec3 point = point_of(place, periods);
      const std::uint64_t bits = scramble(static_cast<std::uint64_t>(place));
      const glm::dvec2 within =
          (glm::dvec2(bits % 1024, bits / 1024 % 1024) / 1023.0 - 0.5) * allowance_for_slant;
      const auto aside = [&](std::uint64_t start, double scale) {
        return trace_.at(start, glm::length(within) * cells * scale);
      };
      const glm::dvec4 sample = color(place, point, faded) - mean;
      const glm::dvec4 part = color(place, point + within.x * periods, aside) - mean;
      covariance += glm::dot(sample, part) / places_for_a_pixel;
      variance += glm::dot(sample, sample) / places_for_a_pixel;
    }
    return covariance / variance;
  }

  /// Plain noise is one wrong colour from where its first octave has faded, so a share of 1 must
  /// fall just there. This moves a power of two, by which `step` is multiplied, into line with that
  /// place.
  [[nodiscard]] double aligned(double power, const glm::dvec3& step) const {
    if (material_.pattern.kind != PatternKind::none) return power;
    const double gone = std::log2(2 / (detail_of(material_.noise) * glm::length(to_cells_ * step)));
    return gone - glm::max(std::round(gone - power), 1.0);
  }

 private:
  [[nodiscard]] bool folded() const { return material_.noise.sum == Sum::turbulence; }

  /// In a cube of many periods. That lies far out along `way`, so a step that way cuts across
  /// rings.
  [[nodiscard]] glm::dvec3 point_of(int place, const glm::dvec3& way) const {
    const glm::dvec3 far = way * (1e4 / glm::max(glm::length(way), 1e-300));
    const glm::bvec3 varies(to_glm(material_.pattern.frequency));
    return (far + 63.0 * evenly_spread(place)) * glm::dvec3(varies);
  }

  /// Premultiplied. `basis(start in the trace, the octave's scale)` gives s.
  template <class Function>
  [[nodiscard]] glm::dvec4 color(int place, const glm::dvec3& point, const Function& basis) const {
    glm::dvec3 noise(0);
    for (int channel = 0; channel < 3; ++channel) {
      if (!terms_.channels[channel]) continue;
      std::uint64_t start = 3 * static_cast<std::uint64_t>(place) + static_cast<unsigned>(channel);
      for (const Octave& octave : octaves_.visible) {
        start = scramble(start);
        const double s = basis(start, octave.scale);
        noise[channel] += octave.weight * (folded() ? std::abs(2 * s - 1) : s);
      }
    }
    const double field = row_of(patterns, material_.pattern.kind).field(terms_, point, noise);
    return premultiplied(
        colormap_.at(terms_.threshold ? glm::step(*terms_.threshold, field) : field));
  }

  const Material& material_;
  const OctaveTrace& trace_;
  PatternTerms terms_;
  glm::dmat3 to_periods_;
  Colormap colormap_;
  Octaves octaves_;
  glm::dmat3 to_cells_;
};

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
  const double size =
      glm::max(glm::length(to_size * footprint.across), glm::length(to_size * footprint.up));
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
  return row.motif == nullptr && !has_image(pattern) && !grey_noise &&
         material.colormap.size() != 1;
}

double far_share_all_over(const Material& material, double pixel) {
  if (material.pattern.kind != PatternKind::none) return 0;
  // At first the noise's own fade does well enough.
  return glm::smoothstep(0.2, 0.8, faded_all_over(material.noise, pixel));
}

}  // namespace ffnoise
