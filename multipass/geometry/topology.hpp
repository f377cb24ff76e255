// How triangles meet. `corners` holds three point numbers for each triangle.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <tuple>
#include <vector>

namespace ffnoise {

using Indices = std::vector<std::uint32_t>;

inline constexpr std::uint32_t nothing = std::numeric_limits<std::uint32_t>::max();

constexpr std::uint32_t next_corner(std::uint32_t corner) {
  return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/// The numbers from 0 in the order of their keys. Those with equal keys keep their own order.
template <class Key>
Indices sorted_by(std::size_t count, const Key& key) {
  Indices order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return key(a) < key(b); });
  return order;
}

/// Appends each different one of `places` to `points`, and returns where each is there. A point
/// has three components or four.
template <class Point>
Indices weld(const std::vector<Point>& places, std::vector<Point>& points) {
  Indices numbers(places.size());
  const auto key = [&](std::uint32_t i) {
    return std::tie(places[i].x, places[i].y, places[i].z, places[i][Point::length() - 1]);
  };
  for (const std::uint32_t i : sorted_by(places.size(), key)) {
    if (points.empty() || points.back() != places[i]) points.push_back(places[i]);
    numbers[i] = static_cast<std::uint32_t>(points.size() - 1);
  }
  return numbers;
}

/// For each triangle, the first that has the same three points; most often itself.
Indices first_of_doubles(const Indices& corners);

/// For the edge that leaves each corner, the same edge in the next triangle that has it. Following
/// these leads back to the start.
Indices edge_rings(const Indices& corners);

/// For the edge that leaves each corner, the same edge in the one other triangle that has it; or
/// `nothing`.
Indices twin_edges(const Indices& corners);

/// Flips triangles until those that share an edge wind the same way.
void wind_alike(Indices& corners);

}  // namespace ffnoise
