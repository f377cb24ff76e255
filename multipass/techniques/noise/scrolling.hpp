#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// add_noise with as many octaves as will fit in one texture. `add_others` is
/// called with the finer ones left in the draft, if there are any. Says whether it could be done.
bool add_scrolling_noise(Draft& draft, const Mix& mix, void (*add_others)(Draft&, const Mix&));

/// The noise's first channel, less a constant, is the sum of the parts times the weight. Each part
/// has the same in all four channels.
struct Height {
  std::vector<Texturing> parts;
  double weight;
};

/// If one volume holds all of it.
std::optional<Height> whole_height(Draft& draft);

}  // namespace ffnoise
