#include "atlas/unwrap/charts.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "atlas/unwrap/self_contact.hpp"
#include "core/parallel.hpp"

namespace ffnoise {
namespace {

/// In a right angle.
constexpr int directions_tried = 16;
/// Over its length.
constexpr double ribbon_width = 0.1;

/// The faces that are to be parted, and the two sides that they go to.
template <class Function>
std::array<Indices, 2> parted(const Indices& faces, const Function& goes_first) {
  std::array<Indices, 2> sides;
  for (const std::uint32_t face : faces) sides[goes_first(face) ? 0 : 1].push_back(face);
  return sides;
}

bool fits(const Chart& chart, const glm::dvec2& room) {
  return chart.size.x <= room.x && chart.size.y <= room.y;
}

}  // namespace

Charts::Charts(Skin whole, double margin, const Progress& progress)
    : skin(std::move(whole)),
      places(skin.corners.size()),
      margin_(margin),
      marks_(skin.face_count()) {
  const std::vector<Region> regions = broad_regions(skin);
  const Progress relaxing = stage_of(progress, 0.4, 0.9);
  in_turns(regions.size(), core_count(), [&](std::size_t thread, const auto& next) {
    while (const std::optional<std::size_t> i = next()) {
      if (thread + 1 == core_count())
        report(relaxing, static_cast<double>(*i) / static_cast<double>(regions.size()));
      project(skin, regions[*i], places);
      relax(skin, regions[*i].faces, places);
    }
  });
  Indices misfits;
  for (const Region& region : regions) {
    const auto [even, uneven] = parted(region.faces, [&](std::uint32_t face) {
      const glm::dvec2 stretch = stretch_of(skin, face, places);
      return stretch.x >= least_stretch && stretch.y <= most_stretch;
    });
    add(even);
    misfits.insert(misfits.end(), uneven.begin(), uneven.end());
  }
  for (const Region& region : narrow_regions(skin, misfits)) {
    project(skin, region, places);
    add(region.faces);
  }
}

bool Charts::fit(const glm::dvec2& room) const {
  return std::all_of(all.begin(), all.end(), [&](const Chart& chart) { return fits(chart, room); });
}

void Charts::cut_to_fit(const glm::dvec2& room) {
  halve([&](const Chart& chart) {
    return fits(chart, room) ? std::nullopt : std::optional(chart.size.x > room.x ? 0 : 1);
  });
}

void Charts::cut_ribbons(double longest) {
  halve([&](const Chart& chart) {
    double area = 0;
    for (const std::uint32_t face : chart.faces) area += skin.areas[face];
    const bool is_curved_ribbon =
        area < ribbon_width * chart.size.x * chart.size.x && area < chart.size.x * chart.size.y / 2;
    return is_curved_ribbon && chart.size.x > longest ? std::optional(0) : std::nullopt;
  });
}

void Charts::halve(const std::function<std::optional<int>(const Chart&)>& axis_of) {
  if (std::none_of(all.begin(), all.end(), axis_of)) return;
  std::vector<Chart> done;
  while (!all.empty()) {
    Chart chart = std::move(all.back());
    all.pop_back();
    // A chart's box has its middle at the origin.
    const std::optional<int> axis = axis_of(chart);
    const auto halves = parted(chart.faces, [&](std::uint32_t face) {
      const auto [a, b, c] = corners_of(face);
      return axis && (places[a] + places[b] + places[c])[*axis] < 0;
    });
    if (halves[0].empty() || halves[1].empty()) {
      done.push_back(std::move(chart));
    } else {
      for (const Indices& half : halves) add(half);
    }
  }
  all = std::move(done);
}

void Charts::add(const Indices& faces) {
  for (std::vector<Chart> waiting = pieces_of(faces); !waiting.empty();) {
    Chart chart = std::move(waiting.back());
    waiting.pop_back();
    const auto contact = find_self_contact(skin, places, chart.border, margin_);
    if (!contact) {
      lay_along_x(chart);
      all.push_back(std::move(chart));
      continue;
    }
    // Each face goes with the one of the two that it is fewer steps from.
    const std::uint32_t open = ++last_mark_;
    for (const std::uint32_t face : chart.faces) marks_[face] = open;
    Indices queue{contact->first, contact->second};
    for (const std::uint32_t face : queue) marks_[face] = ++last_mark_;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const std::uint32_t corner : corners_of(queue[i])) {
        const std::uint32_t next = skin.neighbour(corner);
        if (next != nothing && marks_[next] == open)
          marks_[queue.emplace_back(next)] = marks_[queue[i]];
      }
    }
    for (const Indices& side :
         parted(chart.faces, [&](auto face) { return marks_[face] == last_mark_; })) {
      for (Chart& piece : pieces_of(side)) waiting.push_back(std::move(piece));
    }
  }
}

std::vector<Chart> Charts::pieces_of(const Indices& faces) {
  const std::uint32_t open = ++last_mark_;
  const std::uint32_t taken = ++last_mark_;
  for (const std::uint32_t face : faces) marks_[face] = open;
  std::vector<Chart> pieces;
  for (const std::uint32_t start : faces) {
    if (std::exchange(marks_[start], taken) != open) continue;
    Chart& piece = pieces.emplace_back(Chart{{start}, {}, {}});
    for (std::size_t i = 0; i < piece.faces.size(); ++i) {
      for (const std::uint32_t corner : corners_of(piece.faces[i])) {
        const std::uint32_t next = skin.neighbour(corner);
        if (next == nothing || marks_[next] < open) {
          piece.border.push_back(corner);
        } else if (std::exchange(marks_[next], taken) == open) {
          piece.faces.push_back(next);
        }
      }
    }
  }
  return pieces;
}

void Charts::lay_along_x(Chart& chart) {
  const auto box_at = [&](const glm::dvec2& rotation) {
    Box box;
    for (const std::uint32_t corner : chart.border)
      box.include({rotated(places[corner], rotation), 0});
    return box;
  };
  // A straight side is most often the best one to lie on.
  const std::uint32_t longest =
      *std::max_element(chart.border.begin(), chart.border.end(),
                        [&](auto a, auto b) { return skin.edge_length(a) < skin.edge_length(b); });
  glm::dvec2 rotation =
      glm::normalize(places[next_corner(longest)] - places[longest]) * glm::dvec2(1, -1);
  glm::dvec2 best = rotation;
  double least = std::numeric_limits<double>::infinity();
  for (int i = 0; i < directions_tried;
       ++i, rotation = rotated(rotation, rotation_by(0.25 / directions_tried))) {
    const glm::dvec3 size = box_at(rotation).size();
    if (!(size.x * size.y < 0.999 * least)) continue;
    least = size.x * size.y;
    best = size.x >= size.y ? rotation : rotated(rotation, {0, 1});
  }
  const Box box = box_at(best);
  chart.size = box.size();
  for (const std::uint32_t face : chart.faces) {
    for (const std::uint32_t corner : corners_of(face))
      places[corner] = rotated(places[corner], best) - glm::dvec2(box.center());
  }
}

}  // namespace ffnoise
