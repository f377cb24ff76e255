// Noise made of kernels around scattered sources. An endless grid of cells holds the sources, and
// any cell can be made alone, so nothing is stored.
// Frisvad and Wyvill, "Fast High-Quality Noise", section 4.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "noise/cell.hpp"

namespace ffnoise {

struct Source {
  glm::dvec3 position{0};
  double value = 1;
  glm::dvec3 direction{1, 0, 0};
  int number = 0;     ///< Within its cell.
  double beyond = 0;  ///< In 4D: the noise's w less the source's.
};

using SourceTest = std::function<bool(const Cell&, const Source&)>;

struct Scatter {
  bool solid = true;  ///< Otherwise all lies in the plane z = 0.
  glm::dvec3 cell_size{1};
  double per_cell = 1;
  double reach = 1;  ///< A source adds nothing beyond this distance.
  std::function<void(const Cell&, std::vector<Source>&)> append;

  /// The first and last cells whose sources can reach into a box.
  [[nodiscard]] std::pair<Cell, Cell> cells_near(const Box& box) const;
  /// The sources that pass a test.
  [[nodiscard]] Scatter only(const SourceTest& takes) const;
};

/// Remembers the sources of recent cells, in a fixed amount of memory.
class SourceCache {
 public:
  SourceCache(Scatter scatter, std::size_t most_sources);

  /// Good until the next call.
  const std::vector<Source>& in(const Cell& cell);

  /// Calls `visit(source, point - source.position)` for each source within reach.
  template <class Function>
  void around(const glm::dvec3& point, const Function& visit) {
    const auto [low, high] = scatter_.cells_near({point, point});
    for_each_cell(low, high, [&](const Cell& cell) {
      for (const Source& source : in(cell)) {
        const glm::dvec3 offset = point - source.position;
        if (glm::dot(offset, offset) < scatter_.reach * scatter_.reach) visit(source, offset);
      }
    });
  }

 private:
  struct Entry {
    std::optional<Cell> cell;
    std::vector<Source> sources;
  };

  Scatter scatter_;
  std::vector<Entry> entries_;
};

/// Enough for the neighbourhood of a point that moves along a row of pixels.
inline constexpr std::size_t sources_near_a_point = 4096;

}  // namespace ffnoise
