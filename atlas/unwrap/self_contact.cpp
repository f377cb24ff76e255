#include "atlas/unwrap/self_contact.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// In margins. Stretch alone cannot bring points this far apart within one margin.
constexpr double well_apart = 2.5;
/// In margins. The loops of a tight coil have borders that lie on each other and never cross.
constexpr double touching = 0.01;

struct BorderTest {
  const Skin& skin;
  const Places& places;
  double margin;

  /// Whether the ends of edge `b` are on either side of the line through edge `a`.
  [[nodiscard]] bool straddles(std::uint32_t a, std::uint32_t b) const {
    const glm::dvec2 way = places[next_corner(a)] - places[a];
    const double first = wedge(way, places[b] - places[a]);
    const double second = wedge(way, places[next_corner(b)] - places[a]);
    const double rounding = 1e-9 * margin * glm::length(way);
    return std::min(first, second) < -rounding && std::max(first, second) > rounding;
  }

  [[nodiscard]] bool comes_near(std::uint32_t corner, std::uint32_t edge) const {
    const std::uint32_t end = next_corner(edge);
    const double share = nearest_share(places[corner], places[edge], places[end]);
    const double flat = glm::distance(places[corner], glm::mix(places[edge], places[end], share));
    if (flat >= margin) return false;
    const double solid = glm::distance(skin.point_at(corner),
                                       glm::mix(skin.point_at(edge), skin.point_at(end), share));
    return solid > well_apart * margin * (flat < touching * margin ? touching : 1);
  }

  /// Goes round the point of a border's corner, through the chart, to the border again. Gives the
  /// last face if that takes more than a full circle, as it does at a small hole that has closed
  /// up.
  [[nodiscard]] std::optional<std::uint32_t> winds_past(std::uint32_t corner,
                                                        const Indices& sorted_border) const {
    for (double angle = 0;;) {
      const std::uint32_t arriving = next_corner(next_corner(corner));
      const glm::dvec2 from = places[next_corner(corner)] - places[corner];
      const glm::dvec2 to = places[arriving] - places[corner];
      angle += std::atan2(wedge(from, to), glm::dot(from, to));
      if (angle > 2 * pi + 1e-6) return corner / 3;
      if (std::binary_search(sorted_border.begin(), sorted_border.end(), arriving))
        return std::nullopt;
      corner = skin.twins[arriving];
    }
  }

  [[nodiscard]] bool meet(std::uint32_t a, std::uint32_t b) const {
    if (a / 3 == b / 3) return false;
    // Where three faces share an edge, two may be on the same side of it.
    const bool same = skin.corners[a] == skin.corners[b] &&
                      skin.corners[next_corner(a)] == skin.corners[next_corner(b)];
    return same || (straddles(a, b) && straddles(b, a)) || comes_near(a, b) || comes_near(b, a);
  }
};

}  // namespace

std::optional<std::pair<std::uint32_t, std::uint32_t>> find_self_contact(const Skin& skin,
                                                                         const Places& places,
                                                                         Indices border,
                                                                         double margin) {
  const BorderTest test{skin, places, margin};
  std::sort(border.begin(), border.end());
  for (const std::uint32_t corner : border) {
    if (const auto face = test.winds_past(corner, border)) return std::pair(corner / 3, *face);
  }
  const auto low = [&](std::uint32_t a) { return glm::min(places[a], places[next_corner(a)]); };
  const auto high = [&](std::uint32_t a) { return glm::max(places[a], places[next_corner(a)]); };
  std::sort(border.begin(), border.end(),
            [&](auto a, auto b) { return std::pair(low(a).x, a) < std::pair(low(b).x, b); });
  for (auto a = border.begin(); a != border.end(); ++a) {
    const glm::dvec2 from = low(*a) - margin;
    const glm::dvec2 to = high(*a) + margin;
    for (auto b = a + 1; b != border.end() && low(*b).x <= to.x; ++b) {
      if (low(*b).y <= to.y && high(*b).y >= from.y && test.meet(*a, *b))
        return std::pair(*a / 3, *b / 3);
    }
  }
  return std::nullopt;
}

}  // namespace ffnoise
