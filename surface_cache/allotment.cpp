#include "surface_cache/allotment.hpp"

namespace ffnoise::cache {
namespace {

/// By then no tile is wanted.
constexpr int most_softness = steps_a_level * (deepest_level + 8);
/// Of what is allowed. A softness comes down only if no more than this would then be used.
constexpr double share_to_sharpen = 0.9;
/// Of the budget. The rest is for what comes into view.
constexpr double share_for_motion = 0.8;

/// `amount(softness)` is what would be used.
template <class Function>
int least_within(double allowed, int softness, int least, const Function& amount) {
  const int last = softness;
  while (softness < most_softness && amount(softness) > allowed) ++softness;
  if (softness > last) return softness;
  while (softness > least && amount(softness - 1) <= share_to_sharpen * allowed) --softness;
  return softness;
}

}  // namespace

Allotment::Allotment(std::list<CachedSurface>& surfaces, std::uint64_t frame) : frame_(frame) {
  for (CachedSurface& surface : surfaces) {
    if (!surface.last_sightings.empty()) entries_.push_back({&surface});
  }
}

const Wishes& Allotment::wishes_of(Entry& entry, const Softness& softness) const {
  CachedSurface& surface = *entry.surface;
  const int its = std::max(softness.for_memory,
                           surface.timeline.pace().moves() ? softness.for_motion : softness.least);
  if (const auto known = entry.by_softness.find(its); known != entry.by_softness.end())
    return known->second;
  // Smaller leaves are judged more exactly, which can change what any softness wishes for.
  if (refine(surface, its, frame_)) entry.by_softness.clear();
  return entry.by_softness[its] = wishes_for(surface, its);
}

double Allotment::bytes_wanted(const Softness& softness) {
  double sum = 0;
  for (Entry& entry : entries_)
    sum += static_cast<double>(wishes_of(entry, softness).size() *
                               entry.surface->form.bytes(tile_side));
  return sum;
}

double Allotment::texels_renewed(const Softness& softness) {
  double sum = 0;
  for (Entry& entry : entries_) {
    if (!entry.surface->timeline.pace().moves()) continue;
    for (const auto& [key_frame, wish] : wishes_of(entry, softness))
      sum += wish.renewal * tile_texels;
  }
  return sum;
}

Softness Allotment::settle(Softness last, std::size_t bytes, std::size_t texels) {
  // Too small a budget still moves the coarsest tiles, if jerkily.
  const double coarsest = tile_texels * static_cast<double>(entries_.size());
  const int for_motion =
      least_within(std::max(share_for_motion * static_cast<double>(texels), coarsest),
                   last.for_motion, last.least, [&](int softness) {
                     return texels_renewed({last.for_memory, softness, last.least});
                   });
  const int for_memory =
      least_within(static_cast<double>(bytes), last.for_memory, last.least, [&](int softness) {
        return bytes_wanted({softness, for_motion, last.least});
      });
  return {for_memory, for_motion, last.least};
}

std::vector<Order> Allotment::orders(const Softness& softness) {
  std::vector<std::pair<Wish, Order>> missing;
  for (Entry& entry : entries_) {
    auto& tiles = entry.surface->tiles;
    for (const auto& [name, wish] : wishes_of(entry, softness)) {
      const auto& [square, seconds] = name;
      const auto tile = tiles.find(square);
      if (tile != tiles.end() && tile->second.count(seconds) > 0) {
        tile->second.at(seconds).wanted = frame_;
      } else {
        missing.push_back({wish, {entry.surface, square, seconds}});
      }
    }
  }
  std::vector<Order> orders;
  for (const std::uint32_t i : sorted_by(missing.size(), [&](std::uint32_t k) {
         return std::pair(missing[k].first.urgency, -missing[k].first.benefit);
       }))
    orders.push_back(missing[i].second);
  return orders;
}

}  // namespace ffnoise::cache
