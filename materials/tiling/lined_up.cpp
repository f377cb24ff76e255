#include "materials/tiling/lined_up.hpp"

#include <algorithm>
#include <optional>

#include "materials/patterns/pattern.hpp"

namespace ffnoise {
namespace {

/// A period of one holds at most so many of another that it is lined up with.
constexpr double most_periods = 16;

bool are_lined_up(const TiledPattern& a, const TiledPattern& b) {
  if (!has_periods(a.pattern) || !has_periods(b.pattern) ||
      projection_of(a.pattern) != projection_of(b.pattern) ||
      a.pattern.rotation != b.pattern.rotation)
    return false;
  const glm::dvec3 shared = axes_read(a.pattern) * axes_read(b.pattern);
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::minmax(
        {to_glm(a.pattern.frequency)[axis] / a.scale, to_glm(b.pattern.frequency)[axis] / b.scale});
    if (shared[axis] > 0 && low != high && !(high <= most_periods * low && is_whole(high / low)))
      return false;
  }
  return largest(shared) > 0;
}

/// A stretch along the patterns' own axes, about a point, which is then rotated and moved.
struct Change {
  /// The one that takes a pattern to `after`.
  Change(const TiledPattern& before, const Pattern& after)
      : from(to_glm(before.pattern.origin) * before.scale),
        to(to_glm(after.origin) * before.scale),
        new_rotation(after.rotation) {
    for (int axis = 0; axis < 3; ++axis) {
      const double was = to_glm(before.pattern.frequency)[axis];
      if (was > 0) factors[axis] = to_glm(after.frequency)[axis] / was;
    }
  }

  [[nodiscard]] Pattern of(const TiledPattern& tiled) const {
    Pattern pattern = tiled.pattern;
    const glm::dvec3 origin = to_glm(pattern.origin);
    const glm::dvec3 periods =
        (origin - from / tiled.scale) * glm::dmat3(rotation(pattern.rotation));
    const glm::dvec3 shrunk = glm::mix(periods, periods / factors, glm::bvec3(factors));
    const glm::dvec3 moved = to / tiled.scale + glm::dmat3(rotation(new_rotation)) * shrunk;
    if (glm::distance(moved, origin) > 1e-12) pattern.origin = to_vec3(moved);
    pattern.frequency = to_vec3(to_glm(pattern.frequency) * factors);
    pattern.rotation = new_rotation;
    return pattern;
  }

  glm::dvec3 factors{1};
  glm::dvec3 from, to;  ///< In the mesh's units.
  Vec3 new_rotation;
};

/// If all of them then repeat, but for what each needs along axes that only it reads.
std::optional<std::vector<Pattern>> changed_alike(const std::vector<TiledPattern>& group,
                                                  const Change& change) {
  std::vector<Pattern> changed;
  for (const TiledPattern& one : group) {
    const Pattern wanted = change.of(one);
    const Pattern& got = changed.emplace_back(nearest_repeating(wanted, one.noise, one.box));
    glm::dvec3 shared(0);
    for (const TiledPattern& other : group)
      shared += &other != &one ? axes_read(other.pattern) : glm::dvec3(0);
    const glm::dvec3 slip =
        glm::abs(to_glm(got.frequency) - to_glm(wanted.frequency)) * axes_read(wanted) * shared;
    if (got.rotation != wanted.rotation || largest(slip) > 1e-9 * largest(to_glm(wanted.frequency)))
      return std::nullopt;
  }
  return changed;
}

/// Tries the change that each would take alone; then those that each takes after another's.
std::vector<Pattern> nearest_for(const std::vector<TiledPattern>& group) {
  std::vector<Pattern> alone;
  std::vector<Change> changes;
  changes.reserve(group.size());
  for (const TiledPattern& one : group)
    changes.emplace_back(one,
                         alone.emplace_back(nearest_repeating(one.pattern, one.noise, one.box)));
  const std::size_t most_tries = group.size() > 1 ? 4 * group.size() * group.size() : 0;
  for (std::size_t i = 0; i < std::min(changes.size(), most_tries); ++i) {
    if (auto changed = changed_alike(group, changes[i])) return std::move(*changed);
    for (const TiledPattern& one : group)
      changes.emplace_back(one, nearest_repeating(changes[i].of(one), one.noise, one.box));
  }
  return alone;
}

}  // namespace

std::vector<Pattern> nearest_repeating_together(const std::vector<TiledPattern>& all) {
  std::vector<Pattern> results(all.size());
  std::vector<bool> done(all.size());
  for (std::size_t first = 0; first < all.size(); ++first) {
    if (done[first]) continue;
    std::vector<std::size_t> numbers{first};
    std::vector<TiledPattern> group{all[first]};
    for (std::size_t i = first + 1; i < all.size(); ++i) {
      if (done[i] || !are_lined_up(all[first], all[i])) continue;
      done[numbers.emplace_back(i)] = true;
      group.push_back(all[i]);
    }
    const std::vector<Pattern> nearest = nearest_for(group);
    for (std::size_t k = 0; k < numbers.size(); ++k) results[numbers[k]] = nearest[k];
  }
  return results;
}

}  // namespace ffnoise
