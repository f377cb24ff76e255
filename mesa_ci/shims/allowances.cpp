// Drivers that are as poor as the specifications allow.
#include "mesa_ci/shims/allowances.hpp"

#include <glm/mat4x4.hpp>

#include "core/texels.hpp"

namespace ffnoise::shims {
namespace {

using Draw = std::function<void()>;

void be_version_1_2(Shim& shim) {
  shim.change_string(GL_VERSION, [](const std::string&) { return "1.2"; });
  shim.change_string(GL_EXTENSIONS, [](const std::string&) {
    return "GL_ARB_multitexture GL_ARB_vertex_buffer_object GL_ARB_pixel_buffer_object "
           "GL_ARB_shader_objects GL_ARB_vertex_shader GL_ARB_vertex_array_object "
           "GL_ARB_sampler_objects GL_ARB_point_sprite GL_ARB_texture_cube_map "
           "GL_EXT_blend_subtract GL_EXT_stencil_two_side GL_MESA_pack_invert";
  });
  for (const char* name : {"glActiveTexture", "glClientActiveTexture", "glBindBuffer",
                           "glBlendEquation", "glUseProgram", "glDisableVertexAttribArray"})
    shim.remove(name);
}

void vary_depth(Shim& shim) {
  shim.wrap_draws([&shim](const Draw& draw, GLsizei /*vertices*/) {
    if (!shim.is_on(GL_BLEND) && !shim.is_on(GL_LIGHTING)) return draw();
    glm::vec2 offset(0);
    if (shim.is_on(GL_POLYGON_OFFSET_FILL)) {
      BELOW(shim, glGetFloatv)(GL_POLYGON_OFFSET_FACTOR, &offset.x);
      BELOW(shim, glGetFloatv)(GL_POLYGON_OFFSET_UNITS, &offset.y);
    }
    BELOW(shim, glPushAttrib)(GL_ALL_ATTRIB_BITS);
    BELOW(shim, glEnable)(GL_POLYGON_OFFSET_FILL);
    BELOW(shim, glPolygonOffset)(offset.x, offset.y + 1);
    draw();
    BELOW(shim, glPopAttrib)();
  });
}

/// Replaces `name` by itself, with `before()` and `after(its arguments)` round it.
template <class... Parameters, class Before, class After>
void surround(Shim& shim, void (* /*type*/)(Parameters...), const char* name, Before before,
              After after) {
  shim.replace(name, [&shim, name, before, after](Parameters... values) {
    before();
    shim.below<void(Parameters...)>(name)(values...);
    after(values...);
  });
}

// Each use has lambdas of its own, and so a slot of its own.
#define SURROUND(shim, name, ...) \
  surround(shim, static_cast<decltype(&name)>(nullptr), #name, __VA_ARGS__)

void cover_the_corner(Shim& shim) {
  const auto cover = [&shim] {
    if (shim.integer(GL_DRAW_FRAMEBUFFER_BINDING) != 0) return;
    BELOW(shim, glPushAttrib)(GL_ALL_ATTRIB_BITS);
    BELOW(shim, glEnable)(GL_SCISSOR_TEST);
    BELOW(shim, glScissor)(0, 0, 24, 24);
    BELOW(shim, glColorMask)(1, 1, 1, 1);
    BELOW(shim, glClearColor)(1, 0, 1, 1);
    BELOW(shim, glClear)(GL_COLOR_BUFFER_BIT);
    BELOW(shim, glPopAttrib)();
  };
  SURROUND(shim, glReadPixels, cover, [](auto...) {});
  SURROUND(shim, glCopyPixels, cover, [](auto...) {});
  SURROUND(shim, glCopyTexSubImage2D, cover, [](auto...) {});
}

/// Calls `change(texel, its index)` for all of a level of the bound texture.
void change_texels(Shim& shim, GLenum target, GLint level,
                   const std::function<void(Rgba8&, std::size_t)>& change) {
  glm::ivec3 size(0);
  BELOW(shim, glGetTexLevelParameteriv)(target, level, GL_TEXTURE_WIDTH, &size.x);
  BELOW(shim, glGetTexLevelParameteriv)(target, level, GL_TEXTURE_HEIGHT, &size.y);
  BELOW(shim, glGetTexLevelParameteriv)(target, level, GL_TEXTURE_DEPTH, &size.z);
  Texels texels(texel_count(size));
  BELOW(shim, glGetTexImage)(target, level, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
  for (std::size_t i = 0; i < texels.size(); ++i) change(texels[i], i);
  const auto send = [&](auto* upload, auto... box) {
    upload(target, level, box..., GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
  };
  if (target == GL_TEXTURE_1D) return send(BELOW(shim, glTexSubImage1D), 0, size.x);
  if (target == GL_TEXTURE_2D) return send(BELOW(shim, glTexSubImage2D), 0, 0, size.x, size.y);
  send(BELOW(shim, glTexSubImage3D), 0, 0, 0, size.x, size.y, size.z);
}

/// `after(target, level)` follows each call that gives a whole level.
template <class After>
void after_uploads(Shim& shim, After after) {
  const auto call = [after](GLenum target, GLint level, auto...) { after(target, level); };
  SURROUND(
      shim, glTexImage1D, [] {}, call);
  SURROUND(
      shim, glTexImage2D, [] {}, call);
  SURROUND(
      shim, glTexImage3D, [] {}, call);
}

void keep_4_bits(Shim& shim) {
  const auto round_off = [&shim](GLenum target, GLint level, auto...) {
    change_texels(shim, target, level, [](Rgba8& texel, std::size_t /*index*/) {
      texel = (glm::ivec4(texel) + 8) / 17 * 17;
    });
  };
  after_uploads(shim, round_off);
  SURROUND(
      shim, glTexSubImage2D, [] {}, round_off);
  SURROUND(
      shim, glTexSubImage3D, [] {}, round_off);
  SURROUND(
      shim, glCopyTexSubImage2D, [] {}, round_off);
}

/// A linear filter loses half a level for each dimension, and a product half a level.
void lose_by_truncating(Shim& shim) {
  after_uploads(shim, [&shim](GLenum target, GLint level) {
    GLint filter = 0;
    BELOW(shim, glGetTexParameteriv)(target, GL_TEXTURE_MAG_FILTER, &filter);
    const std::size_t dimensions = target == GL_TEXTURE_1D ? 1 : target == GL_TEXTURE_2D ? 2 : 3;
    if (filter != GL_LINEAR) return;
    change_texels(shim, target, level, [&](Rgba8& texel, std::size_t index) {
      const auto loss = static_cast<int>((dimensions + index % 2) / 2);
      texel = {glm::max(glm::ivec3(texel) - loss, 0), texel.a};
    });
  });
  shim.wrap_draws([&shim](const Draw& draw, GLsizei /*vertices*/) {
    glm::vec4 given(0);
    BELOW(shim, glGetFloatv)(GL_CURRENT_COLOR, &given.r);
    const glm::vec4 lower = given - glm::vec4(glm::ceil(glm::fract(glm::vec3(given))) / 255.0F, 0);
    if (shim.is_on(GL_TEXTURE_1D) || shim.is_on(GL_TEXTURE_2D) || shim.is_on(GL_TEXTURE_3D))
      BELOW(shim, glColor4fv)(&lower.r);
    draw();
    BELOW(shim, glColor4fv)(&given.r);
  });
}

void fail_uploads(Shim& shim, bool by_turns) {
  struct Memory {
    bool failed_last = false;
    bool error_waits = false;
  };
  const auto memory = std::make_shared<Memory>();
  shim.replace("glGetError", [&shim, memory]() -> GLenum {
    return std::exchange(memory->error_waits, false) ? GL_OUT_OF_MEMORY : BELOW(shim, glGetError)();
  });
  shim.replace("glTexImage3D",
               [&shim, memory, by_turns](GLenum target, GLint level, GLint kept, GLsizei width,
                                         GLsizei height, GLsizei depth, GLint border, GLenum format,
                                         GLenum type, const void* data) {
                 if (width * height * depth >= 4096) {
                   memory->failed_last = !by_turns || !memory->failed_last;
                   memory->error_waits = memory->failed_last;
                   if (memory->failed_last) return;
                 }
                 BELOW(shim, glTexImage3D)
                 (target, level, kept, width, height, depth, border, format, type, data);
               });
}

/// The active unit's coordinates as they come out of its matrix, cut short before it and after.
std::vector<glm::vec4> shortened_coordinates(Shim& shim, GLsizei vertices) {
  glm::mat4 matrix(1);
  void* start = nullptr;
  BELOW(shim, glGetFloatv)(GL_TEXTURE_MATRIX, &matrix[0][0]);
  BELOW(shim, glGetPointerv)(GL_TEXTURE_COORD_ARRAY_POINTER, &start);
  const GLint size = shim.integer(GL_TEXTURE_COORD_ARRAY_SIZE);
  const GLint step = std::max(shim.integer(GL_TEXTURE_COORD_ARRAY_STRIDE) / 4, size);
  std::vector<glm::vec4> all;
  const auto* next = static_cast<const float*>(start);
  for (GLsizei i = 0; i < vertices; ++i, next += step) {
    glm::vec4 given(0, 0, 0, 1);
    std::copy_n(next, size, &given.x);
    all.push_back(glm::clamp(matrix * glm::clamp(given, -1024.0F, 1024.0F), -1024.0F, 1024.0F));
  }
  return all;
}

void shorten_coordinates(Shim& shim) {
  shim.wrap_draws([&shim](const Draw& draw, GLsizei vertices) {
    std::map<GLenum, std::vector<glm::vec4>> units;
    // Otherwise Mesa would forget, in this push, that an outer one has a colour to put back.
    static_cast<void>(shim.integer(GL_CURRENT_COLOR));
    BELOW(shim, glPushAttrib)(GL_ALL_ATTRIB_BITS);
    BELOW(shim, glPushClientAttrib)(GL_CLIENT_VERTEX_ARRAY_BIT);
    BELOW(shim, glMatrixMode)(GL_TEXTURE);
    for (GLenum unit = GL_TEXTURE0; unit <= GL_TEXTURE7; ++unit) {
      BELOW(shim, glClientActiveTexture)(unit);
      if (!shim.is_on(GL_TEXTURE_COORD_ARRAY)) continue;
      BELOW(shim, glActiveTexture)(unit);
      units[unit] = shortened_coordinates(shim, vertices);
      BELOW(shim, glTexCoordPointer)(4, GL_FLOAT, 0, units[unit].data());
      BELOW(shim, glPushMatrix)();
      BELOW(shim, glLoadIdentity)();
    }
    draw();
    for (const auto& [unit, coordinates] : units) {
      BELOW(shim, glActiveTexture)(unit);
      BELOW(shim, glPopMatrix)();
    }
    BELOW(shim, glPopClientAttrib)();
    BELOW(shim, glPopAttrib)();
    BELOW(shim, glMatrixMode)(static_cast<GLenum>(shim.integer(GL_MATRIX_MODE)));
  });
}

void limit_sprites(Shim& shim) {
  SURROUND(
      shim, glGetFloatv, [] {},
      [](GLenum name, GLfloat* values) {
        if (name == GL_POINT_SIZE_RANGE) values[1] = 8;
      });
  shim.replace("glPointSize", [&shim](GLfloat size) {
    BELOW(shim, glPointSize)(std::min(size, 8.0F));
  });
}

void limit_pixel_maps(Shim& shim) {
  SURROUND(
      shim, glGetIntegerv, [] {},
      [](GLenum name, GLint* values) {
        if (name == GL_MAX_PIXEL_MAP_TABLE) values[0] = 32;
      });
  shim.replace("glPixelMapfv", [&shim](GLenum map, GLsizei size, const GLfloat* values) {
    BELOW(shim, glPixelMapfv)(map, size > 32 ? -1 : size, values);
  });
}

}  // namespace

void add_allowed_fault(Shim& shim, Fault fault) {
  switch (fault) {
    case Fault::is_a_card:
      return shim.change_string(GL_RENDERER, [](const std::string&) { return "A card"; });
    case Fault::version_1_0:
      shim.remove("glGetError");
      return shim.change_string(GL_VERSION, [](const std::string&) { return "1.0"; });
    case Fault::version_1_2_with_extensions: return be_version_1_2(shim);
    case Fault::depth_varies: return vary_depth(shim);
    case Fault::corner_is_covered: return cover_the_corner(shim);
    case Fault::texels_have_4_bits: return keep_4_bits(shim);
    case Fault::sprites_stop_at_8: return limit_sprites(shim);
    case Fault::sprites_have_whole_sizes:
      return shim.replace("glPointSize", [&shim](GLfloat size) {
        BELOW(shim, glPointSize)(std::round(size));
      });
    case Fault::uploads_fail: return fail_uploads(shim, false);
    case Fault::uploads_fail_by_turns: return fail_uploads(shim, true);
    case Fault::overlapping_copies_smear:
      return shim.replace(
          "glCopyPixels", [&shim](GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
            BELOW(shim, glCopyPixels)(x, y + (height > 1 ? 1 : 0), width, height, type);
          });
    case Fault::coordinates_stop_at_1024: return shorten_coordinates(shim);
    case Fault::pixel_maps_have_32_entries: return limit_pixel_maps(shim);
    case Fault::truncates: return lose_by_truncating(shim);
    default: break;
  }
}

}  // namespace ffnoise::shims
