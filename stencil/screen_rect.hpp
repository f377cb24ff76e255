// The part of the screen that an object can cover, so that a copy costs by the object's size.
#pragma once

#include "core/space.hpp"

namespace ffnoise {

/// Holds every pixel that anything inside `bounds` can cover, and lies within the viewport.
/// Right also for a box that passes through the near plane or behind the eye.
Rect screen_rect(const View& view, const Box& bounds);

}  // namespace ffnoise
