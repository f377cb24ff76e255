#include "legacy_gl/additions.hpp"

#include <algorithm>

#include "legacy_gl/capabilities.hpp"
#include "legacy_gl/error_trap.hpp"

namespace ffnoise::gl {
namespace {

constexpr Version never{99, 0};

struct AdditionRow {
  Addition addition;
  Version since;
  InEs es;
  /// Its functions take the extension's vendor as a suffix, unless a `*` says that they do not.
  const char* extensions;
  const char* functions = "";
  Enum query = ZERO;
};

// clang-format off
// NOLINTNEXTLINE(modernize-avoid-c-arrays): there are too many for std::array to count.
constexpr AdditionRow addition_rows[]{
    {Addition::texture_3d, {1, 2}, InEs::no, "EXT_texture3D"},
    {Addition::multitexture, {1, 3}, InEs::yes, "ARB_multitexture",
     "glActiveTexture glClientActiveTexture glMultiTexCoord4f"},
    {Addition::multisample, {1, 3}, InEs::yes, "ARB_multisample SGIS_multisample"},
    {Addition::blend_equation, {1, 4}, InEs::no,
     "EXT_blend_minmax EXT_blend_subtract EXT_blend_logic_op OES_blend_subtract",
     "glBlendEquation"},
    {Addition::separate_blend_equation, {2, 0}, InEs::no,
     "EXT_blend_equation_separate OES_blend_equation_separate", "glBlendEquationSeparate",
     BLEND_EQUATION_ALPHA},
    {Addition::separate_blend_factors, {1, 4}, InEs::no,
     "EXT_blend_func_separate OES_blend_func_separate", "glBlendFuncSeparate", BLEND_SRC_ALPHA},
    {Addition::point_parameters, {1, 4}, InEs::no,
     "ARB_point_parameters EXT_point_parameters SGIS_point_parameters", "glPointParameterfv"},
    {Addition::lod_bias, {1, 4}, InEs::no, "EXT_texture_lod_bias"},
    {Addition::secondary_color, {1, 4}, InEs::no, "EXT_secondary_color"},
    {Addition::fog_coordinates, {1, 4}, InEs::no, "EXT_fog_coord"},
    {Addition::buffers, {1, 5}, InEs::yes, "ARB_vertex_buffer_object", "glBindBuffer"},
    {Addition::pixel_buffers, {2, 1}, InEs::no, "ARB_pixel_buffer_object EXT_pixel_buffer_object",
     "", PIXEL_PACK_BUFFER_BINDING},
    {Addition::generic_arrays, {2, 0}, InEs::no, "ARB_vertex_program ARB_vertex_shader",
     "glDisableVertexAttribArray"},
    {Addition::vertex_array_objects, {3, 0}, InEs::no,
     "ARB_vertex_array_object* APPLE_vertex_array_object OES_vertex_array_object",
     "glBindVertexArray", VERTEX_ARRAY_BINDING},
    {Addition::locked_arrays, never, InEs::no, "EXT_compiled_vertex_array", "",
     ARRAY_ELEMENT_LOCK_COUNT_EXT},
    {Addition::programs, {2, 0}, InEs::no, ""},
    {Addition::program_objects, never, InEs::no, "ARB_shader_objects"},
    {Addition::pipelines, {4, 1}, InEs::no, "ARB_separate_shader_objects*"},
    {Addition::samplers, {3, 3}, InEs::no, "ARB_sampler_objects*"},
    {Addition::framebuffers, {3, 0}, InEs::no,
     "ARB_framebuffer_object* EXT_framebuffer_object OES_framebuffer_object",
     "glBindFramebuffer glBindRenderbuffer glCheckFramebufferStatus glDeleteFramebuffers "
     "glDeleteRenderbuffers glFramebufferRenderbuffer glGenFramebuffers glGenRenderbuffers "
     "glRenderbufferStorage"},
    {Addition::packed_stencil, {3, 0}, InEs::no,
     "ARB_framebuffer_object EXT_packed_depth_stencil OES_packed_depth_stencil"},
    {Addition::read_framebuffer, {3, 0}, InEs::no, "ARB_framebuffer_object EXT_framebuffer_blit",
     "", READ_FRAMEBUFFER_BINDING},
    {Addition::stencil_faces, never, InEs::no, "EXT_stencil_two_side", "", ACTIVE_STENCIL_FACE_EXT},
    {Addition::color_clamp, {3, 0}, InEs::no, "ARB_color_buffer_float", "glClampColor",
     CLAMP_VERTEX_COLOR},
    {Addition::color_matrix, never, InEs::no, "SGI_color_matrix"},
    {Addition::clip_control, {4, 5}, InEs::no, "ARB_clip_control*", "", CLIP_ORIGIN},
    {Addition::inverted_rows, never, InEs::no, "MESA_pack_invert", "", PACK_INVERT_MESA},
    {Addition::client_storage, never, InEs::no, "APPLE_client_storage"},
};

struct SwitchRow {
  Switch it;
  Version since;
  InEs es;
  const char* extensions;
};

// NOLINTNEXTLINE(modernize-avoid-c-arrays)
constexpr SwitchRow switch_rows[]{
    {{TEXTURE_CUBE_MAP, Reach::unit}, {1, 3}, InEs::no,
     "ARB_texture_cube_map EXT_texture_cube_map OES_texture_cube_map"},
    {{TEXTURE_RECTANGLE, Reach::unit}, {3, 1}, InEs::no,
     "ARB_texture_rectangle EXT_texture_rectangle NV_texture_rectangle"},
    {{TEXTURE_GEN_STR_OES, Reach::unit}, never, InEs::no, "OES_texture_cube_map"},
    {{TEXTURE_EXTERNAL_OES, Reach::unit}, never, InEs::no, "OES_EGL_image_external"},
    {{TEXTURE_4D_SGIS, Reach::unit}, never, InEs::no, "SGIS_texture4D"},
    {{TEXTURE_COLOR_TABLE_SGI, Reach::unit}, never, InEs::no, "SGI_texture_color_table"},
    {{PRIMITIVE_RESTART_NV, Reach::arrays}, never, InEs::no, "NV_primitive_restart"},
    {{VERTEX_ARRAY_RANGE_NV, Reach::arrays}, never, InEs::no,
     "NV_vertex_array_range APPLE_vertex_array_range"},
    {{PRIMITIVE_RESTART, Reach::vertices}, {3, 1}, InEs::no, ""},
    {{PRIMITIVE_RESTART_FIXED_INDEX, Reach::vertices}, {4, 3}, InEs::no, "ARB_ES3_compatibility"},
    {{VERTEX_PROGRAM_ARB, Reach::vertices}, never, InEs::no, "ARB_vertex_program NV_vertex_program"},
    {{VERTEX_SHADER_EXT, Reach::vertices}, never, InEs::no, "EXT_vertex_shader"},
    {{VERTEX_BLEND_ARB, Reach::vertices}, never, InEs::no, "ARB_vertex_blend"},
    {{VERTEX_WEIGHTING_EXT, Reach::vertices}, never, InEs::no, "EXT_vertex_weighting"},
    {{MATRIX_PALETTE_ARB, Reach::vertices}, never, InEs::no,
     "ARB_matrix_palette OES_matrix_palette"},
    {{PN_TRIANGLES_ATI, Reach::vertices}, never, InEs::no, "ATI_pn_triangles"},
    {{POINT_SPRITE_ARB, Reach::vertices}, {2, 0}, InEs::no,
     "ARB_point_sprite NV_point_sprite OES_point_sprite"},
    {{FRAGMENT_PROGRAM_ARB, Reach::vertices}, never, InEs::no, "ARB_fragment_program"},
    {{FRAGMENT_PROGRAM_NV, Reach::vertices}, never, InEs::no, "NV_fragment_program"},
    {{FRAGMENT_SHADER_ATI, Reach::vertices}, never, InEs::no, "ATI_fragment_shader"},
    {{TEXT_FRAGMENT_SHADER_ATI, Reach::vertices}, never, InEs::no, "ATI_text_fragment_shader"},
    {{REGISTER_COMBINERS_NV, Reach::vertices}, never, InEs::no, "NV_register_combiners"},
    {{TEXTURE_SHADER_NV, Reach::vertices}, never, InEs::no, "NV_texture_shader"},
    {{COLOR_SUM, Reach::pixels}, {1, 4}, InEs::no, "EXT_secondary_color"},
    {{SAMPLE_ALPHA_TO_COVERAGE, Reach::pixels}, {1, 3}, InEs::yes,
     "ARB_multisample SGIS_multisample"},
    {{SAMPLE_ALPHA_TO_ONE, Reach::pixels}, {1, 3}, InEs::yes, "ARB_multisample SGIS_multisample"},
    {{SAMPLE_COVERAGE, Reach::pixels}, {1, 3}, InEs::yes, "ARB_multisample SGIS_multisample"},
    {{SAMPLE_MASK, Reach::pixels}, {3, 2}, InEs::no,
     "ARB_texture_multisample NV_explicit_multisample"},
    {{CONSERVATIVE_RASTERIZATION_NV, Reach::pixels}, never, InEs::no, "NV_conservative_raster"},
    {{CONSERVATIVE_RASTERIZATION_INTEL, Reach::pixels}, never, InEs::no,
     "INTEL_conservative_rasterization"},
    {{DEPTH_BOUNDS_TEST_EXT, Reach::pixels}, never, InEs::no, "EXT_depth_bounds_test"},
    {{STENCIL_TEST_TWO_SIDE_EXT, Reach::pixels}, never, InEs::no, "EXT_stencil_two_side"},
    {{FRAMEBUFFER_SRGB, Reach::pixels}, {3, 0}, InEs::no,
     "ARB_framebuffer_sRGB EXT_framebuffer_sRGB EXT_sRGB_write_control"},
    {{CONVOLUTION_1D, Reach::pixels}, never, InEs::no, "ARB_imaging EXT_convolution"},
    {{CONVOLUTION_2D, Reach::pixels}, never, InEs::no, "EXT_convolution"},
    {{SEPARABLE_2D, Reach::pixels}, never, InEs::no, "EXT_convolution"},
    {{HISTOGRAM, Reach::pixels}, never, InEs::no, "EXT_histogram"},
    {{MINMAX, Reach::pixels}, never, InEs::no, "EXT_histogram"},
    {{COLOR_TABLE, Reach::pixels}, never, InEs::no, "SGI_color_table"},
    {{POST_CONVOLUTION_COLOR_TABLE, Reach::pixels}, never, InEs::no, "SGI_color_table"},
    {{POST_COLOR_MATRIX_COLOR_TABLE, Reach::pixels}, never, InEs::no, "SGI_color_table"},
    {{PIXEL_TEX_GEN_SGIX, Reach::pixels}, never, InEs::no, "SGIX_pixel_texture"},
    {{PIXEL_TEXTURE_SGIS, Reach::pixels}, never, InEs::no, "SGIS_pixel_texture"},
};
// clang-format on

/// Whether the driver has a row: by its version, or by an extension for which `usable(suffix)`.
template <class Row, class Function>
bool offered(const Capabilities& can, const Row& row, const Function& usable) {
  if (can.es() ? row.es == InEs::yes : can.version >= row.since) return true;
  for (std::string_view rest = row.extensions; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    const std::string name(word.substr(0, word.find('*')));
    if (can.lists("GL_" + name) && usable(word == name ? name.substr(0, name.find('_')) : ""))
      return true;
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
  return false;
}

/// In a context of our own, nothing is on but what the profile allows us.
bool matters(const Capabilities& can, const AdditionRow& row) {
  if (can.foreign || (can.es() && row.es == InEs::yes)) return true;
  if (row.addition == Addition::texture_3d)
    return allows(can.features.profile, {Feature::gl12, InEs::no});
  return row.addition == Addition::framebuffers || row.addition == Addition::packed_stencil;
}

}  // namespace

void find_additions(Api& gl, Capabilities& can) {
  const ErrorTrap errors(gl);
  for (const AdditionRow& row : addition_rows) {
    const auto loads = [&](const std::string& suffix) {
      return gl.respell(row.functions, suffix.c_str());
    };
    if (!matters(can, row) || !offered(can, row, loads)) continue;
    if (row.query != ZERO) static_cast<void>(gl.integer(row.query));
    if (!errors.take()) can.additions.insert(row.addition);
  }
  for (const SwitchRow& row : switch_rows) {
    if (!can.foreign || !offered(can, row, [](const std::string& /*suffix*/) { return true; }))
      continue;
    gl.IsEnabled(row.it.name);
    if (!errors.take()) can.switches.push_back(row.it);
  }
}

}  // namespace ffnoise::gl
