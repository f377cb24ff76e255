#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// add_noise with as many octaves as will fit in one texture. `add_others` is
/// called with the finer ones left in the draft, if there are any. Says whether it could be done.
bool add_scrolling_noise(Draft& draft, const Mix& mix, void (*add_others)(Draft&, const Mix&));

struct WeightedTexture {
  Texturing texturing;
  double weight;
};

/// The noise's first channel, less a constant, if one volume holds all of it.
std::optional<WeightedTexture> whole_height(Draft& draft);

}  // namespace ffnoise
