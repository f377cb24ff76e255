// Borrowing the caller's GL state, and reading the parts of it that a draw obeys.
#pragma once

#include <vector>

#include "legacy_gl/api.hpp"
#include "noise/space.hpp"
#include "noise/texels.hpp"

namespace ffnoise::gl {

glm::dmat4 get_matrix(const Api& gl, Enum name);
/// Leaves `mode` as the matrix mode.
void load_matrix(const Api& gl, Enum mode, const glm::dmat4& matrix);
void set_color(const Api& gl, const glm::dvec4& color);

View current_view(const Api& gl);
/// The viewport, cut by the scissor box if that is on.
Rect drawable_rect(const Api& gl);

/// Rows from the bottom.
Texels read_pixels(const Api& gl, const Rect& rect);

/// Saves the caller's state, turns off all that would disturb a pass, and restores it at the end.
/// The matrices, viewport, scissor, lights, culling and clip planes stay as the caller set them.
class BorrowedState {
 public:
  explicit BorrowedState(const Api& gl);
  BorrowedState(const BorrowedState&) = delete;
  BorrowedState& operator=(const BorrowedState&) = delete;
  ~BorrowedState();

 private:
  const Api& gl_;
  // Copies, since the projection and texture stacks may be only two deep, and already full.
  glm::dmat4 modelview_;
  glm::dmat4 projection_;
  glm::dmat4 texture_matrix_;
};

/// While it lasts, the square from -1 to 1 covers `rect`, and nothing culls, clips or hides it.
/// The raster position is the rectangle's corner.
class ScreenSpace {
 public:
  ScreenSpace(const Api& gl, const Rect& rect);
  ScreenSpace(const ScreenSpace&) = delete;
  ScreenSpace& operator=(const ScreenSpace&) = delete;
  ~ScreenSpace();

 private:
  const Api& gl_;
  View view_;
  std::vector<Enum> suspended_;
};

}  // namespace ffnoise::gl
