#include "mesa_ci/shims/faults.hpp"

#include "core/texels.hpp"
#include "mesa_ci/shims/allowances.hpp"
#include "mesa_ci/shims/translators.hpp"

namespace ffnoise::shims {
namespace {

/// The colour array, if it is on and holds floats.
std::vector<GLubyte> colors_as_levels(Shim& shim, GLsizei vertices) {
  const GLint type = shim.integer(GL_COLOR_ARRAY_TYPE);
  const GLint stride = shim.integer(GL_COLOR_ARRAY_STRIDE);
  void* start = nullptr;
  BELOW(shim, glGetPointerv)(GL_COLOR_ARRAY_POINTER, &start);
  std::vector<GLubyte> levels;
  if (!shim.is_on(GL_COLOR_ARRAY) || type != GL_FLOAT) return levels;
  const auto* color = static_cast<const float*>(start);
  for (GLsizei i = 0; i < vertices; ++i, color += stride / 4) {
    for (int channel = 0; channel < 4; ++channel) levels.push_back(to_level(color[channel]));
  }
  return levels;
}

}  // namespace

std::unique_ptr<Shim> make_faulty(GlLoader loader, Fault fault) {
  auto made = std::make_unique<Shim>(std::move(loader));
  Shim& shim = *made;
  switch (fault) {
    case Fault::imaging_in_name_only:
      shim.change_string(GL_EXTENSIONS,
                         [](const std::string& list) { return list + " GL_ARB_imaging"; });
      break;
    case Fault::imaging_not_loadable: shim.remove("glColorTable"); break;
    case Fault::color_tables_ignored:
      shim.replace("glColorTable", [](GLenum, GLenum, GLsizei, GLenum, GLenum, const void*) {});
      break;
    case Fault::copy_pixels_ignored:
      shim.replace("glCopyPixels", [](GLint, GLint, GLsizei, GLsizei, GLenum) {});
      break;
    case Fault::pixel_maps_ignored:
      shim.replace("glPixelMapfv", [](GLenum, GLsizei, const GLfloat*) {});
      break;
    case Fault::blend_equation_ignored: shim.replace("glBlendEquationEXT", [](GLenum) {}); break;
    case Fault::point_sprites_ignored:
    case Fault::second_unit_ignored:
      shim.replace("glEnable", [&shim, fault](GLenum capability) {
        const GLint unit = shim.integer(GL_ACTIVE_TEXTURE);
        const bool ignored = fault == Fault::point_sprites_ignored ? capability == GL_POINT_SPRITE
                                                                   : unit > GL_TEXTURE0;
        if (!ignored) BELOW(shim, glEnable)(capability);
      });
      break;
    case Fault::combiners_only_darken:
      shim.replace("glTexEnvi", [&shim](GLenum target, GLenum name, GLint value) {
        BELOW(shim, glTexEnvi)(target, name, name == GL_SOURCE0_RGB ? GL_ZERO : value);
      });
      break;
    case Fault::colors_are_bytes:
      shim.replace("glDrawArrays", [&shim](GLenum mode, GLint first, GLsizei count) {
        const std::vector<GLubyte> levels = colors_as_levels(shim, first + count);
        if (!levels.empty()) BELOW(shim, glColorPointer)(4, GL_UNSIGNED_BYTE, 0, levels.data());
        BELOW(shim, glDrawArrays)(mode, first, count);
      });
      break;
    case Fault::constants_are_bytes:
      shim.replace("glTexEnvfv", [&shim](GLenum target, GLenum name, const GLfloat* values) {
        if (name != GL_TEXTURE_ENV_COLOR) return BELOW(shim, glTexEnvfv)(target, name, values);
        const glm::vec4 kept = from_levels(to_levels({values[0], values[1], values[2], values[3]}));
        BELOW(shim, glTexEnvfv)(target, name, &kept.r);
      });
      break;
    case Fault::texels_have_16_bits:
      shim.replace("glTexImage2D",
                   [&shim](GLenum target, GLint level, GLint kept, GLsizei width, GLsizei height,
                           GLint border, GLenum format, GLenum type, const void* data) {
                     if (kept == GL_RGB8) kept = GL_RGB565;
                     BELOW(shim, glTexImage2D)
                     (target, level, kept == GL_RGBA8 ? GL_RGBA4 : kept, width, height, border,
                      format, type, data);
                   });
      break;
    case Fault::dot3_ignored:
      shim.replace("glTexEnvi", [&shim](GLenum target, GLenum name, GLint value) {
        BELOW(shim, glTexEnvi)(target, name, value == GL_DOT3_RGB ? GL_MODULATE : value);
      });
      break;
    case Fault::framebuffers_incomplete:
      shim.replace("glCheckFramebufferStatus",
                   [](GLenum) -> GLenum { return GL_FRAMEBUFFER_UNSUPPORTED; });
      break;
    case Fault::texture_3d_is_one_slice:
      shim.replace("glTexImage3D", [&shim](GLenum target, GLint level, GLint kept, GLsizei width,
                                           GLsizei height, GLsizei /*depth*/, GLint border,
                                           GLenum format, GLenum type, const void* data) {
        BELOW(shim, glTexImage3D)
        (target, level, kept, width, height, 1, border, format, type, data);
      });
      break;
    default: add_translators_fault(shim, fault); add_allowed_fault(shim, fault);
  }
  return made;
}

}  // namespace ffnoise::shims
