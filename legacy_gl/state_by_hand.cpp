#include "legacy_gl/state_by_hand.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

void save_switch(Undo& undo, Enum capability) {
  undo.later([capability, on = undo.gl.IsEnabled(capability) != 0](const Api& gl) {
    gl.set_enabled(capability, on);
  });
}

struct ArrayNames {
  Enum array, size, type, stride, pointer, buffer;
};

/// `point(gl, size, type, stride, pointer)` sets the array. Normals have no size.
template <class Function>
void save_array(Undo& undo, const ArrayNames& names, const Function& point) {
  const Api& api = undo.gl;
  void* pointer = nullptr;
  api.GetPointerv(names.pointer, &pointer);
  undo.later([=, on = api.IsEnabled(names.array) != 0,
              size = names.size == ZERO ? 3 : api.integer(names.size),
              type = api.enumerant(names.type), stride = api.integer(names.stride),
              buffer = api.unsigned_integer(names.buffer)](const Api& gl) {
    gl.BindBuffer(ARRAY_BUFFER, buffer);
    point(gl, size, type, stride, pointer);
    on ? gl.EnableClientState(names.array) : gl.DisableClientState(names.array);
  });
}

/// The arrays go back to their buffers. Then none is bound, until the host's is again.
void save_client_state(Undo& undo) {
  undo.later([pack = undo.gl.integer(PACK_ALIGNMENT),
              unpack = undo.gl.integer(UNPACK_ALIGNMENT)](const Api& gl) {
    gl.BindBuffer(ARRAY_BUFFER, 0);
    gl.PixelStorei(PACK_ALIGNMENT, pack);
    gl.PixelStorei(UNPACK_ALIGNMENT, unpack);
  });
  save_array(undo,
             {VERTEX_ARRAY, VERTEX_ARRAY_SIZE, VERTEX_ARRAY_TYPE, VERTEX_ARRAY_STRIDE,
              VERTEX_ARRAY_POINTER, VERTEX_ARRAY_BUFFER_BINDING},
             [](const Api& gl, auto... array) { gl.VertexPointer(array...); });
  save_array(undo,
             {COLOR_ARRAY, COLOR_ARRAY_SIZE, COLOR_ARRAY_TYPE, COLOR_ARRAY_STRIDE,
              COLOR_ARRAY_POINTER, COLOR_ARRAY_BUFFER_BINDING},
             [](const Api& gl, auto... array) { gl.ColorPointer(array...); });
  save_array(undo,
             {NORMAL_ARRAY, ZERO, NORMAL_ARRAY_TYPE, NORMAL_ARRAY_STRIDE, NORMAL_ARRAY_POINTER,
              NORMAL_ARRAY_BUFFER_BINDING},
             [](const Api& gl, int /*size*/, auto... array) { gl.NormalPointer(array...); });
}

void save_environment(Undo& undo) {
  for (const Enum name :
       {TEXTURE_ENV_MODE, COMBINE_RGB, COMBINE_ALPHA, SOURCE0_RGB, SOURCE1_RGB, SOURCE2_RGB,
        OPERAND0_RGB, OPERAND1_RGB, OPERAND2_RGB, SOURCE0_ALPHA, SOURCE1_ALPHA, SOURCE2_ALPHA,
        OPERAND0_ALPHA, OPERAND1_ALPHA, OPERAND2_ALPHA}) {
    int value = 0;
    undo.gl.GetTexEnviv(TEXTURE_ENV, name, &value);
    undo.later([=](const Api& gl) { gl.TexEnvi(TEXTURE_ENV, name, static_cast<Enum>(value)); });
  }
  for (const Enum name : {TEXTURE_ENV_COLOR, RGB_SCALE, ALPHA_SCALE}) {
    glm::vec4 values(0);
    undo.gl.GetTexEnvfv(TEXTURE_ENV, name, &values.x);
    undo.later([=](const Api& gl) { gl.TexEnvfv(TEXTURE_ENV, name, &values.x); });
  }
}

void save_unit(Undo& undo, const Capabilities& can, int unit) {
  select_unit(undo.gl, unit);
  save_switch(undo, TEXTURE_2D);
  save_environment(undo);
  if (can.es())
    save_array(undo,
               {TEXTURE_COORD_ARRAY, TEXTURE_COORD_ARRAY_SIZE, TEXTURE_COORD_ARRAY_TYPE,
                TEXTURE_COORD_ARRAY_STRIDE, TEXTURE_COORD_ARRAY_POINTER,
                TEXTURE_COORD_ARRAY_BUFFER_BINDING},
               [](const Api& gl, auto... array) { gl.TexCoordPointer(array...); });
  undo.later([unit, texture = undo.gl.unsigned_integer(TEXTURE_BINDING_2D),
              st = get_floats(undo.gl, CURRENT_TEXTURE_COORDS)](const Api& gl) {
    select_unit(gl, unit);
    gl.BindTexture(TEXTURE_2D, texture);
    gl.MultiTexCoord4f(nth(TEXTURE0, unit), st.s, st.t, st.p, st.q);
  });
}

