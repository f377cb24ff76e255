#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// add_far_color and add_lighting in one draw, after a read-back. Says whether it could be done.
bool add_lit_colors(Draft& draft);
void add_lighting(Draft& draft);
/// Adds what `work` draws, as far as the object's alpha lets it show.
void add_highlights(Draft& draft, Pass::Work work);
/// A colour that has been multiplied by its alpha stops there, as a plain one stops at 1.
void limit_to_alpha(Draft& draft);
/// Brings back Slot::colors and lights that, in one draw if it can.
void add_saved_colors_lit(Draft& draft);
void add_fog(Draft& draft);

/// The first and the last passes of an object that shows what is behind it.
void save_backdrop(Draft& draft);
void add_backdrop(Draft& draft);

}  // namespace ffnoise
