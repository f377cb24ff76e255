#include "legacy_gl/borrowed_state.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

constexpr unsigned all_attrib_bits = 0x000fffff;
constexpr unsigned all_client_attrib_bits = 0x3;

void push_attributes(Undo& undo) {
  const Api& gl = undo.gl;
  if (gl.integer(ATTRIB_STACK_DEPTH) >= gl.integer(MAX_ATTRIB_STACK_DEPTH) ||
      gl.integer(CLIENT_ATTRIB_STACK_DEPTH) >= gl.integer(MAX_CLIENT_ATTRIB_STACK_DEPTH)) {
    gl.check_calls();
    throw Error(
        "no GL context is current, or its attribute stack is full; leave ffnoise one entry");
  }
  gl.PushAttrib(all_attrib_bits);
  gl.PushClientAttrib(all_client_attrib_bits);
  undo.later([mode = gl.enumerant(MATRIX_MODE)](const Api& api) {
    api.PopClientAttrib();
    api.PopAttrib();
    api.MatrixMode(mode);  // After the pop, Mesa is still on the texture matrix of unit 0.
  });
}

/// As a copy, since the projection and texture stacks may be only two deep, and already full.
void save_matrix(Undo& undo, Enum mode, Enum name) {
  undo.later(
      [mode, matrix = get_matrix(undo.gl, name)](const Api& gl) { load_matrix(gl, mode, matrix); });
}

void reset_unit(Undo& undo, const Capabilities& can) {
  const Api& gl = undo.gl;
  save_matrix(undo, TEXTURE, TEXTURE_MATRIX);
  gl.Disable(TEXTURE_2D);
  gl.DisableClientState(TEXTURE_COORD_ARRAY);
  gl.TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, MODULATE);
  if (can.es()) return;
  for (const Enum capability :
       {TEXTURE_1D, TEXTURE_GEN_S, TEXTURE_GEN_T, TEXTURE_GEN_R, TEXTURE_GEN_Q}) {
    gl.Disable(capability);
  }
  if (can.touches({1, 2})) gl.Disable(TEXTURE_3D);
}

void reset_units(Undo& undo, const Capabilities& can) {
  for (int unit = can.units_in_use; unit-- > 0;) {
    if (can.units_in_use > 1) select_unit(undo.gl, unit);
    reset_unit(undo, can);
    if (can.units_in_use > 1)
      undo.later([unit](const Api& gl) { gl.ActiveTexture(nth(TEXTURE0, unit)); });
  }
}

void reset_desktop_state(const Api& gl, const Capabilities& can) {
  gl.Disable(POLYGON_SMOOTH);
  gl.Disable(POLYGON_STIPPLE);
  gl.DisableClientState(INDEX_ARRAY);
  gl.DisableClientState(EDGE_FLAG_ARRAY);
  gl.PolygonMode(FRONT_AND_BACK, FILL);
  for (const Enum name :
       {PACK_ROW_LENGTH, PACK_SKIP_ROWS, PACK_SKIP_PIXELS, PACK_SWAP_BYTES, UNPACK_ROW_LENGTH,
        UNPACK_SKIP_ROWS, UNPACK_SKIP_PIXELS, UNPACK_SWAP_BYTES}) {
    gl.PixelStorei(name, 0);
  }
  if (can.touches({1, 2})) {
    gl.PixelStorei(UNPACK_IMAGE_HEIGHT, 0);
    gl.PixelStorei(UNPACK_SKIP_IMAGES, 0);
  }
  for (const Enum name : {RED_SCALE, GREEN_SCALE, BLUE_SCALE, ALPHA_SCALE})
    gl.PixelTransferf(name, 1);
  for (const Enum name : {RED_BIAS, GREEN_BIAS, BLUE_BIAS, ALPHA_BIAS, MAP_COLOR})
    gl.PixelTransferf(name, 0);
  gl.PixelZoom(1, 1);
  gl.ReadBuffer(gl.enumerant(DRAW_BUFFER));
}

}  // namespace

BorrowedState::BorrowedState(const Api& gl, const Capabilities& can) : undo_(gl) {
  if (can.es()) {
    save_es_state(undo_, can);
  } else {
    if (can.foreign) unbind_modern_objects(undo_, can);
    push_attributes(undo_);
  }
  save_matrix(undo_, MODELVIEW, MODELVIEW_MATRIX);
  save_matrix(undo_, PROJECTION, PROJECTION_MATRIX);
  if (can.foreign) reset_modern_state(undo_, can);
  reset_units(undo_, can);
  for (const Enum capability :
       {ALPHA_TEST, BLEND, COLOR_LOGIC_OP, COLOR_MATERIAL, DITHER, FOG, LIGHTING, STENCIL_TEST}) {
    gl.Disable(capability);
  }
  gl.DisableClientState(NORMAL_ARRAY);
  gl.DisableClientState(COLOR_ARRAY);
  gl.EnableClientState(VERTEX_ARRAY);
  gl.ColorMask(true, true, true, true);
  gl.PixelStorei(PACK_ALIGNMENT, 1);
  gl.PixelStorei(UNPACK_ALIGNMENT, 1);
  if (!can.es()) reset_desktop_state(gl, can);
}

}  // namespace ffnoise::gl
