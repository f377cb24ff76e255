// A host may use GL of any age. What no profile uses can still spoil a pass, so it is set aside.
#include "legacy_gl/borrowed_state.hpp"
#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

/// `bind(gl, name)` binds an object of the kind that `binding` asks for.
template <class Function>
void rebind(Undo& undo, Enum binding, const Function& bind, int wanted = 0) {
  const int bound = undo.gl.integer(binding);
  if (bound == wanted) return;
  bind(undo.gl, static_cast<unsigned>(wanted));
  undo.later([=](const Api& gl) { bind(gl, static_cast<unsigned>(bound)); });
}

/// For a call that a display list records. The list would bind this object again whenever it ran.
template <class Function>
void unbind_listed(Undo& undo, const Capabilities& can, Enum binding, const Function& bind) {
  if (undo.gl.integer(binding) == 0) return;
  if (compiles_a_list(undo.gl, can))
    throw InputError("a program or a sampler is bound; unbind it before glNewList and glCallList");
  rebind(undo, binding, bind);
}

void unbind_buffer(Undo& undo, Enum binding, Enum target) {
  rebind(undo, binding, [=](const Api& gl, unsigned name) { gl.BindBuffer(target, name); });
}

void reset_modern_unit(Undo& undo, const Capabilities& can, int unit) {
  const Api& gl = undo.gl;
  select_unit(gl, unit);
  if (!can.es()) gl.Disable(TEXTURE_CUBE_MAP);
  if (can.lists("GL_OES_texture_cube_map")) {
    undo.suspend(TEXTURE_CUBE_MAP);
    undo.suspend(TEXTURE_GEN_STR_OES);
  }
  if (can.lists("GL_OES_EGL_image_external") && can.es()) undo.suspend(TEXTURE_EXTERNAL_OES);
  if (can.lists("GL_ARB_texture_rectangle")) gl.Disable(TEXTURE_RECTANGLE);
  if (can.touches({1, 4})) {
    const float none = 0;
    gl.TexEnvfv(TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS, &none);
  }
  if (can.touches({3, 3})) {
    unbind_listed(undo, can, SAMPLER_BINDING, [unit](const Api& api, unsigned name) {
      api.BindSampler(static_cast<unsigned>(unit), name);
    });
  }
  undo.later([unit](const Api& api) { api.ActiveTexture(nth(TEXTURE0, unit)); });
}

void reset_points(const Api& gl) {
  const glm::vec3 constant(1, 0, 0);
  const float smallest = 0;
  const float largest = 1e6;
  gl.PointParameterfv(POINT_DISTANCE_ATTENUATION, &constant.x);
  gl.PointParameterfv(POINT_SIZE_MIN, &smallest);
  gl.PointParameterfv(POINT_SIZE_MAX, &largest);
}

}  // namespace

void unbind_modern_objects(Undo& undo, const Capabilities& can) {
  // A vertex array object holds the index buffer's binding, so it goes first.
  if (can.touches({3, 0})) {
    rebind(undo, VERTEX_ARRAY_BINDING,
           [](const Api& gl, unsigned name) { gl.BindVertexArray(name); });
    rebind(
        undo, READ_FRAMEBUFFER_BINDING,
        [](const Api& gl, unsigned name) { gl.BindFramebuffer(READ_FRAMEBUFFER, name); },
        undo.gl.integer(DRAW_FRAMEBUFFER_BINDING));
  }
  if (can.touches({1, 5})) {
    unbind_buffer(undo, ARRAY_BUFFER_BINDING, ARRAY_BUFFER);
    unbind_buffer(undo, ELEMENT_ARRAY_BUFFER_BINDING, ELEMENT_ARRAY_BUFFER);
  }
  if (can.touches({2, 1})) {
    unbind_buffer(undo, PIXEL_PACK_BUFFER_BINDING, PIXEL_PACK_BUFFER);
    unbind_buffer(undo, PIXEL_UNPACK_BUFFER_BINDING, PIXEL_UNPACK_BUFFER);
  }
  if (can.touches({2, 0}))
    unbind_listed(undo, can, CURRENT_PROGRAM,
                  [](const Api& gl, unsigned name) { gl.UseProgram(name); });
  if (can.touches({4, 1})) {
    rebind(undo, PROGRAM_PIPELINE_BINDING,
           [](const Api& gl, unsigned name) { gl.BindProgramPipeline(name); });
  }
}

void reset_modern_texturing(Undo& undo, const Capabilities& can) {
  const Api& gl = undo.gl;
  for (int unit = 0; unit < can.units_in_use && (can.es() || can.touches({1, 3})); ++unit)
    reset_modern_unit(undo, can, unit);
  if (can.lists("GL_ARB_vertex_program")) undo.suspend(VERTEX_PROGRAM_ARB);
  if (can.lists("GL_ARB_fragment_program")) undo.suspend(FRAGMENT_PROGRAM_ARB);
  if (can.lists("GL_ARB_point_sprite") || can.lists("GL_OES_point_sprite"))
    undo.suspend(POINT_SPRITE_ARB);
  if (can.touches({1, 4})) {
    gl.DisableClientState(SECONDARY_COLOR_ARRAY);
    gl.DisableClientState(FOG_COORD_ARRAY);
  }
  // The first generic array would stand in for the positions. The client stack holds them all.
  for (int i = can.touches({2, 0}) ? gl.integer(MAX_VERTEX_ATTRIBS) : 0; i-- > 0;) {
    gl.DisableVertexAttribArray(static_cast<unsigned>(i));
  }
  if (can.touches({3, 1})) undo.suspend(PRIMITIVE_RESTART);
}

void reset_modern_state(Undo& undo, const Capabilities& can) {
  const Api& gl = undo.gl;
  reset_modern_texturing(undo, can);
  if (can.es() || can.touches({1, 3})) {
    undo.suspend(SAMPLE_ALPHA_TO_COVERAGE);
    undo.suspend(SAMPLE_ALPHA_TO_ONE);
  }
  if (can.lists("GL_EXT_stencil_two_side")) undo.suspend(STENCIL_TEST_TWO_SIDE_EXT);
  if (can.lists("GL_ARB_framebuffer_sRGB")) undo.suspend(FRAMEBUFFER_SRGB);
  if (can.touches({1, 4})) {
    gl.BlendEquation(FUNC_ADD_EXT);
    gl.Disable(COLOR_SUM);
    reset_points(gl);
  } else if (!can.es() && can.lists("GL_EXT_blend_minmax")) {
    gl.BlendEquationEXT(FUNC_ADD_EXT);
  }
}

}  // namespace ffnoise::gl
