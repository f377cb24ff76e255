#include "materials/patterns/pattern.hpp"

#include <glm/matrix.hpp>

#include "materials/patterns/gradients.hpp"

namespace ffnoise {
namespace {

/// The gradient of one coordinate, after a matrix.
glm::dvec3 gradient_of(const glm::dmat4& affine, int axis) {
  return {affine[0][axis], affine[1][axis], affine[2][axis]};
}
double coordinate_of(const glm::dmat4& affine, int axis, const glm::dvec3& point) {
  const glm::dvec3 parts = gradient_of(affine, axis) * point;
  return (parts.x + parts.y) + (parts.z + affine[3][axis]);
}

double perturbed(const PatternTerms& terms, int axis, const glm::dvec3& point,
                 const glm::dvec3& noise) {
  return terms.ramp_weight * terms.ramp->at(coordinate_of(terms.to_ramps, axis, point)) +
         terms.displacement.of(noise, axis);
}
Partials of_perturbed(const PatternTerms& terms, int axis, const glm::dvec3& point) {
  const double slope =
      terms.ramp_weight * terms.ramp->slope(coordinate_of(terms.to_ramps, axis, point));
  return {slope * gradient_of(terms.to_ramps, axis), terms.displacement.weights_of(axis)};
}

double plain_field(const PatternTerms& /*terms*/, const glm::dvec3& /*point*/,
                   const glm::dvec3& noise) {
  return noise.x;
}
Partials plain_partials(const PatternTerms& /*terms*/, const glm::dvec3& /*point*/,
                        const glm::dvec3& /*noise*/) {
  return {{}, {1, 0, 0}};
}

double marble_field(const PatternTerms& terms, const glm::dvec3& point, const glm::dvec3& noise) {
  return perturbed(terms, terms.axis, point, noise);
}
Partials marble_partials(const PatternTerms& terms, const glm::dvec3& point,
                         const glm::dvec3& /*noise*/) {
  return of_perturbed(terms, terms.axis, point);
}

double wood_field(const PatternTerms& terms, const glm::dvec3& point, const glm::dvec3& noise) {
  double squares = 0;
  for (const int axis : terms.across) squares += terms.square(perturbed(terms, axis, point, noise));
  return std::sqrt(squares / 2);
}
Partials wood_partials(const PatternTerms& terms, const glm::dvec3& point,
                       const glm::dvec3& noise) {
  const auto [first, second] = terms.across;
  const glm::dvec3 v(perturbed(terms, first, point, noise), perturbed(terms, second, point, noise),
                     terms.centered ? 0.5 : 0);
  const glm::dvec3 rates = unit_or_zero(v - v.z) * (terms.centered ? 2.0 : 1.0) / std::sqrt(2.0);
  const Partials a = of_perturbed(terms, first, point);
  const Partials b = of_perturbed(terms, second, point);
  return {rates.x * a.by_point + rates.y * b.by_point, rates.x * a.by_noise + rates.y * b.by_noise};
}

/// The two coordinates of q across the trunk.
glm::dvec2 from_the_trunk(const PatternTerms& terms, const glm::dvec3& point) {
  return {coordinate_of(terms.to_pattern, terms.across[0], point),
          coordinate_of(terms.to_pattern, terms.across[1], point)};
}
double rings_field(const PatternTerms& terms, const glm::dvec3& point, const glm::dvec3& noise) {
  return terms.ramp->at(glm::length(from_the_trunk(terms, point)) + terms.phase +
                        terms.displacement.of(noise, terms.row));
}
Partials rings_partials(const PatternTerms& terms, const glm::dvec3& point,
                        const glm::dvec3& noise) {
  const glm::dvec2 q = from_the_trunk(terms, point);
  const double slope =
      terms.ramp->slope(glm::length(q) + terms.phase + terms.displacement.of(noise, terms.row));
  const glm::dvec3 rates = slope * unit_or_zero({q, 0});
  return {rates.x * gradient_of(terms.to_pattern, terms.across[0]) +
              rates.y * gradient_of(terms.to_pattern, terms.across[1]),
          slope * terms.displacement.weights_of(terms.row)};
}

/// Only the noise's share; materials/patterns/halftone.hpp has the rest.
double roughness(const PatternTerms& terms, const glm::dvec3& /*point*/, const glm::dvec3& noise) {
  return terms.displacement.of(noise, terms.row);
}
/// Of a field that the point changes only through the noise.
Partials noise_partials(const PatternTerms& terms, const glm::dvec3& /*point*/,
                        const glm::dvec3& /*noise*/) {
  return {{}, terms.displacement.weights_of(terms.row)};
}

/// As PatternTerms::to_plane gives it, but for stripes' second coordinate, which they do not read.
glm::dvec2 place_in_motif(const PatternTerms& terms, const glm::dvec3& point) {
  return glm::dvec2(coordinate_of(terms.to_pattern, terms.row, point),
                    coordinate_of(terms.to_pattern, terms.across[1], point)) +
         (terms.phase + motif_lead);
}
double regular_field(const PatternTerms& terms, const glm::dvec3& point, const glm::dvec3& noise) {
  return terms.ramp_weight * motif_field(*terms.motif, terms.width, place_in_motif(terms, point)) +
         roughness(terms, point, noise);
}
/// A motif has no formula for its slope, but its distances are straight or nearly so.
Partials regular_partials(const PatternTerms& terms, const glm::dvec3& point,
                          const glm::dvec3& /*noise*/) {
  const auto at = [&](const glm::dvec3& place) {
    return motif_field(*terms.motif, terms.width, place);
  };
  const glm::dvec3 rates =
      terms.ramp_weight *
      central_differences(at, {glm::fract(place_in_motif(terms, point)), 0}, motif_lead / 16, 2);
  return {rates.x * gradient_of(terms.to_pattern, terms.row) +
              rates.y * gradient_of(terms.to_pattern, terms.across[1]),
          terms.displacement.weights_of(terms.row)};
}

int axis_of(const Pattern& pattern) {
  const PatternRow& row = row_of(patterns, pattern.kind);
  const auto axis = static_cast<int>(row_of(axes, pattern.axis.value_or(row.default_axis)).value);
  if (projection_of(pattern) != Projection::uv) return axis;
  // UVs lie in the plane z = 0. An axis that would leave the pattern edge on to that plane, or its
  // stripes along it, gives way to one that shows it.
  const glm::dvec3 leans = glm::abs(glm::transpose(glm::dmat3(rotation(pattern.rotation)))[2]);
  if (row.reads == Reads::along) return leans[axis] == 1 ? (axis + 1) % 3 : axis;
  return leans[axis] == 0 ? largest_axis(leans) : axis;
}

glm::dmat4 to_pattern_of(const Pattern& pattern) {
  const glm::dmat4 unrotated = glm::transpose(rotation(pattern.rotation));
  if (extent_of(pattern) == Extent::by_normal) return scaling(glm::dvec3(0.5)) * unrotated;
  return scaling(to_glm(pattern.frequency)) * unrotated * translation(-to_glm(pattern.origin));
}

}  // namespace

// Marble and wood share one channel between ramp and noise, so they stop at 1. Past 8 rings of
// displacement fewer than 27 levels are left for a ring.
const std::array<PatternRow, 14> patterns{{
    {"none", PatternKind::none, Axis::x, Reads::first_channel,
     std::numeric_limits<double>::infinity(), plain_field, plain_partials},
    {"marble", PatternKind::marble, Axis::x, Reads::along, 1, marble_field, marble_partials},
    {"wood", PatternKind::wood, Axis::y, Reads::across, 1, wood_field, wood_partials},
    {"rings", PatternKind::rings, Axis::y, Reads::first_across, 8, rings_field, rings_partials},
    {"stripes", PatternKind::stripes, Axis::x, Reads::along, 1, regular_field, regular_partials,
     &stripes_motif},
    {"checks", PatternKind::checks, Axis::z, Reads::first_across, 1, regular_field,
     regular_partials, &checks_motif},
    {"dots", PatternKind::dots, Axis::z, Reads::first_across, 1, regular_field, regular_partials,
     &dots_motif},
    {"tiles", PatternKind::tiles, Axis::z, Reads::first_across, 1, regular_field, regular_partials,
     &tiles_motif},
    {"bricks", PatternKind::bricks, Axis::z, Reads::first_across, 1, regular_field,
     regular_partials, &bricks_motif},
    {"halftone", PatternKind::halftone, Axis::z, Reads::first_across, 1, roughness, noise_partials,
     nullptr, true},
    {"picture", PatternKind::picture, Axis::z, Reads::first_across, 1, roughness, noise_partials},
    {"gradient", PatternKind::gradient, Axis::y, Reads::along, 1, gradient_field, gradient_partials,
     nullptr, false, Extent::clamped},
    {"radial", PatternKind::radial, Axis::y, Reads::along, 1, radial_field, radial_partials,
     nullptr, false, Extent::clamped},
    {"slope", PatternKind::slope, Axis::y, Reads::along, 1, gradient_field, noise_partials, nullptr,
     false, Extent::by_normal},
}};

glm::dvec3 amplitude_of(const Pattern& pattern) {
  if (pattern.kind == PatternKind::picture) return glm::dvec3(0);
  if (pattern.amplitude) return to_glm(*pattern.amplitude);
  return glm::dvec3(row_of(patterns, pattern.kind).motif != nullptr ? 0 : 0.3);
}

Colormap colormap_of(const Material& material) {
  const Pattern& pattern = material.pattern;
  Colormap whole(material.colormap);
  if (!pattern.threshold && row_of(patterns, pattern.kind).motif == nullptr)
    return whole.squeezed(pattern.low, pattern.high);
  if (varies(pattern)) return whole;
  const auto stop = [&](double at) {
    const glm::dvec4 color = whole.at(at);
    return ColorKey{at, {color.r, color.g, color.b, color.a}};
  };
  return Colormap({stop(0), stop(1)});
}

std::vector<int> Mix::channels() const {
  std::vector<int> used;
  for (int channel = 0; channel < 3; ++channel)
    if (weights[channel] != glm::dvec3(0)) used.push_back(channel);
  return used;
}

glm::dvec3 Mix::reach() const {
  return glm::abs(weights[0]) + glm::abs(weights[1]) + glm::abs(weights[2]);
}

Mix Mix::spread(int row) const {
  return {{glm::dvec3(weights[0][row]), glm::dvec3(weights[1][row]), glm::dvec3(weights[2][row])}};
}

PatternTerms::PatternTerms(const Pattern& pattern)
    : axis(axis_of(pattern)),
      across{axis == 0 ? 1 : 0, axis == 2 ? 1 : 2},
      ramp(&row_of(ramps, pattern.ramp)),
      centered(pattern.centered),
      phase(pattern.phase),
      to_pattern(to_pattern_of(pattern)),
      to_ramps(translation(glm::dvec3(phase + (centered ? ramp->half_way : 0))) * to_pattern),
      displacement{
          glm::dmat3(rotation(pattern.amplitude_rotation) * scaling(amplitude_of(pattern)))},
      ramp_weight(1 - largest(displacement.reach())),
      row(row_of(patterns, pattern.kind).reads == Reads::along ? axis : across[0]),
      motif(row_of(patterns, pattern.kind).motif),
      threshold(pattern.threshold),
      antialias(pattern.antialias) {
  if (motif != nullptr) {
    width = pattern.width.value_or(motif->default_width);
    threshold = threshold.value_or(0.5);
  }
  if (pattern.kind == PatternKind::picture) threshold.reset();
  if (threshold) {
    threshold = glm::mix(pattern.low, pattern.high, *threshold);
  } else if (!has_image(pattern)) {
    low = pattern.low;
    high = pattern.high;
  }
  projection = projection_of(pattern);
  const Reads reads = row_of(patterns, pattern.kind).reads;
  for (int k = 0; k < 3; ++k) {
    const glm::bvec3 moves(displacement.weights[k]);
    switch (reads) {
      case Reads::first_channel: channels[k] = k == 0; break;
      case Reads::across: channels[k] = moves[across[0]] || moves[across[1]]; break;
      case Reads::along:
      case Reads::first_across: channels[k] = moves[row]; break;
    }
  }
}

glm::dmat4 PatternTerms::to_plane() const {
  const glm::dmat4 pick = row == axis ? picking(row) : picking(row, across[1]);
  return pick * translation(glm::dvec3(phase + (motif != nullptr ? motif_lead : 0))) * to_pattern;
}

double PatternTerms::square(double v) const {
  const double from_trunk = centered ? 2 * v - 1 : v;
  return from_trunk * from_trunk;
}

}  // namespace ffnoise
