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
/// Brings back colours and lights them, in one draw if it can.
void add_saved_colors_lit(Draft& draft, const Saved& colors);
void add_fog(Draft& draft);

/// The last pass of an object that shows what is behind it.
void add_backdrop(Draft& draft, const Saved& backdrop);

}  // namespace ffnoise
