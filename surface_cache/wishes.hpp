// Which key frames of which tiles the last frame's draws of a mesh call for.
#pragma once

#include <map>

#include "surface_cache/cached_surface.hpp"

namespace ffnoise::cache {

/// *Softness* is how much wider than usual texels may be. So many of its steps double them.
inline constexpr int steps_a_level = 4;

enum class Urgency { next_frame, later_frame, past_frame };

struct Wish {
  Urgency urgency = Urgency::past_frame;
  double benefit = 0;  ///< The pixels that it would sharpen, times the levels by which it would.
  double renewal = 0;  ///< See Schedule. Just one of a tile's key frames has it.
};

/// By square and time. Those that have been made are among them.
using Wishes = std::map<std::pair<Square, double>, Wish>;

/// Splits the leaves that are too large for the tiles that they want, and says whether there were
/// any.
bool refine(CachedSurface& surface, int softness, std::uint64_t frame);

/// The surface has been refined for that softness.
Wishes wishes_for(CachedSurface& surface, int softness);

}  // namespace ffnoise::cache
