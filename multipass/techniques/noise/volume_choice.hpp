// Which octaves a scrolling volume holds, and in how many texels. The linear filter's error is
// estimated, and the texels are made small enough for it.
#pragma once

#include "multipass/techniques/brief.hpp"
#include "noise/octave_grid.hpp"

namespace ffnoise {

/// Texels on each side of the object, for the filter and for samples just beyond its edges.
inline constexpr int volume_margin = 2;

struct Volume {
  OctaveGrid grid;
  glm::ivec3 size{16};
  bool needs_fading = false;  ///< Where the surface recedes. Only a volume of one octave may.
};

/// With as many of these octaves as it can hold, if that is any. There will be `count` such
/// volumes, none wider than `largest_side`.
std::optional<Volume> fullest_volume(const Brief& brief, std::vector<Octave> octaves, int count,
                                     int largest_side);

}  // namespace ffnoise
