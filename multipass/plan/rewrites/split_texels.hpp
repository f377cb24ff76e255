// Eight bits from textures that keep 4 to 6. A texel is the step of the driver's that lies below
// it, plus a rest. Each goes in a texture of its own, and filtering and adding are linear, so two
// passes add what one would.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Splits the passes that add one grey texture. It comes before they are merged.
void split_poor_texels(Plan& plan, const gl::Capabilities& can);

}  // namespace ffnoise
