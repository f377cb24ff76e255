#include "mesa_ci/layers/faults.hpp"

#include "core/texels.hpp"
#include "mesa_ci/layers/allowances.hpp"
#include "mesa_ci/layers/translators.hpp"

namespace ffnoise::layers {
namespace {

/// The colour array, if it is on and holds floats.
std::vector<GLubyte> colors_as_levels(Layer& layer, GLsizei vertices) {
  GLint type = 0;
  GLint stride = 0;
  void* start = nullptr;
  BELOW(layer, glGetIntegerv)(GL_COLOR_ARRAY_TYPE, &type);
  BELOW(layer, glGetIntegerv)(GL_COLOR_ARRAY_STRIDE, &stride);
  BELOW(layer, glGetPointerv)(GL_COLOR_ARRAY_POINTER, &start);
  std::vector<GLubyte> levels;
  if (BELOW(layer, glIsEnabled)(GL_COLOR_ARRAY) == GL_FALSE || type != GL_FLOAT) return levels;
  const auto* color = static_cast<const float*>(start);
  for (GLsizei i = 0; i < vertices; ++i, color += stride / 4) {
    for (int channel = 0; channel < 4; ++channel) levels.push_back(to_level(color[channel]));
  }
  return levels;
}

}  // namespace

std::unique_ptr<Layer> make_faulty(GlLoader loader, Fault fault) {
  auto made = std::make_unique<Layer>(std::move(loader));
  Layer& layer = *made;
  switch (fault) {
    case Fault::imaging_in_name_only:
      layer.change_string(GL_EXTENSIONS,
                          [](const std::string& list) { return list + " GL_ARB_imaging"; });
      break;
    case Fault::imaging_not_loadable: layer.remove("glColorTable"); break;
    case Fault::color_tables_ignored:
      layer.replace("glColorTable", [](GLenum, GLenum, GLsizei, GLenum, GLenum, const void*) {});
      break;
    case Fault::copy_pixels_ignored:
      layer.replace("glCopyPixels", [](GLint, GLint, GLsizei, GLsizei, GLenum) {});
      break;
    case Fault::pixel_maps_ignored:
      layer.replace("glPixelMapfv", [](GLenum, GLsizei, const GLfloat*) {});
      break;
    case Fault::blend_equation_ignored: layer.replace("glBlendEquationEXT", [](GLenum) {}); break;
    case Fault::point_sprites_ignored:
    case Fault::second_unit_ignored:
      layer.replace("glEnable", [&layer, fault](GLenum capability) {
        GLint unit = 0;
        BELOW(layer, glGetIntegerv)(GL_ACTIVE_TEXTURE, &unit);
        const bool ignored = fault == Fault::point_sprites_ignored ? capability == GL_POINT_SPRITE
                                                                   : unit > GL_TEXTURE0;
        if (!ignored) BELOW(layer, glEnable)(capability);
      });
      break;
    case Fault::combiners_only_darken:
      layer.replace("glTexEnvi", [&layer](GLenum target, GLenum name, GLint value) {
        BELOW(layer, glTexEnvi)(target, name, name == GL_SOURCE0_RGB ? GL_ZERO : value);
      });
      break;
    case Fault::colors_are_bytes:
      layer.replace("glDrawArrays", [&layer](GLenum mode, GLint first, GLsizei count) {
        const std::vector<GLubyte> levels = colors_as_levels(layer, first + count);
        if (!levels.empty()) BELOW(layer, glColorPointer)(4, GL_UNSIGNED_BYTE, 0, levels.data());
        BELOW(layer, glDrawArrays)(mode, first, count);
      });
      break;
    case Fault::constants_are_bytes:
      layer.replace("glTexEnvfv", [&layer](GLenum target, GLenum name, const GLfloat* values) {
        if (name != GL_TEXTURE_ENV_COLOR) return BELOW(layer, glTexEnvfv)(target, name, values);
        const glm::vec4 kept = from_levels(to_levels({values[0], values[1], values[2], values[3]}));
        BELOW(layer, glTexEnvfv)(target, name, &kept.r);
      });
      break;
    case Fault::texels_have_16_bits:
      layer.replace("glTexImage2D",
                    [&layer](GLenum target, GLint level, GLint kept, GLsizei width, GLsizei height,
                             GLint border, GLenum format, GLenum type, const void* data) {
                      if (kept == GL_RGB8) kept = GL_RGB565;
                      BELOW(layer, glTexImage2D)
                      (target, level, kept == GL_RGBA8 ? GL_RGBA4 : kept, width, height, border,
                       format, type, data);
                    });
      break;
    case Fault::dot3_ignored:
      layer.replace("glTexEnvi", [&layer](GLenum target, GLenum name, GLint value) {
        BELOW(layer, glTexEnvi)(target, name, value == GL_DOT3_RGB ? GL_MODULATE : value);
      });
      break;
    case Fault::framebuffers_incomplete:
      layer.replace("glCheckFramebufferStatus",
                    [](GLenum) -> GLenum { return GL_FRAMEBUFFER_UNSUPPORTED; });
      break;
    case Fault::texture_3d_is_one_slice:
      layer.replace("glTexImage3D", [&layer](GLenum target, GLint level, GLint kept, GLsizei width,
                                             GLsizei height, GLsizei /*depth*/, GLint border,
                                             GLenum format, GLenum type, const void* data) {
        BELOW(layer, glTexImage3D)
        (target, level, kept, width, height, 1, border, format, type, data);
      });
      break;
    default: add_translators_fault(layer, fault); add_allowed_fault(layer, fault);
  }
  return made;
}

}  // namespace ffnoise::layers
