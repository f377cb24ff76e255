#include "apps/viewer/overlay.hpp"

#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

/// A raster position on the window's edge may round to outside it, so an empty bitmap moves it
/// there.
void move_to(const glm::ivec2& corner) {
  const glm::vec2 step(corner - 1);
  WINDOW(glRasterPos2i)(1, 1);
  WINDOW(glBitmap)(0, 0, 0, 0, step.x, step.y, nullptr);
}

}  // namespace

void use_window_coordinates(const glm::ivec2& size) {
  for (const int capability : {GL_LIGHTING, GL_DEPTH_TEST})
    WINDOW(glDisable)(static_cast<GLenum>(capability));
  WINDOW(glMatrixMode)(GL_PROJECTION);
  WINDOW(glLoadIdentity)();
  WINDOW(glOrtho)(0, size.x, 0, size.y, -1, 1);
  WINDOW(glMatrixMode)(GL_MODELVIEW);
  WINDOW(glLoadIdentity)();
}

void show_pixels(const Texels& pixels, const glm::ivec2& size, int left) {
  move_to({left, 0});
  WINDOW(glPixelStorei)(GL_UNPACK_ROW_LENGTH, size.x);
  WINDOW(glDrawPixels)
  (size.x - left, size.y, GL_RGBA, GL_UNSIGNED_BYTE, &pixels[static_cast<std::size_t>(left)]);
  WINDOW(glPixelStorei)(GL_UNPACK_ROW_LENGTH, 0);
}

void show_within(const Texels& pixels, const glm::ivec2& size, const Rect& room) {
  const glm::vec2 free(room.width, room.height);
  const float zoom = std::min(free.x / static_cast<float>(size.x), 1.0F);
  const glm::vec4 corner_color = from_levels(pixels[0]);
  WINDOW(glClearColor)(corner_color.r, corner_color.g, corner_color.b, 1);
  WINDOW(glClear)(GL_COLOR_BUFFER_BIT);
  move_to(glm::ivec2(room.x, room.y) + glm::ivec2((free - zoom * glm::vec2(size)) / 2.0F));
  WINDOW(glPixelZoom)(zoom, zoom);
  WINDOW(glDrawPixels)(size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  WINDOW(glPixelZoom)(1, 1);
}

void make_opaque() {
  WINDOW(glColorMask)(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
  WINDOW(glClearColor)(0, 0, 0, 1);
  WINDOW(glClear)(GL_COLOR_BUFFER_BIT);
  WINDOW(glColorMask)(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

}  // namespace ffnoise
