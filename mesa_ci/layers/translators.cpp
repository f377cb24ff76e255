// The faults of ANGLE and gl4es, which translate old GL into newer.
#include "mesa_ci/layers/translators.hpp"

#include <set>

namespace ffnoise::layers {
namespace {

/// In place of a name that the driver does not know, one that none does.
GLenum unless_refused(GLenum name) {
  const GLenum texture_gen_str = 0x8D60;
  const GLenum texture_external = 0x8D65;
  return name == texture_gen_str || name == texture_external || name == GL_SAMPLE_ALPHA_TO_ONE
             ? 0
             : name;
}

void refuse_stack_depths(Layer& layer) {
  layer.replace("glGetIntegerv", [&layer](GLenum name, GLint* values) {
    const bool refused = name == GL_LIST_INDEX || name == GL_ATTRIB_STACK_DEPTH ||
                         name == GL_MAX_ATTRIB_STACK_DEPTH ||
                         name == GL_CLIENT_ATTRIB_STACK_DEPTH ||
                         name == GL_MAX_CLIENT_ATTRIB_STACK_DEPTH;
    BELOW(layer, glGetIntegerv)(refused ? 0 : name, values);
  });
}

void forget_in_pop(Layer& layer) {
  layer.replace("glPopAttrib", [&layer]() {
    const auto mask = static_cast<GLuint>(layer.integer(GL_STENCIL_WRITEMASK));
    std::array<GLint, 2> modes{};
    BELOW(layer, glGetIntegerv)(GL_POLYGON_MODE, modes.data());
    GLint function = 0;
    BELOW(layer, glGetTexEnviv)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &function);
    BELOW(layer, glPopAttrib)();
    BELOW(layer, glStencilMask)(mask);
    BELOW(layer, glPolygonMode)(GL_FRONT, static_cast<GLenum>(modes[0]));
    BELOW(layer, glPolygonMode)(GL_BACK, static_cast<GLenum>(modes[1]));
    BELOW(layer, glTexEnvi)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, function);
  });
}

void share_a_target(Layer& layer) {
  layer.wrap_draws([&layer](const std::function<void()>& draw, GLsizei /*vertices*/) {
    const auto active = static_cast<GLenum>(layer.integer(GL_ACTIVE_TEXTURE));
    if (active == GL_TEXTURE0 || !layer.is_on(GL_TEXTURE_1D)) return draw();
    BELOW(layer, glPushAttrib)(GL_ALL_ATTRIB_BITS);
    BELOW(layer, glActiveTexture)(GL_TEXTURE0);
    BELOW(layer, glDisable)(GL_TEXTURE_2D);
    draw();
    BELOW(layer, glPopAttrib)();
  });
}

void remake_mipmaps(Layer& layer) {
  const auto drawn = std::make_shared<std::set<GLuint>>();
  layer.replace("glDeleteTextures", [&layer, drawn](GLsizei count, const GLuint* names) {
    for (GLsizei i = 0; i < count; ++i) drawn->erase(names[i]);
    BELOW(layer, glDeleteTextures)(count, names);
  });
  layer.wrap_draws([&layer, drawn](const std::function<void()>& draw, GLsizei /*vertices*/) {
    const auto name = static_cast<GLuint>(layer.integer(GL_TEXTURE_BINDING_2D));
    if (layer.is_on(GL_TEXTURE_2D) && drawn->insert(name).second)
      BELOW(layer, glGenerateMipmap)(GL_TEXTURE_2D);
    draw();
  });
}

}  // namespace

void add_translators_fault(Layer& layer, Fault fault) {
  switch (fault) {
    case Fault::version_without_cm:
      layer.change_string(GL_VERSION, [](const std::string&) { return "OpenGL ES 1.1.0 (2.1)"; });
      break;
    case Fault::listed_switches_refused:
      layer.replace("glIsEnabled", [&layer](GLenum name) {
        return BELOW(layer, glIsEnabled)(unless_refused(name));
      });
      break;
    case Fault::stack_depths_refused: refuse_stack_depths(layer); break;
    case Fault::mipmaps_are_remade: remake_mipmaps(layer); break;
    case Fault::later_vertices_lose_their_texture:
      layer.replace("glDrawArrays", [&layer](GLenum mode, GLint first, GLsizei count) {
        if (first > 0) BELOW(layer, glDisableClientState)(GL_TEXTURE_COORD_ARRAY);
        BELOW(layer, glDrawArrays)(mode, first, count);
      });
      break;
    case Fault::q_is_ignored:
      layer.replace("glLoadMatrixf", [&layer](const GLfloat* values) {
        std::array<GLfloat, 16> matrix{};
        std::copy_n(values, matrix.size(), matrix.begin());
        if (layer.integer(GL_MATRIX_MODE) == GL_TEXTURE) {
          matrix[3] = matrix[7] = matrix[11] = 0;
          matrix[15] = 1;
        }
        BELOW(layer, glLoadMatrixf)(matrix.data());
      });
      break;
    case Fault::pop_forgets: forget_in_pop(layer); break;
    case Fault::units_share_a_target: share_a_target(layer); break;
    case Fault::copies_keep_their_colors:
      layer.replace("glTexImage2D", [&layer](GLenum target, GLint level, GLint kept, GLsizei width,
                                             GLsizei height, GLint border, GLenum format,
                                             GLenum type, const void* data) {
        if (data == nullptr && (kept == GL_LUMINANCE8 || kept == GL_INTENSITY8)) kept = GL_RGBA8;
        BELOW(layer, glTexImage2D)(target, level, kept, width, height, border, format, type, data);
      });
      break;
    case Fault::highlights_never_separate:
      layer.wrap_draws([&layer](const std::function<void()>& draw, GLsizei /*vertices*/) {
        const GLint asked = layer.integer(GL_LIGHT_MODEL_COLOR_CONTROL);
        BELOW(layer, glLightModeli)(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
        draw();
        BELOW(layer, glLightModeli)(GL_LIGHT_MODEL_COLOR_CONTROL, asked);
      });
      break;
    default: break;
  }
}

}  // namespace ffnoise::layers
