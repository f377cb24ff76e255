#include "multipass/geometry/topology.hpp"

#include <array>

namespace ffnoise {

Indices first_of_doubles(const Indices& corners) {
  std::vector<std::array<std::uint32_t, 3>> keys;
  for (std::size_t i = 0; i < corners.size(); i += 3) {
    keys.push_back({corners[i], corners[i + 1], corners[i + 2]});
    std::sort(keys.back().begin(), keys.back().end());
  }
  Indices firsts(keys.size());
  std::uint32_t first = nothing;
  for (const std::uint32_t triangle :
       sorted_by(keys.size(), [&](std::uint32_t i) { return keys[i]; })) {
    if (first == nothing || keys[triangle] != keys[first]) first = triangle;
    firsts[triangle] = first;
  }
  return firsts;
}

Indices twin_edges(const Indices& corners) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> edges;
  edges.reserve(corners.size());
  for (std::uint32_t corner = 0; corner < corners.size(); ++corner) {
    const auto [low, high] = std::minmax(corners[corner], corners[next_corner(corner)]);
    edges.emplace_back(std::uint64_t{low} << 32U | high, corner);
  }
  std::sort(edges.begin(), edges.end());
  Indices twins(corners.size(), nothing);
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
    while (end < edges.size() && edges[end].first == edges[first].first) ++end;
    if (end - first != 2) continue;
    twins[edges[first].second] = edges[first + 1].second;
    twins[edges[first + 1].second] = edges[first].second;
  }
  return twins;
}

void wind_alike(Indices& corners) {
  const Indices twins = twin_edges(corners);
  const std::size_t count = corners.size() / 3;
  std::vector<bool> seen(count);
  std::vector<bool> turned(count);
  Indices waiting;
  for (std::uint32_t start = 0; start < count; ++start) {
    if (!seen[start]) waiting.push_back(start);
    seen[start] = true;
    while (!waiting.empty()) {
      const std::uint32_t triangle = waiting.back();
      waiting.pop_back();
      for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
        const std::uint32_t twin = twins[edge];
        if (twin == nothing || seen[twin / 3]) continue;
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
