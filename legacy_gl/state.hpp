// Small steps on GL's state, in the project's types.
#pragma once

#include "core/space.hpp"
#include "core/texels.hpp"
#include "legacy_gl/borrowed_state.hpp"

namespace ffnoise::gl {

glm::dmat4 get_matrix(const Api& gl, Enum name);
/// Up to four, and then 0.
glm::vec4 get_floats(const Api& gl, Enum name);
Rect get_rect(const Api& gl, Enum name);
/// Leaves `mode` as the matrix mode.
void load_matrix(const Api& gl, Enum mode, const glm::dmat4& matrix);
/// As a copy, since the projection and texture stacks may be only two deep, and already full.
void save_matrix(Undo& undo, Enum mode, Enum name);
void set_color(const Api& gl, const glm::dvec4& color);
void scissor(const Api& gl, const Rect& rect);
/// For textures and for arrays.
void select_unit(const Api& gl, int unit);

View current_view(const Api& gl);
void load_view(const Api& gl, const View& view);
/// The viewport, cut by the scissor box if that is on.
Rect drawable_rect(const Api& gl);

/// The place of the lowest light that is on, in eye space; or 0.
glm::dvec4 first_light(const Api& gl);
/// Of front faces, and of back ones.
std::array<Enum, 2> polygon_modes(const Api& gl, const Capabilities& can);
bool multisampled(const Api& gl, const Capabilities& can);
/// Whether calls are going into a display list.
bool compiles_a_list(const Api& gl, const Capabilities& can);
/// The same for gl4es, which does not tell. Finding out leaves two calls in the list.
bool defers_calls(const Api& gl);

/// Until the end of `undo`: depths run from 0 to 1, with no polygon offset, and glClear makes
/// them 1.
void use_plain_depth(Undo& undo, const Capabilities& can);
/// Adds to the polygon offset's factor and units, until the end of `undo`.
void offset_depth(Undo& undo, const glm::vec2& by);
/// Later passes take an equal depth to mean this object, so it must win ties with earlier ones.
Enum winning_ties(Enum depth_function);
/// Sets a depth test that finds the pixels where the same triangles have won under `function`.
void reach_equal_depth(Undo& undo, Enum function, int slack);

/// Rows from the bottom.
Texels read_pixels(const Api& gl, const Rect& rect);

/// The first `count` vertices, as sprites of the first unit's texture.
void draw_sprites(const Api& gl, int count);

/// While it lasts, nothing culls, clips or hides what is drawn.
class Unhindered {
 public:
  explicit Unhindered(const Api& gl);

 private:
  Undo undo_;
};

/// The same, and the square from -1 to 1 covers `rect`.
class ScreenSpace {
 public:
  ScreenSpace(const Api& gl, const Rect& rect);

 private:
  Unhindered unhindered_;
  Undo undo_;
};

}  // namespace ffnoise::gl
