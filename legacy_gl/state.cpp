#include "legacy_gl/state.hpp"

namespace ffnoise::gl {

void load_view(const Api& gl, const View& view) {
  gl.Viewport(view.viewport.x, view.viewport.y, view.viewport.width, view.viewport.height);
  load_matrix(gl, PROJECTION, view.projection);
  load_matrix(gl, MODELVIEW, view.modelview);
}

glm::dmat4 get_matrix(const Api& gl, Enum name) {
  glm::mat4 matrix(1);
  gl.GetFloatv(name, &matrix[0][0]);
  return matrix;
}

glm::vec4 get_floats(const Api& gl, Enum name) {
  glm::vec4 values(0);
  gl.GetFloatv(name, &values.x);
  return values;
}

Rect get_rect(const Api& gl, Enum name) {
  std::array<int, 4> box{};
  gl.GetIntegerv(name, box.data());
  return {box[0], box[1], box[2], box[3]};
}

void load_matrix(const Api& gl, Enum mode, const glm::dmat4& matrix) {
  const glm::mat4 single(matrix);
  gl.MatrixMode(mode);
  gl.LoadMatrixf(&single[0][0]);
}

void save_matrix(Undo& undo, Enum mode, Enum name) {
  undo.later(
      [mode, matrix = get_matrix(undo.gl, name)](const Api& gl) { load_matrix(gl, mode, matrix); });
}

void set_color(const Api& gl, const glm::dvec4& color) {
  const glm::vec4 single(color);
  gl.Color4f(single.r, single.g, single.b, single.a);
}

void scissor(const Api& gl, const Rect& rect) {
  gl.Scissor(rect.x, rect.y, rect.width, rect.height);
}

void select_unit(const Api& gl, int unit) {
  gl.ActiveTexture(nth(TEXTURE0, unit));
  gl.ClientActiveTexture(nth(TEXTURE0, unit));
}

View current_view(const Api& gl) {
  return {get_matrix(gl, MODELVIEW_MATRIX), get_matrix(gl, PROJECTION_MATRIX),
          get_rect(gl, VIEWPORT)};
}

Rect drawable_rect(const Api& gl) {
  // A viewport may start left of or below the window; pixels may not.
  const int most = std::numeric_limits<int>::max();
  const Rect limit =
      gl.IsEnabled(SCISSOR_TEST) != 0 ? get_rect(gl, SCISSOR_BOX) : Rect{0, 0, most, most};
  return intersection(intersection(get_rect(gl, VIEWPORT), limit), {0, 0, most, most});
}

glm::dvec4 first_light(const Api& gl) {
  glm::vec4 place(0);
  for (int i = gl.integer(MAX_LIGHTS); i-- > 0;) {
    if (gl.IsEnabled(nth(LIGHT0, i)) != 0) gl.GetLightfv(nth(LIGHT0, i), POSITION, &place.x);
  }
  return place;
}

std::array<Enum, 2> polygon_modes(const Api& gl, const Capabilities& can) {
  glm::ivec2 modes(static_cast<int>(FILL));
  if (!can.es()) gl.GetIntegerv(POLYGON_MODE, &modes.x);
  return {static_cast<Enum>(modes[0]), static_cast<Enum>(modes[1])};
}

bool multisampled(const Api& gl, const Capabilities& can) {
  return can.has(Addition::multisample) && gl.integer(SAMPLE_BUFFERS) > 0;
}

bool compiles_a_list(const Api& gl, const Capabilities& can) {
  return works(can.quirks.list_queries) && gl.integer(LIST_INDEX) != 0;
}

bool defers_calls(const Api& gl) {
  const bool writes = gl.integer(DEPTH_WRITEMASK) != 0;
  gl.DepthMask(!writes);
  const bool deferred = (gl.integer(DEPTH_WRITEMASK) != 0) == writes;
  gl.DepthMask(writes);
  return deferred;
}

void use_plain_depth(Undo& undo, const Capabilities& can) {
  const auto set = [es = can.es()](const Api& gl, const glm::vec2& range, float cleared) {
    es ? gl.DepthRangef(range.x, range.y) : gl.DepthRange(range.x, range.y);
    es ? gl.ClearDepthf(cleared) : gl.ClearDepth(cleared);
  };
  glm::vec2 range(0, 1);
  float cleared = 1;
  undo.gl.GetFloatv(DEPTH_RANGE, &range.x);
  undo.gl.GetFloatv(DEPTH_CLEAR_VALUE, &cleared);
  undo.later([=](const Api& gl) { set(gl, range, cleared); });
  set(undo.gl, {0, 1}, 1);
  undo.suspend(POLYGON_OFFSET_FILL);
}

void offset_depth(Undo& undo, const glm::vec2& by) {
  const Api& api = undo.gl;
  const bool was_on = api.IsEnabled(POLYGON_OFFSET_FILL) != 0;
  const float factor = get_floats(api, POLYGON_OFFSET_FACTOR).x;
  const float units = get_floats(api, POLYGON_OFFSET_UNITS).x;
  undo.later([=](const Api& gl) {
    gl.PolygonOffset(factor, units);
    gl.set_enabled(POLYGON_OFFSET_FILL, was_on);
  });
  const glm::vec2 offset = was_on ? glm::vec2(factor, units) + by : by;
  api.PolygonOffset(offset.x, offset.y);
  api.Enable(POLYGON_OFFSET_FILL);
}

Enum winning_ties(Enum depth_function) {
  if (depth_function == LESS) return LEQUAL;
  return depth_function == GREATER ? GEQUAL : depth_function;
}

void reach_equal_depth(Undo& undo, Enum function, int slack) {
  if (slack == 0) return undo.gl.DepthFunc(EQUAL);
  const bool reversed = function == GEQUAL || function == GREATER;
  undo.gl.DepthFunc(reversed ? GEQUAL : LEQUAL);
  offset_depth(undo, {0, reversed ? slack : -slack});
}

Texels read_pixels(const Api& gl, const Rect& rect) {
  Texels pixels(rect.area());
  gl.ReadPixels(rect.x, rect.y, rect.width, rect.height, RGBA, UNSIGNED_BYTE, pixels.data());
  return pixels;
}

void draw_sprites(const Api& gl, int count) {
  gl.Enable(POINT_SPRITE_ARB);
  gl.TexEnvi(POINT_SPRITE_ARB, COORD_REPLACE_ARB, ONE);
  gl.DrawArrays(POINTS, 0, count);
  // Left on, these break the texturing of polygons on Mesa.
  gl.TexEnvi(POINT_SPRITE_ARB, COORD_REPLACE_ARB, ZERO);
  gl.Disable(POINT_SPRITE_ARB);
}

Unhindered::Unhindered(const Api& gl) : undo_(gl) {
  undo_.suspend(CULL_FACE);
  undo_.suspend(DEPTH_TEST);
  for (int n = gl.integer(MAX_CLIP_PLANES); n-- > 0;) undo_.suspend(nth(CLIP_PLANE0, n));
}

ScreenSpace::ScreenSpace(const Api& gl, const Rect& rect) : unhindered_(gl), undo_(gl) {
  undo_.later([view = current_view(gl)](const Api& api) { load_view(api, view); });
  load_view(gl, {glm::dmat4(1), glm::dmat4(1), rect});
}

}  // namespace ffnoise::gl
