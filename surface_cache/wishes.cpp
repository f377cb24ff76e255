#include "surface_cache/wishes.hpp"

#include "surface_cache/geometry/viewpoint.hpp"
#include "surface_cache/roughness.hpp"

namespace ffnoise::cache {
namespace {

/// In pixels, with no softness.
constexpr double widest_texel = 1.55;

/// A way of looking from a sighting's eye.
struct Gaze {
  double widening;
  double coarser;  ///< By so many levels.
  double weight;   ///< Of its pixels.
  bool sees_hidden_sides;
};

/// The first is the draw's own. The second is for something to show in what comes into view, and
/// where a key frame is late.
constexpr std::array<Gaze, 2> gazes{{{1, 0, 1, false}, {1.8, 3, 0.25, true}}};

/// A blur of more levels looks no worse.
constexpr double most_blur = 3;

/// Nothing, if the base will do.
std::optional<int> level_for(const CachedSurface& surface, const Square& leaf,
                             const Glimpse& glimpse, const Gaze& gaze, int softness) {
  const double sharp = std::ceil(glimpse.level - std::log2(widest_texel) - gaze.coarser -
                                 double(softness) / steps_a_level);
  // The base does not move, which shows until it is down to a pixel.
  const double by_the_base =
      surface.timeline.pace().moves() ? std::log2(tile_side) : CachedSurface::base_mipmap;
  if (!(sharp > -by_the_base)) return std::nullopt;
  const int level = static_cast<int>(glm::clamp(sharp, 0.0, double{deepest_level}));
  return level > 0 && surface.tree.roughness_at(leaf, level - 1) <= smooth ? level - 1 : level;
}

/// Calls `visit(leaf, level that it wants, pixels)`. It may split the leaf.
template <class Function>
void for_each_demand(CachedSurface& surface, const Sighting& sighting, int softness,
                     const Function& visit) {
  for (const Gaze& gaze : gazes) {
    const Viewpoint viewpoint(sighting.view, gaze.widening);
    const Side side = gaze.sees_hidden_sides ? Side::both : sighting.side;
    viewpoint.for_each_leaf(surface.tree.root(), side, [&](Node& leaf, const Glimpse& glimpse) {
      if (const std::optional<int> level = level_for(surface, leaf.square, glimpse, gaze, softness))
        visit(leaf, *level, glimpse.pixels * gaze.weight);
    });
  }
}

void wish_for_tile(CachedSurface& surface, const Square& square, double benefit,
                   const Moment& moment, const Schedule& schedule, Wishes& wishes) {
  const auto add = [&](double seconds, Urgency urgency) -> Wish& {
    Wish& wish = wishes[{square, seconds}];
    wish.urgency = std::min(wish.urgency, urgency);
    wish.benefit += benefit;
    return wish;
  };
  const auto tile = surface.tiles.find(square);
  std::vector<double> now = schedule.now;
  if (tile != surface.tiles.end()) {
    const Rendering rendering = surface.timeline.rendering(tile->second, moment);
    if (rendering.fit == Rendering::Fit::right)
      now = {rendering.earlier->first, rendering.later->first};
  }
  for (const double seconds : now)
    add(seconds, schedule.next.empty() ? Urgency::next_frame : Urgency::past_frame);
  for (const double seconds : schedule.next) add(seconds, Urgency::next_frame);
  if (schedule.ahead) add(*schedule.ahead, Urgency::later_frame);
  const bool has_whole_loop = schedule.in_a_loop > 0 && tile != surface.tiles.end() &&
                              tile->second.size() >= schedule.in_a_loop;
  if (!schedule.next.empty() && !has_whole_loop)
    wishes[{square, schedule.next[0]}].renewal = schedule.renewal;
}

}  // namespace

bool refine(CachedSurface& surface, int softness, std::uint64_t frame) {
  bool changed = false;
  for (const Sighting& sighting : surface.last_sightings) {
    for_each_demand(surface, sighting, softness, [&](Node& leaf, int level, double /*pixels*/) {
      if (level >= leaf.square.level) leaf.needed = frame;
      if (level <= leaf.square.level) return;
      surface.tree.split(leaf);
      for (Node& child : leaf.children) child.needed = frame;
      changed = true;
    });
  }
  return changed;
}

Wishes wishes_for(CachedSurface& surface, int softness) {
  Wishes wishes;
  for (const Sighting& sighting : surface.last_sightings) {
    std::map<Square, double> benefits;
    for_each_demand(surface, sighting, softness, [&](const Node& leaf, int level, double pixels) {
      level = std::min(level, leaf.square.level);
      const std::optional<ShownTile> shown = surface.best_tile(leaf.square, level, sighting.moment);
      const double blur = !shown || shown->rendering.fit == Rendering::Fit::stale
                              ? most_blur
                              : std::min<double>(level - shown->square.level, most_blur);
      // A tile that is as fine will do for now; but one that moves will not do for long.
      const double least_blur = surface.timeline.pace().moves() ? 1 : 0.1;
      const double roughness =
          surface.tree.roughness_at(leaf.square, shown ? shown->square.level : 0);
      benefits[leaf.square.ancestor(level)] +=
          pixels * std::max(blur, least_blur) * std::max(roughness, smooth);
    });
    const Schedule schedule = surface.timeline.schedule(sighting.moment);
    for (const auto& [square, benefit] : benefits)
      wish_for_tile(surface, square, benefit, sighting.moment, schedule, wishes);
  }
  return wishes;
}

}  // namespace ffnoise::cache
