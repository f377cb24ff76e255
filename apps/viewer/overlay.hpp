// Pictures on top of the window's contents. Places are in pixels from the bottom left.
#pragma once

#include "core/space.hpp"
#include "core/texels.hpp"

namespace ffnoise {

/// The other functions need this first.
void use_window_coordinates(const glm::ivec2& size);

/// Of a picture as large as the window, the columns from `left` on.
void show_pixels(const Texels& pixels, const glm::ivec2& size, int left = 0);
/// All of it, on a cleared window, in the middle of that part. It shrinks to fit the width.
void show_within(const Texels& pixels, const glm::ivec2& size, const Rect& room);

/// A compositor would take the window's alpha for translucency.
void make_opaque();

}  // namespace ffnoise
