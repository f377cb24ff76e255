// How often a material needs a new *key frame*: its texels at one moment of its animation.
#pragma once

#include "evaluate/evaluator.hpp"

namespace ffnoise::cache {

/// In seconds. Both intervals divide the loop.
struct Pace {
  double faded = 0;  ///< Between key frames that are cross-faded. It is 0 if nothing moves.
  double held = 0;   ///< Between those that are shown one at a time.
  double loop = 0;

  [[nodiscard]] bool moves() const { return faded > 0; }
};

/// By trying longer and longer intervals at points within the bounds. The evaluator is the
/// material's.
Pace pace_of(const Material& material, Evaluator evaluator, const Box& bounds);

}  // namespace ffnoise::cache
