// Worley's cellular noise. F1 and F2 are the distances to the nearest two of a set of points, one
// in each cell.  s = min(F, R) / R  for F1 and F2, and the difference of those for F2 - F1.
// Gustavson, "Procedural Textures in GLSL", section 1.5.
//
// Cell noise is a random level for each point, all over its Voronoi cell: the places to which it is
// the nearest. Olano, "Modified Noise for Evaluation on Graphics Hardware", names it as future
// work.
#pragma once

#include "noise/basis.hpp"
#include "noise/scatter.hpp"

namespace ffnoise {

inline constexpr std::array<Named<CellFeature>, 4> cell_features{
    {{"f1", CellFeature::f1},
     {"f2", CellFeature::f2},
     {"f2-f1", CellFeature::f2_minus_f1},
     {"cell", CellFeature::cell}}};

inline bool is_cell_noise(const Noise& noise) {
  return noise.basis == Basis::worley && noise.feature == CellFeature::cell;
}

/// For any feature but `cell`.
template <class Number>
Number worley_feature(CellFeature feature, const Number& f1, const Number& f2) {
  if (feature == CellFeature::f1) return f1;
  return feature == CellFeature::f2 ? f2 : f2 - f1;
}

/// s, from lanes of the squares of F1 and F2.
template <class L>
L worley_values(CellFeature feature, double reach, const L& first, const L& second) {
  const auto distance = [&](const L& square) { return min(sqrt(square) * (1 / reach), 1); };
  return worley_feature(feature, distance(first),
                        feature == CellFeature::f1 ? L() : distance(second));
}

/// Where in its cell a point lies before the jitter. With none, a face can lie on the cells'
/// borders. Points a hair short of their middles give it to the cells beyond, whatever the
/// rounding.
inline double worley_middle(const Noise& noise) {
  return is_cell_noise(noise) && noise.jitter == 0 ? 0.5 - 0x1p-16 : 0.5;
}

/// Of the point whose cell has this hash.
inline double worley_level(std::uint64_t bits) {
  return static_cast<double>(scramble(bits) & 255U) / 255;
}

/// A source's value is its level. The reach is R: 1 cell for F1 and 1.25 for the others, which
/// fewer than 1 point in 500 exceeds.
Scatter worley_scatter(const Realization& which);
/// The cell of the lattice whose point is the nearest, however far that is.
Cell nearest_cell(SourceCache& points, const glm::dvec3& place, bool solid);

BasisFunction worley_noise(const Realization& which);

}  // namespace ffnoise
