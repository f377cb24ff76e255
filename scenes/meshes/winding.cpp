#include "scenes/meshes/winding.hpp"

#include <algorithm>
#include <limits>

namespace ffnoise {
namespace {

constexpr std::uint32_t no_twin = std::numeric_limits<std::uint32_t>::max();

std::uint32_t next_corner(std::uint32_t corner) {
  return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/// For the edge that leaves each corner, the same edge in the one other triangle that has it.
std::vector<std::uint32_t> twin_edges(const std::vector<std::uint32_t>& corners) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> edges;
  edges.reserve(corners.size());
  for (std::uint32_t corner = 0; corner < corners.size(); ++corner) {
    const auto [low, high] = std::minmax(corners[corner], corners[next_corner(corner)]);
    edges.emplace_back(std::uint64_t{low} << 32U | high, corner);
  }
  std::sort(edges.begin(), edges.end());
  std::vector<std::uint32_t> twins(corners.size(), no_twin);
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
    while (end < edges.size() && edges[end].first == edges[first].first) ++end;
    if (end - first != 2) continue;
    twins[edges[first].second] = edges[first + 1].second;
    twins[edges[first + 1].second] = edges[first].second;
  }
  return twins;
}

}  // namespace

void wind_alike(std::vector<std::uint32_t>& corners) {
  const std::vector<std::uint32_t> twins = twin_edges(corners);
  const std::size_t count = corners.size() / 3;
  std::vector<bool> seen(count);
  std::vector<bool> turned(count);
  std::vector<std::uint32_t> waiting;
  for (std::uint32_t start = 0; start < count; ++start) {
    if (!seen[start]) waiting.push_back(start);
    seen[start] = true;
    while (!waiting.empty()) {
      const std::uint32_t triangle = waiting.back();
      waiting.pop_back();
      for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
        const std::uint32_t twin = twins[edge];
        if (twin == no_twin || seen[twin / 3]) continue;
        // Neighbours that wind alike run along their shared edge in opposite directions.
        turned[twin / 3] = turned[triangle] != (corners[twin] == corners[edge]);
        seen[twin / 3] = true;
        waiting.push_back(twin / 3);
      }
    }
  }
  for (std::size_t triangle = 0; triangle < count; ++triangle) {
    if (turned[triangle]) std::swap(corners[3 * triangle + 1], corners[3 * triangle + 2]);
  }
}

}  // namespace ffnoise
