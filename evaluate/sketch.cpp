#include "evaluate/sketch.hpp"

#include <cmath>

#include "core/hash.hpp"
#include "core/texels.hpp"

namespace ffnoise {
namespace {

constexpr int places_for_the_mean = 8192;
constexpr int places_for_a_pixel = 1024;
/// GL measures a pixel along its sides, and the field may change fastest along its diagonal.
constexpr double allowance_for_slant = 1.2;
/// Colours that differ from the mean by about two levels or less are not worth fading.
constexpr double least_variance = 3 * (2.0 / 255) * (2.0 / 255);

}  // namespace

FieldChange::FieldChange(const Material& material, const Octaves& octaves, double slope) {
  const PatternTerms terms(material.pattern);
  const PatternRow& pattern = row_of(patterns, material.pattern.kind);
  const bool plain = pattern.reads == Reads::first_channel;
  double squares = 0;
  for (const Octave& octave : octaves.visible) squares += std::pow(octave.weight * octave.scale, 2);
  const double amplitude = plain ? 1 : glm::length(terms.displacement.weights_of(terms.row));
  if (!octaves.visible.empty()) {
    of_noise =
        glm::dmat3(octaves.visible[0].to_lattice) *
        (amplitude * slope * std::sqrt(squares) * row_of(sums, material.noise.sum).usual_slope);
  }
  // Rings are displaced in periods. The others' ramps rise and fall once in each.
  glm::dvec3 rates(pattern.value == PatternKind::rings ? 1 : 2 * terms.ramp_weight);
  for (int axis = 0; axis < 3; ++axis) {
    if (plain || (axis == terms.axis) != (pattern.reads == Reads::along)) rates[axis] = 0;
  }
  of_ramps = glm::dmat3(scaling(rates)) * glm::dmat3(terms.to_pattern);
}

Sketch::Sketch(const Material& material, const OctaveTrace& trace)
    : material_(material),
      trace_(trace),
      terms_(material.pattern),
      to_periods_(terms_.to_pattern),
      colormap_(colormap_of(material)),
      octaves_(octaves_of(material.noise, 0, trace.mean)),
      to_cells_(octaves_.visible[0].to_lattice) {
  // From here on the terms take a point in periods.
  terms_.to_ramps = translation(apply(terms_.to_ramps, to_glm(material.pattern.origin)));
  terms_.to_pattern = glm::dmat4(1);
}

template <class Function>
double Sketch::field(int place, const glm::dvec3& point, const Function& basis) const {
  const auto folded = row_of(sums, material_.noise.sum).folded;
  glm::dvec3 noise(0);
  for (int channel = 0; channel < 3; ++channel) {
    if (!terms_.channels[channel]) continue;
    std::uint64_t start = 3 * static_cast<std::uint64_t>(place) + static_cast<unsigned>(channel);
    for (const Octave& octave : octaves_.visible) {
      start = scramble(start);
      noise[channel] += octave.weight * folded(basis(start, octave.scale));
    }
  }
  return row_of(patterns, material_.pattern.kind).field(terms_, point, noise);
}

double Sketch::any_field(int place) const {
  return field(place, point_of(place, glm::dvec3(1)),
               [&](std::uint64_t start, double /*scale*/) { return trace_.any(start); });
}

glm::dvec4 Sketch::color(double field) const {
  return premultiplied(
      colormap_.at(terms_.threshold ? glm::step(*terms_.threshold, field) : field));
}

glm::dvec3 Sketch::point_of(int place, const glm::dvec3& way) const {
  const glm::dvec3 far = way * (1e4 / glm::max(glm::length(way), 1e-300));
  const glm::bvec3 varies(to_glm(material_.pattern.frequency));
  return (far + 63.0 * evenly_spread(place)) * glm::dvec3(varies);
}

glm::dmat3 Sketch::change() const {
  const auto [of_noise, of_ramps] = FieldChange(material_, octaves_, trace_.slope());
  return glm::transpose(of_noise) * of_noise + glm::transpose(of_ramps) * of_ramps;
}

glm::dvec4 Sketch::mean() const {
  glm::dvec4 sum(0);
  for (int place = 0; place < places_for_the_mean; ++place) sum += color(any_field(place));
  return sum / double{places_for_the_mean};
}

Histogram Sketch::histogram() const {
  Histogram shares{};
  for (int place = 0; place < places_for_the_mean; ++place)
    shares[to_level(any_field(place))] += 1.0 / places_for_the_mean;
  return shares;
}

double Sketch::regression(const glm::dvec3& step, const glm::dvec4& mean) const {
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
    const auto off_middle = [&](std::uint64_t start, double scale) {
      return trace_.at(start, glm::length(within) * cells * scale);
    };
    const glm::dvec4 sample = color(field(place, point, faded)) - mean;
    const glm::dvec4 part = color(field(place, point + within.x * periods, off_middle)) - mean;
    covariance += glm::dot(sample, part) / places_for_a_pixel;
    variance += glm::dot(sample, sample) / places_for_a_pixel;
  }
  return covariance / variance;
}

double Sketch::aligned(double power, const glm::dvec3& step) const {
  if (material_.pattern.kind != PatternKind::none) return power;
  const double gone = std::log2(2 / (detail_of(material_.noise) * glm::length(to_cells_ * step)));
  return gone - glm::max(std::round(gone - power), 1.0);
}

}  // namespace ffnoise
