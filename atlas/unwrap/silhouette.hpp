// The cells of a grid that a chart and its gutter touch.
#pragma once

#include "atlas/unwrap/charts.hpp"

namespace ffnoise {

/// Cells side by side in a row.
struct Span {
  int x, y, length;
};

struct Silhouette {
  glm::ivec2 size;
  glm::dvec2 origin;        ///< Where the chart's own origin lies among the cells.
  std::vector<Span> spans;  ///< The longest first, since it is the likeliest not to fit.
};

/// `rotation` takes the chart's places to cells, and `gutter` is in cells.
Silhouette silhouette_of(const Charts& charts, const Chart& chart, const glm::dvec2& rotation,
                         double gutter);

Silhouette upside_down(Silhouette shape);

}  // namespace ffnoise