void save_colors(Undo& undo) {
  const Api& api = undo.gl;
  for (const Enum term : {AMBIENT, DIFFUSE, SPECULAR, EMISSION, SHININESS}) {
    glm::vec4 front(0);
    api.GetMaterialfv(FRONT, term, &front.x);
    glm::vec4 back = front;
    api.GetMaterialfv(BACK, term, &back.x);
    undo.later([=](const Api& gl) {
      gl.Materialfv(FRONT_AND_BACK, term, &front.x);
      if (back != front) gl.Materialfv(BACK, term, &back.x);
    });
  }
  undo.later([color = get_floats(api, CURRENT_COLOR),
              normal = get_floats(api, CURRENT_NORMAL)](const Api& gl) {
    set_color(gl, color);
    gl.Normal3f(normal.x, normal.y, normal.z);
  });
}

void save_tests(Undo& undo) {
  const Api& api = undo.gl;
  undo.later([alpha = api.enumerant(ALPHA_TEST_FUNC), reference = get_floats(api, ALPHA_TEST_REF).x,
              writes = api.integer(DEPTH_WRITEMASK) != 0,
              box = get_rect(api, SCISSOR_BOX)](const Api& gl) {
    gl.AlphaFunc(alpha, reference);
    gl.DepthMask(writes);
    scissor(gl, box);
  });
  undo.later([test = api.enumerant(STENCIL_FUNC), reference = api.integer(STENCIL_REF),
              reads = api.unsigned_integer(STENCIL_VALUE_MASK),
              writes = api.unsigned_integer(STENCIL_WRITEMASK), fail = api.enumerant(STENCIL_FAIL),
              hidden = api.enumerant(STENCIL_PASS_DEPTH_FAIL),
              pass = api.enumerant(STENCIL_PASS_DEPTH_PASS),
              clear = api.integer(STENCIL_CLEAR_VALUE)](const Api& gl) {
    gl.StencilFunc(test, reference, reads);
    gl.StencilMask(writes);
    gl.StencilOp(fail, hidden, pass);
    gl.ClearStencil(clear);
  });
}

/// glBlendFunc and glBlendEquation set alpha's too.
void save_later_blending(Undo& undo, const Capabilities& can) {
  const Api& api = undo.gl;
  if (can.has(Addition::separate_blend_factors)) {
    undo.later([a = api.enumerant(BLEND_SRC_RGB), b = api.enumerant(BLEND_DST_RGB),
                c = api.enumerant(BLEND_SRC_ALPHA), d = api.enumerant(BLEND_DST_ALPHA)](
                   const Api& gl) { gl.BlendFuncSeparate(a, b, c, d); });
  }
  if (!can.has(Addition::blend_equation)) return;
  const bool separate = can.has(Addition::separate_blend_equation);
  const Enum rgb = api.enumerant(BLEND_EQUATION_EXT);
  const Enum alpha = separate ? api.enumerant(BLEND_EQUATION_ALPHA) : rgb;
  undo.later([=](const Api& gl) {
    separate ? gl.BlendEquationSeparate(rgb, alpha) : gl.BlendEquation(rgb);
  });
}

}  // namespace

void save_blending_by_hand(Undo& undo, const Capabilities& can) {
  const Api& api = undo.gl;
  save_switch(undo, BLEND);
  save_later_blending(undo, can);
  undo.later([source = api.enumerant(BLEND_SRC), destination = api.enumerant(BLEND_DST),
              depth = api.enumerant(DEPTH_FUNC),
              mask = glm::bvec4(get_floats(api, COLOR_WRITEMASK))](const Api& gl) {
    gl.BlendFunc(source, destination);
    gl.DepthFunc(depth);
    gl.ColorMask(mask.r, mask.g, mask.b, mask.a);
  });
}

void save_texturing_by_hand(Undo& undo, const Capabilities& can) {
  const Api& api = undo.gl;
  undo.later([unit = api.enumerant(ACTIVE_TEXTURE),
              client_unit = api.enumerant(CLIENT_ACTIVE_TEXTURE),
              mode = api.enumerant(MATRIX_MODE)](const Api& gl) {
    gl.ActiveTexture(unit);
    gl.ClientActiveTexture(client_unit);
    gl.MatrixMode(mode);
  });
  save_colors(undo);
  if (can.es()) {
    save_client_state(undo);
  } else if (works(can.features.separate_highlights)) {
    undo.later([control = get_floats(api, LIGHT_MODEL_COLOR_CONTROL)](const Api& gl) {
      gl.LightModelfv(LIGHT_MODEL_COLOR_CONTROL, &control.x);
    });
  }
  for (int unit = 0; unit < can.units_in_use; ++unit) save_unit(undo, can, unit);
}

void save_state_by_hand(Undo& undo, const Capabilities& can) {
  save_texturing_by_hand(undo, can);
  if (!can.es()) {
    save_switch(undo, POLYGON_STIPPLE);
    undo.later([modes = polygon_modes(undo.gl, can)](const Api& gl) {
      gl.PolygonMode(FRONT_AND_BACK, modes[0]);
      if (modes[1] != modes[0]) gl.PolygonMode(BACK, modes[1]);
    });
  }
  for (const Enum capability : {ALPHA_TEST, COLOR_LOGIC_OP, COLOR_MATERIAL, DEPTH_TEST, DITHER, FOG,
                                LIGHTING, SCISSOR_TEST, STENCIL_TEST}) {
    save_switch(undo, capability);
  }
  save_blending_by_hand(undo, can);
  save_tests(undo);
}

}  // namespace ffnoise::gl
