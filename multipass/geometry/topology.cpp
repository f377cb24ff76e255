#include "multipass/geometry/topology.hpp"

#include <array>

namespace ffnoise {
namespace {

/// Calls `visit(first, end)` for each run of the numbers below `count` that have equal keys. A key
/// starts with a point, and few start with the same one, so they are first dealt out by that.
template <class Key, class Function>
void for_each_equal_run(std::size_t count, const Key& key, const Function& visit) {
  Indices starts;
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::size_t point = key(i)[0];
    starts.resize(std::max(starts.size(), point + 2));
    ++starts[point];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Indices order(count);
  for (auto i = static_cast<std::uint32_t>(count); i-- > 0;) order[--starts[key(i)[0]]] = i;
  for (std::size_t point = 0; point + 1 < starts.size(); ++point) {
    std::sort(order.data() + starts[point], order.data() + starts[point + 1],
              [&](std::uint32_t a, std::uint32_t b) {
                return std::pair(key(a), a) < std::pair(key(b), b);
              });
  }
  for (auto first = order.begin(), end = first; first != order.end(); first = end) {
    while (end != order.end() && key(*end) == key(*first)) ++end;
    visit(first, end);
  }
}

}  // namespace

Indices first_of_doubles(const Indices& corners) {
  std::vector<std::array<std::uint32_t, 3>> keys;
  for (std::size_t i = 0; i < corners.size(); i += 3) {
    keys.push_back({corners[i], corners[i + 1], corners[i + 2]});
    std::sort(keys.back().begin(), keys.back().end());
  }
  Indices firsts(keys.size());
  for_each_equal_run(
      keys.size(), [&](std::uint32_t i) { return keys[i]; },
      [&](auto first, auto end) {
        std::for_each(first, end, [&](auto i) { firsts[i] = *first; });
      });
  return firsts;
}

Indices edge_rings(const Indices& corners) {
  const auto ends_of = [&](std::uint32_t corner) {
    const auto [low, high] = std::minmax(corners[corner], corners[next_corner(corner)]);
    return std::array{low, high};
  };
  Indices rings(corners.size());
  for_each_equal_run(corners.size(), ends_of, [&](auto first, auto end) {
    for (auto one = first; one != end; ++one) rings[*one] = one + 1 != end ? one[1] : *first;
  });
  return rings;
}

Indices twin_edges(const Indices& corners) {
  const Indices rings = edge_rings(corners);
  Indices twins(corners.size(), nothing);
  for (std::uint32_t corner = 0; corner < rings.size(); ++corner) {
    if (rings[corner] != corner && rings[rings[corner]] == corner) twins[corner] = rings[corner];
  }
  return twins;
}

void wind_alike(Indices& corners) {
  const Indices twins = twin_edges(corners);
  const std::size_t count = corners.size() / 3;
  std::vector<bool> seen(count);
  std::vector<bool> flipped(count);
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
        flipped[twin / 3] = flipped[triangle] != (corners[twin] == corners[edge]);
        seen[twin / 3] = true;
        waiting.push_back(twin / 3);
      }
    }
  }
  for (std::size_t triangle = 0; triangle < count; ++triangle) {
    if (flipped[triangle]) std::swap(corners[3 * triangle + 1], corners[3 * triangle + 2]);
  }
}

}  // namespace ffnoise
