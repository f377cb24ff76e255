#include "legacy_gl/borrowed_state.hpp"

#include "legacy_gl/modern_state.hpp"
#include "legacy_gl/state.hpp"
#include "legacy_gl/state_by_hand.hpp"

namespace ffnoise::gl {
namespace {

constexpr unsigned all_attrib_bits = 0x000fffff;
/// The current values, lighting, transform, enable and texture groups.
constexpr unsigned texturing_attrib_bits = 0x1 | 0x40 | 0x1000 | 0x2000 | 0x40000;
constexpr unsigned all_client_attrib_bits = 0x3;
constexpr unsigned stencil_attrib_bit = 0x400;

bool stacks_are_full(const Api& gl) {
  return gl.integer(ATTRIB_STACK_DEPTH) >= gl.integer(MAX_ATTRIB_STACK_DEPTH) ||
         gl.integer(CLIENT_ATTRIB_STACK_DEPTH) >= gl.integer(MAX_CLIENT_ATTRIB_STACK_DEPTH);
}

void push_attributes(Undo& undo, const Capabilities& can, unsigned bits) {
  const Api& gl = undo.gl;
  if (works(can.quirks.attribute_stack) && stacks_are_full(gl)) {
    gl.check_calls();
    throw Error("GL's attribute stack is full; leave ffnoise two entries");
  }
  gl.PushAttrib(bits);
  gl.PushClientAttrib(all_client_attrib_bits);
  undo.later([mode = gl.enumerant(MATRIX_MODE)](const Api& api) {
    api.PopClientAttrib();
    api.PopAttrib();
    // After the pop, Mesa is still on the texture matrix of unit 0.
    if (mode == TEXTURE) api.MatrixMode(mode);
  });
}

/// A display list cannot ask for a matrix when it is called, so there the stack has to serve.
void save_texture_matrix(Undo& undo, const Capabilities& can) {
  if (!compiles_a_list(undo.gl, can)) return save_matrix(undo, TEXTURE, TEXTURE_MATRIX);
  undo.gl.MatrixMode(TEXTURE);
  undo.gl.PushMatrix();
  undo.later([](const Api& gl) {
    gl.MatrixMode(TEXTURE);
    gl.PopMatrix();
  });
}

void turn_off_unit(const Api& gl, const Capabilities& can) {
  gl.Disable(TEXTURE_2D);
  gl.DisableClientState(TEXTURE_COORD_ARRAY);
  gl.TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, MODULATE);
  if (can.es()) return;
  for (const Enum capability :
       {TEXTURE_1D, TEXTURE_GEN_S, TEXTURE_GEN_T, TEXTURE_GEN_R, TEXTURE_GEN_Q}) {
    gl.Disable(capability);
  }
  if (can.has(Addition::texture_3d)) gl.Disable(TEXTURE_3D);
}

/// Turns the first `silenced` units off, and takes the matrices of `borrowed` of them from `first`
/// on.
void reset_units(Undo& undo, const Capabilities& can, int silenced, int borrowed, int first = 0) {
  for (int unit = silenced; unit-- > 0;) {
    if (can.units_in_use > 1) select_unit(undo.gl, unit);
    turn_off_unit(undo.gl, can);
    if (unit < first || unit >= first + borrowed) continue;
    save_texture_matrix(undo, can);
    load_matrix(undo.gl, TEXTURE, glm::dmat4(1));
    if (can.units_in_use > 1)
      undo.later([unit](const Api& gl) { gl.ActiveTexture(nth(TEXTURE0, unit)); });
  }
}

/// A list pushes a texture matrix on each unit that it draws with, and cannot ask whether there is
/// room. So where units are plenty it takes the last ones, on which a host is least likely to push.
int first_unit_for_a_list(const Api& gl, const Capabilities& can, int units, bool may_choose) {
  const int plenty = 4;
  const int first = may_choose && can.units_in_use >= plenty ? can.units_in_use - units : 0;
  const int active =
      can.units_in_use > 1 ? gl.integer(ACTIVE_TEXTURE) - static_cast<int>(TEXTURE0) : 0;
  if (active >= first && active < first + units &&
      gl.integer(TEXTURE_STACK_DEPTH) >= gl.integer(MAX_TEXTURE_STACK_DEPTH)) {
    throw Error(
        "the stack of texture matrices is full, and a display list needs one entry of it; pop one "
        "before glNewList and glCallList");
  }
  return first;
}

void reset_arrays(const Api& gl, const Capabilities& can) {
  gl.DisableClientState(NORMAL_ARRAY);
  gl.DisableClientState(COLOR_ARRAY);
  gl.EnableClientState(VERTEX_ARRAY);
  if (can.es()) return;
  gl.DisableClientState(INDEX_ARRAY);
  gl.DisableClientState(EDGE_FLAG_ARRAY);
}

/// Where both buffers are drawn in, the back one is the less likely to be covered.
void read_what_is_drawn(const Api& gl) {
  const Enum drawn = gl.enumerant(DRAW_BUFFER);
  const bool both = drawn == FRONT_AND_BACK || drawn == LEFT;
  if (drawn != ZERO) gl.ReadBuffer(!both ? drawn : gl.integer(DOUBLEBUFFER) != 0 ? BACK : FRONT);
}

void reset_desktop_state(const Api& gl, const Capabilities& can) {
  gl.Disable(POLYGON_SMOOTH);
  gl.Disable(POLYGON_STIPPLE);
  gl.PolygonMode(FRONT_AND_BACK, FILL);
  for (const Enum name :
       {PACK_ROW_LENGTH, PACK_SKIP_ROWS, PACK_SKIP_PIXELS, PACK_SWAP_BYTES, UNPACK_ROW_LENGTH,
        UNPACK_SKIP_ROWS, UNPACK_SKIP_PIXELS, UNPACK_SWAP_BYTES}) {
    gl.PixelStorei(name, 0);
  }
  if (can.has(Addition::texture_3d)) {
    gl.PixelStorei(UNPACK_IMAGE_HEIGHT, 0);
    gl.PixelStorei(UNPACK_SKIP_IMAGES, 0);
  }
  for (const Enum name : {RED_SCALE, GREEN_SCALE, BLUE_SCALE, ALPHA_SCALE})
    gl.PixelTransferf(name, 1);
  for (const Enum name : {RED_BIAS, GREEN_BIAS, BLUE_BIAS, ALPHA_BIAS, MAP_COLOR})
    gl.PixelTransferf(name, 0);
  gl.PixelZoom(1, 1);
  read_what_is_drawn(gl);
}

}  // namespace

