// Whether a flattened piece of a skin lies on itself. None of its faces is flipped, so it can
// do that only where its border meets its border.
#pragma once

#include "atlas/unwrap/flatten.hpp"

namespace ffnoise {

/// Two faces whose edges in `border` cross or wind past each other, or come within `margin` of each
/// other in the plane though they are well apart on the skin. A texel between those could not serve
/// both.
std::optional<std::pair<std::uint32_t, std::uint32_t>> find_self_contact(const Skin& skin,
                                                                         const Places& places,
                                                                         Indices border,
                                                                         double margin);

}  // namespace ffnoise
