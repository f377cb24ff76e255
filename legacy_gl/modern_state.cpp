#include "legacy_gl/modern_state.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

using Binder = std::function<void(const Api&, unsigned name)>;

/// `bind` binds an object of the kind that `binding` asks for.
void rebind(Undo& undo, Enum binding, const Binder& bind, unsigned wanted = 0) {
  const unsigned bound = undo.gl.unsigned_integer(binding);
  if (bound == wanted) return;
  bind(undo.gl, wanted);
  undo.later([=](const Api& gl) { bind(gl, bound); });
}

/// For a call that a display list records. The list would bind this object again whenever it ran.
void unbind_listed(Undo& undo, const Capabilities& can, Enum binding, const Binder& bind) {
  if (undo.gl.integer(binding) == 0) return;
  if (compiles_a_list(undo.gl, can))
    throw InputError("a program or a sampler is bound; unbind it before glNewList and glCallList");
  rebind(undo, binding, bind);
}

void unbind_buffer(Undo& undo, Enum binding, Enum target) {
  rebind(undo, binding, [=](const Api& gl, unsigned name) { gl.BindBuffer(target, name); });
}

void unbind_programs(Undo& undo, const Capabilities& can) {
  if (can.has(Addition::programs)) {
    unbind_listed(undo, can, CURRENT_PROGRAM, &Api::UseProgram);
  } else if (can.has(Addition::program_objects)) {
    undo.later([program = undo.gl.GetHandleARB(PROGRAM_OBJECT_ARB)](const Api& gl) {
      gl.UseProgramObjectARB(program);
    });
    undo.gl.UseProgramObjectARB(0);
  }
  if (can.has(Addition::pipelines))
    rebind(undo, PROGRAM_PIPELINE_BINDING, &Api::BindProgramPipeline);
}

void unlock_arrays(Undo& undo) {
  const int count = undo.gl.integer(ARRAY_ELEMENT_LOCK_COUNT_EXT);
  if (count == 0) return;
  undo.later([first = undo.gl.integer(ARRAY_ELEMENT_LOCK_FIRST_EXT), count](const Api& gl) {
    gl.LockArraysEXT(first, count);
  });
  undo.gl.UnlockArraysEXT();
}

void suspend_switches(Undo& undo, const Capabilities& can, Reach reach) {
  for (const Switch& one : can.switches) {
    if (one.reach != reach) continue;
    if (reach != Reach::arrays) {
      undo.suspend(one.name);
    } else if (undo.gl.IsEnabled(one.name) != 0) {
      undo.gl.DisableClientState(one.name);
      undo.later([name = one.name](const Api& gl) { gl.EnableClientState(name); });
    }
  }
}

void reset_modern_unit(Undo& undo, const Capabilities& can, int unit, bool listing) {
  const Api& gl = undo.gl;
  if (can.units_in_use > 1) select_unit(gl, unit);
  suspend_switches(undo, can, Reach::unit);
  // A display list may be called with them on. The attribute stack puts them back.
  for (const Switch& one : can.switches) {
    if (listing && one.reach == Reach::unit) gl.Disable(one.name);
  }
  if (can.has(Addition::lod_bias)) {
    float hosts = 0;
    const float none = 0;
    gl.GetTexEnvfv(TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS, &hosts);
    if (listing || hosts != none) gl.TexEnvfv(TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS, &none);
    if (hosts != none)
      undo.later(
          [=](const Api& api) { api.TexEnvfv(TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS, &hosts); });
  }
  if (can.has(Addition::samplers)) {
    unbind_listed(undo, can, SAMPLER_BINDING, [unit](const Api& api, unsigned name) {
      api.BindSampler(static_cast<unsigned>(unit), name);
    });
  }
  if (can.units_in_use > 1)
    undo.later([unit](const Api& api) { api.ActiveTexture(nth(TEXTURE0, unit)); });
}

void reset_points(Undo& undo) {
  const std::array<std::pair<Enum, glm::vec3>, 3> settings{{{POINT_DISTANCE_ATTENUATION, {1, 0, 0}},
                                                            {POINT_SIZE_MIN, glm::vec3(0)},
                                                            {POINT_SIZE_MAX, glm::vec3(1e6)}}};
  for (const auto& [name, wanted] : settings) {
    const glm::vec4 hosts = get_floats(undo.gl, name);
    undo.later([name = name, hosts](const Api& gl) { gl.PointParameterfv(name, &hosts.x); });
    undo.gl.PointParameterfv(name, &wanted.x);
  }
}

void reset_color_matrix(Undo& undo) {
  save_matrix(undo, COLOR, COLOR_MATRIX);
  load_matrix(undo.gl, COLOR, glm::dmat4(1));
  for (int channel = 0; channel < 4; ++channel) {
    undo.gl.PixelTransferf(nth(POST_COLOR_MATRIX_RED_SCALE, channel), 1);
    undo.gl.PixelTransferf(nth(POST_COLOR_MATRIX_RED_BIAS, channel), 0);
  }
}

}  // namespace