bool attribute_stack_works(const Api& gl) {
  // A driver that refuses the question leaves the answer alone, or makes it 0.
  if (gl.integer(MAX_ATTRIB_STACK_DEPTH) == 0) return false;
  if (stacks_are_full(gl)) return true;
  const unsigned mask = gl.unsigned_integer(STENCIL_WRITEMASK);
  gl.PushAttrib(stencil_attrib_bit);
  gl.StencilMask(mask ^ 1U);
  gl.PopAttrib();
  if ((gl.unsigned_integer(STENCIL_WRITEMASK) & 1U) == (mask & 1U)) return true;
  gl.StencilMask(mask);
  return false;
}

BorrowedState::BorrowedState(const Api& gl, const Capabilities& can) : undo_(gl) {
  make_upright(undo_, can);
  if (can.foreign) unbind_modern_objects(undo_, can);
  if (!works(can.quirks.attribute_stack)) save_state_by_hand(undo_, can);
  if (!can.es()) push_attributes(undo_, can, all_attrib_bits);
  save_matrix(undo_, MODELVIEW, MODELVIEW_MATRIX);
  save_matrix(undo_, PROJECTION, PROJECTION_MATRIX);
  if (can.foreign) reset_modern_state(undo_, can);
  reset_units(undo_, can, can.units_in_use, can.units_in_use);
  for (const Enum capability :
       {ALPHA_TEST, BLEND, COLOR_LOGIC_OP, COLOR_MATERIAL, DITHER, FOG, LIGHTING, STENCIL_TEST}) {
    gl.Disable(capability);
  }
  reset_arrays(gl, can);
  gl.ColorMask(true, true, true, true);
  gl.PixelStorei(PACK_ALIGNMENT, 1);
  gl.PixelStorei(UNPACK_ALIGNMENT, 1);
  if (!can.es()) reset_desktop_state(gl, can);
}

BorrowedTransform::BorrowedTransform(const Api& gl, const Capabilities& can) : undo(gl) {
  if (can.foreign) reset_modern_transform(undo, can);
  push_attributes(undo, can, all_attrib_bits);
  save_matrix(undo, MODELVIEW, MODELVIEW_MATRIX);
  save_matrix(undo, PROJECTION, PROJECTION_MATRIX);
  reset_units(undo, can, can.units_in_use, 0);
  gl.Disable(FOG);
  gl.Disable(LIGHTING);
}

BorrowedTexturing::BorrowedTexturing(const Api& gl, const Capabilities& can, int units,
                                     Others others)
    : undo(gl) {
  if (compiles_a_list(gl, can))
    first_unit = first_unit_for_a_list(gl, can, units, others == Others::off);
  const int silenced = others == Others::off ? can.units_in_use : units;
  if (can.foreign) unbind_modern_objects(undo, can);
  // A display list would keep the answers, and not the questions.
  if (!works(can.quirks.attribute_stack) && !compiles_a_list(gl, can))
    save_texturing_by_hand(undo, can);
  if (!can.es()) push_attributes(undo, can, texturing_attrib_bits);
  if (can.foreign) reset_modern_texturing(undo, can, silenced);
  reset_units(undo, can, silenced, units, first_unit);
  reset_arrays(gl, can);
}

}  // namespace ffnoise::gl
