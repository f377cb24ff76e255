#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

constexpr unsigned all_attrib_bits = 0x000fffff;
constexpr unsigned all_client_attrib_bits = 0x3;

Rect get_rect(const Api& gl, Enum name) {
  std::array<int, 4> box{};
  gl.GetIntegerv(name, box.data());
  return {box[0], box[1], box[2], box[3]};
}

void reset_fragment_state(const Api& gl) {
  for (const Enum capability :
       {ALPHA_TEST, BLEND, COLOR_LOGIC_OP, COLOR_MATERIAL, DITHER, FOG, LIGHTING, POLYGON_SMOOTH,
        POLYGON_STIPPLE, STENCIL_TEST, TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, TEXTURE_GEN_S,
        TEXTURE_GEN_T, TEXTURE_GEN_R, TEXTURE_GEN_Q}) {
    gl.Disable(capability);
  }
  for (const Enum array :
       {NORMAL_ARRAY, COLOR_ARRAY, INDEX_ARRAY, EDGE_FLAG_ARRAY, TEXTURE_COORD_ARRAY}) {
    gl.DisableClientState(array);
  }
  gl.EnableClientState(VERTEX_ARRAY);
  gl.PolygonMode(FRONT_AND_BACK, FILL);
  gl.TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, MODULATE);
  gl.ColorMask(true, true, true, true);
}

void reset_pixel_state(const Api& gl) {
  for (const Enum name : {PACK_ROW_LENGTH, PACK_SKIP_ROWS, PACK_SKIP_PIXELS, PACK_SWAP_BYTES,
                          UNPACK_ROW_LENGTH, UNPACK_SKIP_ROWS, UNPACK_SKIP_PIXELS,
                          UNPACK_SWAP_BYTES, UNPACK_IMAGE_HEIGHT, UNPACK_SKIP_IMAGES}) {
    gl.PixelStorei(name, 0);
  }
  gl.PixelStorei(PACK_ALIGNMENT, 4);
  gl.PixelStorei(UNPACK_ALIGNMENT, 4);
  for (const Enum name : {RED_SCALE, GREEN_SCALE, BLUE_SCALE, ALPHA_SCALE})
    gl.PixelTransferf(name, 1);
  for (const Enum name : {RED_BIAS, GREEN_BIAS, BLUE_BIAS, ALPHA_BIAS, MAP_COLOR}) {
    gl.PixelTransferf(name, 0);
  }
  gl.PixelZoom(1, 1);
  gl.ReadBuffer(gl.enumerant(DRAW_BUFFER));
}

void load_view(const Api& gl, const View& view) {
  gl.Viewport(view.viewport.x, view.viewport.y, view.viewport.width, view.viewport.height);
  load_matrix(gl, PROJECTION, view.projection);
  load_matrix(gl, MODELVIEW, view.modelview);
}

}  // namespace

glm::dmat4 get_matrix(const Api& gl, Enum name) {
  glm::mat4 matrix(1);
  gl.GetFloatv(name, &matrix[0][0]);
  return matrix;
}

void load_matrix(const Api& gl, Enum mode, const glm::dmat4& matrix) {
  const glm::mat4 single(matrix);
  gl.MatrixMode(mode);
  gl.LoadMatrixf(&single[0][0]);
}

void set_color(const Api& gl, const glm::dvec4& color) {
  const glm::vec4 single(color);
  gl.Color4f(single.r, single.g, single.b, single.a);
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

Texels read_pixels(const Api& gl, const Rect& rect) {
  Texels pixels(rect.area());
  gl.ReadPixels(rect.x, rect.y, rect.width, rect.height, RGBA, UNSIGNED_BYTE, pixels.data());
  return pixels;
}

BorrowedState::BorrowedState(const Api& gl)
    : gl_(gl),
      modelview_(get_matrix(gl, MODELVIEW_MATRIX)),
      projection_(get_matrix(gl, PROJECTION_MATRIX)),
      texture_matrix_(get_matrix(gl, TEXTURE_MATRIX)) {
  gl.PushAttrib(all_attrib_bits);
  gl.PushClientAttrib(all_client_attrib_bits);
  reset_fragment_state(gl);
  reset_pixel_state(gl);
}

BorrowedState::~BorrowedState() {
  load_matrix(gl_, TEXTURE, texture_matrix_);
  load_matrix(gl_, PROJECTION, projection_);
  load_matrix(gl_, MODELVIEW, modelview_);
  gl_.PopClientAttrib();
  gl_.PopAttrib();
}

ScreenSpace::ScreenSpace(const Api& gl, const Rect& rect) : gl_(gl), view_(current_view(gl)) {
  std::vector<Enum> obstacles{CULL_FACE, DEPTH_TEST};
  for (int n = gl.integer(MAX_CLIP_PLANES); n-- > 0;) obstacles.push_back(nth(CLIP_PLANE0, n));
  for (const Enum obstacle : obstacles) {
    if (gl.IsEnabled(obstacle) == 0) continue;
    suspended_.push_back(obstacle);
    gl.Disable(obstacle);
  }
  load_view(gl, {glm::dmat4(1), glm::dmat4(1), rect});
  // On the viewport's edge a raster position can round to invalid, and the copy is then dropped.
  // So start in the middle, and move with an empty bitmap, which is never clipped.
  gl.RasterPos2f(0, 0);
  gl.Bitmap(0, 0, 0, 0, static_cast<float>(rect.width) / -2, static_cast<float>(rect.height) / -2,
            nullptr);
}

ScreenSpace::~ScreenSpace() {
  load_view(gl_, view_);
  for (const Enum obstacle : suspended_) gl_.Enable(obstacle);
}

}  // namespace ffnoise::gl
