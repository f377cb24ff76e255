// A chart is a connected piece of a skin that lies flat, nearly unstretched, and nowhere on itself.
// Carr and Hart, "Meshed Atlases for Real-Time Procedural Solid Texturing", give each triangle or
// small cluster a place of its own. Large charts waste less on gutters, and keep vertices shared.
#pragma once

#include <functional>

#include "atlas/unwrap/flatten.hpp"
#include "core/progress.hpp"

namespace ffnoise {

/// In no direction on any face is a length multiplied by less or more than these.
inline constexpr double least_stretch = 0.5;
inline constexpr double most_stretch = 1.6;

struct Chart {
  Indices faces;
  Indices border;   ///< The corners whose edges have no face of this chart on their other side.
  glm::dvec2 size;  ///< Of the smallest box round it. It is rotated to lie along x in that box.
};

class Charts {
 public:
  /// Parts of a chart that are not neighbours on the skin stay at least `margin` apart.
  Charts(Skin whole, double margin, const Progress& progress = {});

  /// Whether each chart fits a box of this size, whose x is the longer side.
  [[nodiscard]] bool fit(const glm::dvec2& room) const;
  /// Cuts charts in two until they do, as far as that can be done between faces.
  void cut_to_fit(const glm::dvec2& room);

  /// The same for narrow charts that curve, down to this length. Long arcs pack badly.
  void cut_ribbons(double longest);

  Skin skin;
  Places places;
  std::vector<Chart> all;

 private:
  /// Across the axis that `axis_of` gives, until it gives none.
  void halve(const std::function<std::optional<int>(const Chart&)>& axis_of);
  /// Adds charts of faces that have their places, cut wherever they touch themselves.
  void add(const Indices& faces);
  /// The faces fall into connected pieces. Each piece has its border.
  std::vector<Chart> pieces_of(const Indices& faces);
  void lay_along_x(Chart& chart);

  double margin_;
  Indices marks_;  ///< For each face, the number of the last set that it was put in.
  std::uint32_t last_mark_ = 0;
};

}  // namespace ffnoise
