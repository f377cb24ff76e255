#include "atlas/draw/short_batches.hpp"

#include <algorithm>
#include <limits>

namespace ffnoise {

std::vector<ShortBatch> short_batches(const AtlasPage& page) {
  std::vector<ShortBatch> batches;
  for (auto first = page.indices.begin(), end = first; first != page.indices.end(); first = end) {
    std::uint32_t low = *first;
    std::uint32_t high = *first;
    for (; end != page.indices.end(); end += 3) {
      const auto [lower, higher] = std::minmax({low, high, end[0], end[1], end[2]});
      if (higher - lower > std::numeric_limits<std::uint16_t>::max()) break;
      low = lower;
      high = higher;
    }
    ShortBatch& batch = batches.emplace_back(ShortBatch{low, high - low + 1, {}});
    for (auto index = first; index != end; ++index)
      batch.indices.push_back(static_cast<std::uint16_t>(*index - low));
  }
  return batches;
}

}  // namespace ffnoise
