// Text and pictures on top of the window's contents. Places are in pixels from the bottom left.
#pragma once

#include "apps/pass_textures.hpp"

namespace ffnoise {

inline constexpr int letter_width = 8;
inline constexpr int line_height = 16;

/// The other functions need this first.
void use_window_coordinates(const glm::ivec2& size);

/// Of a picture as large as the window, the columns from `left` on.
void show_pixels(const Texels& pixels, const glm::ivec2& size, int left = 0);
/// Stretched to fill the rectangle.
void show_swatch(const Swatch& swatch, const Rect& rect);
void fill_rect(const Rect& rect, const glm::vec4& color);

/// One line on a dark ground.
void show_label(const std::string& text, const glm::ivec2& corner, const glm::vec3& color);
/// Lines that fit this width. They are broken at spaces if they can be.
std::vector<std::string> wrapped(const std::vector<std::string>& lines, int width);
void show_lines(const std::vector<std::string>& rows, int top, const glm::vec3& color);

/// A compositor would take the window's alpha for translucency.
void make_opaque();

}  // namespace ffnoise
