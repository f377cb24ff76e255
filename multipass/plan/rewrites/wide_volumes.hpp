// softpipe filters a wide 3D texture wrongly: beside each multiple of 32 along s it takes one
// column of texels for another. That does no harm if all of those *unsound* columns are 0. So the
// texture becomes the sum of two: one with the sound columns, and one with the rest, moved to sound
// places.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Throws Error for a pass that is not linear in such a texture.
void split_wide_volumes(Plan& plan, const gl::Capabilities& can);

}  // namespace ffnoise
