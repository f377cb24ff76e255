// OpenGL ES has no attribute stack, and gl4es's forgets much. There each piece of state is asked
// for and set again.
#pragma once

#include "legacy_gl/borrowed_state.hpp"

namespace ffnoise::gl {

/// Does for all the state that passes change what glPushAttrib would, and on ES what
/// glPushClientAttrib would too.
void save_state_by_hand(Undo& undo, const Capabilities& can);
/// The part of that which BorrowedTexturing needs.
void save_texturing_by_hand(Undo& undo, const Capabilities& can);
/// The part which a second draw over the first needs: blending, the depth function and the colour
/// mask.
void save_blending_by_hand(Undo& undo, const Capabilities& can);

}  // namespace ffnoise::gl
