#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// add_noise with as many octaves as will fit in one texture. `add_others` is
/// called with the finer ones left in the draft, if there are any. Says whether it could be done.
bool add_scrolling_noise(const Brief& brief, const Draft& draft, const Mix& mix,
                         void (*add_others)(const Brief&, const Draft&, const Mix&,
                                            const Octaves&));

/// The noise's first channel, less a constant, is the sum of the parts times the weight. Each part
/// has the same in all four channels.
struct Height {
  Texturing texturing;
  double weight;
};

/// If one volume holds all of it.
std::optional<Height> whole_height(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
