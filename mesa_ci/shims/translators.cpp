// The faults of ANGLE and gl4es, which translate old GL into newer.
#include "mesa_ci/shims/translators.hpp"

#include <set>

namespace ffnoise::shims {
namespace {

/// In place of a name that the driver does not know, one that none does.
GLenum unless_refused(GLenum name) {
  const GLenum texture_gen_str = 0x8D60;
  const GLenum texture_external = 0x8D65;
  return name == texture_gen_str || name == texture_external || name == GL_SAMPLE_ALPHA_TO_ONE
             ? 0
             : name;
}

void refuse_stack_depths(Shim& shim) {
  shim.replace("glGetIntegerv", [&shim](GLenum name, GLint* values) {
    const bool refused = name == GL_LIST_INDEX || name == GL_ATTRIB_STACK_DEPTH ||
                         name == GL_MAX_ATTRIB_STACK_DEPTH ||
                         name == GL_CLIENT_ATTRIB_STACK_DEPTH ||
                         name == GL_MAX_CLIENT_ATTRIB_STACK_DEPTH;
    BELOW(shim, glGetIntegerv)(refused ? 0 : name, values);
  });
}

void forget_in_pop(Shim& shim) {
  shim.replace("glPopAttrib", [&shim]() {
    const auto mask = static_cast<GLuint>(shim.integer(GL_STENCIL_WRITEMASK));
    std::array<GLint, 2> modes{};
    BELOW(shim, glGetIntegerv)(GL_POLYGON_MODE, modes.data());
    GLint function = 0;
    BELOW(shim, glGetTexEnviv)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &function);
    BELOW(shim, glPopAttrib)();
    BELOW(shim, glStencilMask)(mask);
    BELOW(shim, glPolygonMode)(GL_FRONT, static_cast<GLenum>(modes[0]));
    BELOW(shim, glPolygonMode)(GL_BACK, static_cast<GLenum>(modes[1]));
    BELOW(shim, glTexEnvi)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, function);
  });
}

void share_a_target(Shim& shim) {
  shim.wrap_draws([&shim](const std::function<void()>& draw, GLsizei /*vertices*/) {
    const auto active = static_cast<GLenum>(shim.integer(GL_ACTIVE_TEXTURE));
    if (active == GL_TEXTURE0 || !shim.is_on(GL_TEXTURE_1D)) return draw();
    BELOW(shim, glPushAttrib)(GL_ALL_ATTRIB_BITS);
    BELOW(shim, glActiveTexture)(GL_TEXTURE0);
    BELOW(shim, glDisable)(GL_TEXTURE_2D);
    draw();
    BELOW(shim, glPopAttrib)();
  });
}

void remake_mipmaps(Shim& shim) {
  const auto drawn = std::make_shared<std::set<GLuint>>();
  shim.replace("glDeleteTextures", [&shim, drawn](GLsizei count, const GLuint* names) {
    for (GLsizei i = 0; i < count; ++i) drawn->erase(names[i]);
    BELOW(shim, glDeleteTextures)(count, names);
  });
  shim.wrap_draws([&shim, drawn](const std::function<void()>& draw, GLsizei /*vertices*/) {
    const auto name = static_cast<GLuint>(shim.integer(GL_TEXTURE_BINDING_2D));
    if (shim.is_on(GL_TEXTURE_2D) && drawn->insert(name).second)
      BELOW(shim, glGenerateMipmap)(GL_TEXTURE_2D);
    draw();
  });
}

}  // namespace

void add_translators_fault(Shim& shim, Fault fault) {
  switch (fault) {
    case Fault::version_without_cm:
      shim.change_string(GL_VERSION, [](const std::string&) { return "OpenGL ES 1.1.0 (2.1)"; });
      break;
    case Fault::listed_switches_refused:
      shim.replace("glIsEnabled",
                   [&shim](GLenum name) { return BELOW(shim, glIsEnabled)(unless_refused(name)); });
      break;
    case Fault::stack_depths_refused: refuse_stack_depths(shim); break;
    case Fault::mipmaps_are_remade: remake_mipmaps(shim); break;
    case Fault::later_vertices_lose_their_texture:
      shim.replace("glDrawArrays", [&shim](GLenum mode, GLint first, GLsizei count) {
        if (first > 0) BELOW(shim, glDisableClientState)(GL_TEXTURE_COORD_ARRAY);
        BELOW(shim, glDrawArrays)(mode, first, count);
      });
      break;
    case Fault::q_is_ignored:
      shim.replace("glLoadMatrixf", [&shim](const GLfloat* values) {
        std::array<GLfloat, 16> matrix{};
        std::copy_n(values, matrix.size(), matrix.begin());
        if (shim.integer(GL_MATRIX_MODE) == GL_TEXTURE) {
          matrix[3] = matrix[7] = matrix[11] = 0;
          matrix[15] = 1;
        }
        BELOW(shim, glLoadMatrixf)(matrix.data());
      });
      break;
    case Fault::pop_forgets: forget_in_pop(shim); break;
    case Fault::units_share_a_target: share_a_target(shim); break;
    case Fault::copies_keep_their_colors:
      shim.replace("glTexImage2D", [&shim](GLenum target, GLint level, GLint kept, GLsizei width,
                                           GLsizei height, GLint border, GLenum format, GLenum type,
                                           const void* data) {
        if (data == nullptr && (kept == GL_LUMINANCE8 || kept == GL_INTENSITY8)) kept = GL_RGBA8;
        BELOW(shim, glTexImage2D)(target, level, kept, width, height, border, format, type, data);
      });
      break;
    case Fault::highlights_never_separate:
      shim.wrap_draws([&shim](const std::function<void()>& draw, GLsizei /*vertices*/) {
        const GLint asked = shim.integer(GL_LIGHT_MODEL_COLOR_CONTROL);
        BELOW(shim, glLightModeli)(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
        draw();
        BELOW(shim, glLightModeli)(GL_LIGHT_MODEL_COLOR_CONTROL, asked);
      });
      break;
    default: break;
  }
}

}  // namespace ffnoise::shims
