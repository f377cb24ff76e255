#include "materials/tiling/repeat.hpp"

#include <cmath>

#include "materials/patterns/pattern.hpp"
#include "noise/bases/simplex.hpp"

namespace ffnoise {
namespace {

/// A plank lies this many of its widths from its trunk, so its neighbours are copies of it too.
constexpr double planks_from_trunk = 10;

bool is_uniform(const Vec3& v) { return v[0] == v[1] && v[1] == v[2]; }

/// Along each axis, the nearest frequency that puts a multiple of `stride` periods in the length.
/// A frequency that is the same along all axes stays so if a near one serves.
Vec3 nearest_frequency(const Vec3& frequency, const glm::dvec3& lengths, double stride) {
  const auto fits = [&](double f, int axis) { return is_whole(f * lengths[axis] / stride); };
  Vec3 nearest = frequency;
  int axis = 0;
  for (double& f : nearest) {
    const double step = stride / lengths[axis];
    if (!fits(f, axis++)) f = std::max(std::round(f / step), 1.0) * step;
  }
  if (nearest == frequency || !is_uniform(frequency)) return nearest;
  for (const double f : nearest) {
    if (fits(f, 0) && fits(f, 1) && fits(f, 2)) return {f, f, f};
  }
  return nearest;
}

/// The nearest rotation that is made of right angles.
Vec3 squared_up(const Vec3& degrees) {
  const glm::dmat3 given(rotation(degrees));
  Vec3 nearest{};
  double best = -3;
  for (const double y : {0, 90, -90, 180}) {
    for (const double x : {0, 90, -90, 180}) {
      for (const double z : {0, 90, -90, 180}) {
        const glm::dmat3 between = glm::transpose(glm::dmat3(rotation({x, y, z}))) * given;
        const double trace = between[0][0] + between[1][1] + between[2][2];
        if (trace <= best + 1e-9) continue;
        best = trace;
        nearest = {x, y, z};
      }
    }
  }
  return nearest;
}

/// Rings repeat where the radius is the same all over the box, or where it is just one coordinate.
bool rings_are_flat(const PatternTerms& terms, const RepeatBox& box) {
  const Box q = Box{box.corner, box.corner + box.lengths}.mapped(terms.to_pattern);
  const auto is_radius = [&](int axis, int other) {
    return q.low[other] == 0 && q.high[other] == 0 && (q.low[axis] >= 0 || q.high[axis] <= 0);
  };
  const auto [first, second] = terms.across;
  return q.size()[first] + q.size()[second] == 0 || is_radius(first, second) ||
         is_radius(second, first);
}

bool repeats(const Pattern& pattern, const RepeatBox& box) {
  const PatternTerms terms(pattern);
  for (int axis = 0; axis < 3; ++axis) {
    const glm::dvec3 periods =
        glm::dvec3(terms.to_pattern[axis]) * axes_read(pattern) * box.lengths[axis];
    if (!is_whole(periods.x) || !is_whole(periods.y) || !is_whole(periods.z)) return false;
  }
  return pattern.kind != PatternKind::rings || rings_are_flat(terms, box);
}

/// Rotated and scaled a little, until whole numbers of its waves cross each side. So veins keep
/// their slant. This sees to one axis of the pattern, and a second may or may not then repeat.
Pattern slanted(Pattern pattern, const glm::dvec3& lengths) {
  const PatternTerms terms(pattern);
  const glm::dvec3 wave(glm::transpose(terms.to_pattern)[terms.row]);
  const glm::dvec3 periods = wave * lengths;
  glm::dvec3 whole = glm::round(periods);
  const int most = largest_axis(glm::abs(periods));
  if (whole == glm::dvec3(0)) whole[most] = glm::sign(periods[most]);
  const glm::dvec3 wanted = glm::mix(wave, whole / lengths, glm::bvec3(lengths));
  if (wanted == wave) return pattern;
  for (double& frequency : pattern.frequency) frequency *= glm::length(wanted) / glm::length(wave);
  // Two mirrors make the least rotation from one direction to the other.
  const auto mirror = [](const glm::dvec3& normal) {
    return glm::dmat3(1) - 2.0 * glm::outerProduct(normal, normal) / glm::dot(normal, normal);
  };
  pattern.rotation =
      degrees_of(mirror(wanted) * mirror(glm::normalize(wave) + glm::normalize(wanted)) *
                 glm::dmat3(rotation(pattern.rotation)));
  return pattern;
}

/// The box's lengths along the pattern's own axes, or 0 along one that it does not read.
glm::dvec3 lengths_read(const Pattern& pattern, const glm::dvec3& lengths) {
  return glm::abs(lengths * glm::dmat3(rotation(pattern.rotation))) * axes_read(pattern);
}

/// With its axes along those of the box.
Pattern squared(Pattern pattern, const glm::dvec3& lengths) {
  pattern.rotation = squared_up(pattern.rotation);
  pattern.frequency = nearest_frequency(pattern.frequency, lengths_read(pattern, lengths), 1);
  return pattern;
}

/// Of a squared pattern that varies. Its levels repeat only after a power of two of its periods.
Pattern in_powers_of_two(Pattern pattern, const glm::dvec3& lengths) {
  const glm::dvec3 own_lengths = lengths_read(pattern, lengths);
  int axis = 0;
  for (double& frequency : pattern.frequency) {
    const double periods = std::round(frequency * own_lengths[axis++]);
    if (periods > 0) frequency *= std::exp2(std::round(std::log2(periods))) / periods;
  }
  return pattern;
}

/// Of squared rings. Seen from far enough they are flat layers, as in a plank that is sawn along a
/// radius. The trunk moves by whole lengths of the box, which leaves each ring in its place.
Pattern as_plank(Pattern rings, const RepeatBox& box) {
  const glm::dmat3 axes_of_rings(rotation(rings.rotation));
  glm::dvec3 sides = box.lengths;
  sides[box.facing] = 0;
  const glm::dvec3 widths = glm::abs(sides * axes_of_rings);
  auto [outward, unused] = PatternTerms(rings).across;
  if (widths[unused] > widths[outward]) std::swap(outward, unused);
  rings.frequency.at(static_cast<std::size_t>(unused)) = 0;
  const glm::dvec3 origin = to_glm(rings.origin);
  const glm::dvec3 plank = axes_of_rings[outward] * widths[outward];
  const double planks = glm::dot(box.corner - origin, plank) / glm::dot(plank, plank);
  rings.origin = to_vec3(origin + (std::round(planks) - planks_from_trunk) * plank);
  return rings;
}

/// A picture is less than a period high, or more, by its shape.
Pattern whole_pictures(Pattern pattern, const RepeatBox& box) {
  const bool by_uvs = pattern.projection == Projection::uv;
  const auto up = static_cast<std::size_t>(PatternTerms(pattern).across[1]);
  const double shape = by_uvs ? 1 : double(pattern.image.width()) / pattern.image.height();
  Pattern in_periods = pattern;
  in_periods.frequency[up] *= shape;
  if (repeats(in_periods, box)) return pattern;
  pattern = squared(in_periods, box.lengths);
  pattern.frequency[up] /= shape;
  return pattern;
}

/// A tile need not lie in the pattern's own plane.
Pattern nearest_on_a_box(Pattern pattern, const Noise& noise, RepeatBox box) {
  const auto into_plane = [&] {
    const BoxSides sides(pattern);
    return glm::dmat3(sides.rotation_of(sides.side_of(glm::dmat3(1)[box.facing])));
  };
  if (into_plane() != glm::dmat3(1)) {
    pattern.rotation = squared_up(pattern.rotation);
    box.lengths = glm::abs(into_plane() * box.lengths);
  }
  pattern.projection = Projection::plane;
  pattern = nearest_repeating(pattern, noise, box);
  pattern.projection = Projection::box;
  return pattern;
}

}  // namespace

bool has_periods(const Pattern& pattern) {
  return pattern.kind != PatternKind::none && extent_of(pattern) == Extent::periodic;
}

glm::dvec3 axes_read(const Pattern& pattern) {
  const bool along = row_of(patterns, pattern.kind).reads == Reads::along;
  glm::dvec3 read(along ? 0 : 1);
  read[PatternTerms(pattern).axis] = along ? 1 : 0;
  return read;
}

int cells_in_a_repeat(const Noise& noise) {
  return noise.basis == Basis::simplex ? simplex_stride(noise.dimensions) : 1;
}

Noise nearest_repeating(Noise noise) {
  if (noise.repeat == Vec3{}) return noise;
  glm::dvec3 lengths = to_glm(noise.repeat);
  for (int axis = noise.dimensions; axis < 3; ++axis) lengths[axis] = 0;
  // The lattice has to lie along the axes, but its grain can still run the way that it did.
  if (noise.rotation != Vec3{})
    noise.frequency = to_vec3(
        glm::abs(glm::dmat3(rotation(squared_up(noise.rotation))) * to_glm(noise.frequency)));
  noise.rotation = {};
  noise.frequency = nearest_frequency(noise.frequency, lengths, cells_in_a_repeat(noise));
  if (noise.octaves > 1 && !is_whole(noise.lacunarity))
    noise.lacunarity = std::max(std::round(noise.lacunarity), 2.0);
  return noise;
}

Pattern nearest_repeating(const Pattern& pattern, const Noise& noise, const RepeatBox& box) {
  if (projection_of(pattern) == Projection::box) return nearest_on_a_box(pattern, noise, box);
  if (pattern.kind == PatternKind::picture) return whole_pictures(pattern, box);
  if (varies(pattern)) return in_powers_of_two(squared(pattern, box.lengths), box.lengths);
  if (!has_periods(pattern) || repeats(pattern, box)) return pattern;
  if (pattern.kind == PatternKind::rings) return as_plank(squared(pattern, box.lengths), box);
  // Noise with a grain has been squared up, and the pattern must follow it.
  const Pattern slant = slanted(pattern, box.lengths);
  return is_uniform(noise.frequency) && repeats(slant, box) ? slant : squared(pattern, box.lengths);
}

}  // namespace ffnoise
