// Sharing the memory and the budget out among the meshes.
//
// All meshes get one softness, the least at which their tiles fit the memory. Those that move get
// more if their key frames would not be made in time. Each softness comes down again only when
// there is room to spare, so that it does not go to and fro.
#pragma once

#include <list>
#include <map>

#include "surface_cache/filler.hpp"
#include "surface_cache/wishes.hpp"

namespace ffnoise::cache {

struct Softness {
  int for_memory = 0;
  int for_motion = 0;
  int least = 0;  ///< Of each. Below 0 the texels are narrower than usual.
};

/// Of one refresh.
class Allotment {
 public:
  Allotment(std::list<CachedSurface>& surfaces, std::uint64_t frame);

  /// The least softness within so many bytes of tiles, and so many texels a frame.
  Softness settle(Softness last, std::size_t bytes, std::size_t texels);
  /// Marks the key frames that are wanted at a softness, and returns those that are missing, the
  /// most needed first.
  std::vector<Order> orders(const Softness& softness);

 private:
  struct Entry {
    CachedSurface* surface;
    std::map<int, Wishes> by_softness{};
  };

  const Wishes& wishes_of(Entry& entry, const Softness& softness) const;
  double bytes_wanted(const Softness& softness);
  double texels_renewed(const Softness& softness);

  std::vector<Entry> entries_;
  std::uint64_t frame_;
};

}  // namespace ffnoise::cache
