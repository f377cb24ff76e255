#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// add_far_color and add_lighting in one draw, after a read-back. Says whether it could be done.
bool add_lit_colors(Draft& draft);
void add_lighting(Draft& draft);
void add_fog(Draft& draft);

/// The first and the last passes of an object that shows or paints over what is behind it.
void save_backdrop(Draft& draft);
void add_backdrop(Draft& draft);

}  // namespace ffnoise
