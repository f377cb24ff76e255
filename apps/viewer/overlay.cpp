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

void show_swatch(const Swatch& swatch, const Rect& rect) {
  if (swatch.pixels.empty()) return;
  const glm::vec2 zoom = glm::vec2(rect.width, rect.height) / glm::vec2(swatch.size);
  move_to({rect.x, rect.y});
  WINDOW(glPixelZoom)(zoom.x, zoom.y);
  WINDOW(glDrawPixels)
  (swatch.size.x, swatch.size.y, GL_RGBA, GL_UNSIGNED_BYTE, swatch.pixels.data());
  WINDOW(glPixelZoom)(1, 1);
}

void fill_rect(const Rect& rect, const glm::vec4& color) {
  WINDOW(glBlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  WINDOW(glEnable)(GL_BLEND);
  WINDOW(glColor4f)(color.r, color.g, color.b, color.a);
  WINDOW(glRecti)(rect.x, rect.y, rect.x + rect.width, rect.y + rect.height);
  WINDOW(glDisable)(GL_BLEND);
}

void show_label(const std::string& text, const glm::ivec2& corner, const glm::vec3& color) {
  fill_rect({corner.x, corner.y, letter_width * static_cast<int>(text.size() + 1), line_height},
            {0, 0, 0, 0.7});
  WINDOW(glColor3f)(color.r, color.g, color.b);
  move_to(corner + 4);
  WINDOW(glutBitmapString)
  (window_system().require<void>("glutBitmap8By13"),
   reinterpret_cast<const unsigned char*>(text.c_str()));
}

std::vector<std::string> wrapped(const std::vector<std::string>& lines, int width) {
  const auto columns = static_cast<std::size_t>(std::max(width / letter_width - 1, 8));
  std::vector<std::string> rows;
  for (std::string_view line : lines) {
    while (!line.empty()) {
      const std::size_t space = line.size() > columns ? line.rfind(' ', columns) : line.size();
      const bool in_a_word = space == std::string_view::npos || space == 0;
      rows.emplace_back(line.substr(0, in_a_word ? columns : space));
      line.remove_prefix(std::min(in_a_word ? columns : space + 1, line.size()));
    }
  }
  return rows;
}

void show_lines(const std::vector<std::string>& rows, int top, const glm::vec3& color) {
  for (const std::string& row : rows) show_label(row, {0, top -= line_height}, color);
}

void make_opaque() {
  WINDOW(glColorMask)(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
  WINDOW(glClearColor)(0, 0, 0, 1);
  WINDOW(glClear)(GL_COLOR_BUFFER_BIT);
  WINDOW(glColorMask)(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

}  // namespace ffnoise