void unbind_modern_objects(Undo& undo, const Capabilities& can) {
  // A vertex array object holds the index buffer's binding, so it goes first.
  if (can.has(Addition::vertex_array_objects))
    rebind(undo, VERTEX_ARRAY_BINDING, &Api::BindVertexArray);
  if (can.has(Addition::read_framebuffer)) {
    rebind(
        undo, READ_FRAMEBUFFER_BINDING,
        [](const Api& gl, unsigned name) { gl.BindFramebuffer(READ_FRAMEBUFFER, name); },
        undo.gl.unsigned_integer(DRAW_FRAMEBUFFER_BINDING));
  }
  if (can.has(Addition::buffers)) {
    unbind_buffer(undo, ARRAY_BUFFER_BINDING, ARRAY_BUFFER);
    unbind_buffer(undo, ELEMENT_ARRAY_BUFFER_BINDING, ELEMENT_ARRAY_BUFFER);
  }
  if (can.has(Addition::pixel_buffers)) {
    unbind_buffer(undo, PIXEL_PACK_BUFFER_BINDING, PIXEL_PACK_BUFFER);
    unbind_buffer(undo, PIXEL_UNPACK_BUFFER_BINDING, PIXEL_UNPACK_BUFFER);
  }
  if (can.has(Addition::locked_arrays)) unlock_arrays(undo);
  unbind_programs(undo, can);
}

void reset_modern_texturing(Undo& undo, const Capabilities& can, int units) {
  const Api& gl = undo.gl;
  const bool listing = compiles_a_list(gl, can);
  for (int unit = 0; unit < units; ++unit) reset_modern_unit(undo, can, unit, listing);
  suspend_switches(undo, can, Reach::arrays);
  suspend_switches(undo, can, Reach::vertices);
  if (can.has(Addition::secondary_color)) gl.DisableClientState(SECONDARY_COLOR_ARRAY);
  if (can.has(Addition::fog_coordinates)) gl.DisableClientState(FOG_COORD_ARRAY);
  // The first generic array would stand in for the positions. The client stack holds them all.
  for (int i = can.has(Addition::generic_arrays) ? gl.integer(MAX_VERTEX_ATTRIBS) : 0; i-- > 0;)
    gl.DisableVertexAttribArray(static_cast<unsigned>(i));
}

void reset_modern_state(Undo& undo, const Capabilities& can) {
  const Api& gl = undo.gl;
  reset_modern_texturing(undo, can, can.units_in_use);
  suspend_switches(undo, can, Reach::pixels);
  if (can.has(Addition::blend_equation)) gl.BlendEquation(FUNC_ADD_EXT);
  if (can.has(Addition::point_parameters)) reset_points(undo);
  if (can.has(Addition::color_matrix) && !can.has_imaging_state) reset_color_matrix(undo);
  if (can.has(Addition::inverted_rows)) gl.PixelStorei(PACK_INVERT_MESA, 0);
  if (can.has(Addition::client_storage)) gl.PixelStorei(UNPACK_CLIENT_STORAGE_APPLE, 0);
  if (can.has(Addition::stencil_faces)) {
    rebind(
        undo, ACTIVE_STENCIL_FACE_EXT,
        [](const Api& api, unsigned face) { api.ActiveStencilFaceEXT(Enum{face}); },
        static_cast<unsigned>(FRONT));
  }
  if (can.has(Addition::color_clamp)) {
    rebind(
        undo, CLAMP_VERTEX_COLOR,
        [](const Api& api, unsigned clamp) { api.ClampColor(CLAMP_VERTEX_COLOR, Enum{clamp}); }, 1);
  }
}

void reset_modern_transform(Undo& undo, const Capabilities& can) {
  unbind_programs(undo, can);
  for (const Switch& one : can.switches) {
    if (one.name == VERTEX_PROGRAM_ARB || one.name == VERTEX_SHADER_EXT) undo.suspend(one.name);
  }
  if (can.has(Addition::point_parameters)) reset_points(undo);
  if (!can.has(Addition::clip_control)) return;
  undo.later([origin = undo.gl.enumerant(CLIP_ORIGIN), depths = undo.gl.enumerant(CLIP_DEPTH_MODE)](
                 const Api& gl) { gl.ClipControl(origin, depths); });
  undo.gl.ClipControl(LOWER_LEFT, NEGATIVE_ONE_TO_ONE);
}

void make_upright(Undo& undo, const Capabilities& can) {
  const Api& api = undo.gl;
  if (!can.has(Addition::clip_control) || api.enumerant(CLIP_ORIGIN) != UPPER_LEFT) return;
  const auto flip = [](const Api& gl, Enum origin) {
    const Enum mode = gl.enumerant(MATRIX_MODE);
    gl.ClipControl(origin, gl.enumerant(CLIP_DEPTH_MODE));
    load_matrix(gl, PROJECTION, scaling({1, -1, 1}) * get_matrix(gl, PROJECTION_MATRIX));
    gl.MatrixMode(mode);
    gl.FrontFace(gl.enumerant(FRONT_FACE) == CCW ? CW : CCW);
  };
  flip(api, LOWER_LEFT);
  undo.later([flip](const Api& gl) { flip(gl, UPPER_LEFT); });
}

}  // namespace ffnoise::gl
