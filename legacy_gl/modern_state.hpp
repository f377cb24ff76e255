// A host may use GL of any age. What no profile uses can still spoil a pass, so it is switched off.
#pragma once

#include "legacy_gl/borrowed_state.hpp"

namespace ffnoise::gl {

/// These switch off what a host may have turned on beyond the profile: the first before the state
/// is saved, the second after.
void unbind_modern_objects(Undo& undo, const Capabilities& can);
void reset_modern_state(Undo& undo, const Capabilities& can);
/// The part of that which BorrowedTexturing needs, on the first `units`.
void reset_modern_texturing(Undo& undo, const Capabilities& can, int units);
/// And the part that BorrowedTransform needs.
void reset_modern_transform(Undo& undo, const Capabilities& can);
/// Where glClipControl has y run down, makes it run up and flips the projection instead.
void make_upright(Undo& undo, const Capabilities& can);

}  // namespace ffnoise::gl
