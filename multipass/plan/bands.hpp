// A table of colours as a few bands of the field, each of which one draw can make.
#pragma once

#include "colormatrix/transfer.hpp"

namespace ffnoise {

/// Over what the bands before it left, it goes from clear to opaque as the field goes from `from`
/// to `to`. If those are the same, it is opaque wherever the field is above them.
struct Band {
  double from, to;
  glm::dvec3 color;

  [[nodiscard]] bool is_step() const { return from == to; }
};

enum class BandShapes { steps, ramps_too };

/// Drawn in order over the first entry's colour, they are within `tolerance` levels of each of the
/// 256 entries. Alpha is left out.
std::vector<Band> bands_of(const ColorTable& table, BandShapes shapes, double tolerance);

}  // namespace ffnoise
