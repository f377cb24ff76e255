// The sum of some octaves at the points of an endless grid. The grid is fixed in an octave's
// lattice, so it does not depend on the noise's offset, and a moving noise keeps it.
#pragma once

#include "noise/batch/batch_sum.hpp"

namespace ffnoise {

struct OctaveGrid {
  Noise noise;
  std::vector<Octave> octaves;  ///< Some in a row. The first of them is meant below.
  int channel = 0;
  glm::dvec3 step{1};  ///< From point to point, in the first octave's cells.
  glm::dmat3 axes{1};  ///< In that lattice; of unit length, and at right angles.

  /// From the material to the grid.
  [[nodiscard]] glm::dmat4 to_points() const;
  /// The sum of the octaves' weights.
  [[nodiscard]] double weight() const;
  /// The sum over that weight, in 8 bits, at a box of points. x varies fastest. It uses all cores.
  [[nodiscard]] std::vector<std::uint8_t> levels(const Cell& corner, const glm::ivec3& size) const;
};

}  // namespace ffnoise
