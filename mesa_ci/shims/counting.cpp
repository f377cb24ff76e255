#include "mesa_ci/shims/counting.hpp"

namespace ffnoise::shims {
namespace {

double bytes_of_texels(GLenum format, GLsizei x, GLsizei y = 1, GLsizei z = 1) {
  const int channels = format == GL_RGBA              ? 4
                       : format == GL_RGB             ? 3
                       : format == GL_LUMINANCE_ALPHA ? 2
                                                      : 1;
  return static_cast<double>(x) * y * z * channels;
}

}  // namespace

Counting::Counting(const GlLoader& below) : Shim(below) {
  count_draws();
  count_textures();
  count_pixel_moves();
  count_renderbuffers();
}

Cost Counting::count(Driver driver, const std::function<void()>& work) {
  cost_ = {};
  driver_ = driver;
  work();
  driver_ = Driver::draws;
  cost_.held = held();
  return cost_;
}

double Counting::held() const {
  double sum = 0;
  for (const auto& [name, levels] : textures_)
    for (const auto& [level, bytes] : levels) sum += bytes;
  for (const auto& [name, bytes] : renderbuffers_) sum += bytes;
  return sum;
}

void Counting::add_draw(GLenum mode, GLsizei vertices, const std::function<void()>& draw) {
  cost_.draws += 1;
  cost_.triangles += mode == GL_TRIANGLES ? vertices / 3
                     : mode == GL_POINTS  ? vertices
                                          : vertices - 2;
  if (driver_ == Driver::counts_pixels) {
    // A pixel that fails a test has been filled all the same.
    BELOW(*this, glPushAttrib)(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT);
    for (const int test : {GL_DEPTH_TEST, GL_STENCIL_TEST, GL_ALPHA_TEST})
      BELOW(*this, glDisable)(static_cast<GLenum>(test));
    BELOW(*this, glColorMask)(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    GLuint query = 0;
    GLuint pixels = 0;
    BELOW(*this, glGenQueries)(1, &query);
    BELOW(*this, glBeginQuery)(GL_SAMPLES_PASSED, query);
    draw();
    BELOW(*this, glEndQuery)(GL_SAMPLES_PASSED);
    BELOW(*this, glGetQueryObjectuiv)(query, GL_QUERY_RESULT, &pixels);
    BELOW(*this, glDeleteQueries)(1, &query);
    BELOW(*this, glPopAttrib)();
    cost_.filled += pixels;
  }
  if (passes_on()) draw();
}

void Counting::count_draws() {
  replace("glDrawArrays", [this](GLenum mode, GLint first, GLsizei count) {
    add_draw(mode, count, [&] { BELOW(*this, glDrawArrays)(mode, first, count); });
  });
  replace("glDrawElements", [this](GLenum mode, GLsizei count, GLenum type, const void* indices) {
    add_draw(mode, count, [&] { BELOW(*this, glDrawElements)(mode, count, type, indices); });
  });
}

void Counting::add_level(GLenum binding, GLint level, double bytes, bool given) {
  textures_[static_cast<GLuint>(integer(binding))][level] = bytes;
  if (given) cost_.uploaded += bytes;
}

void Counting::count_textures() {
  replace("glTexImage1D", [this](GLenum target, GLint level, GLint internal, GLsizei x,
                                 GLint border, GLenum format, GLenum type, const void* data) {
    add_level(GL_TEXTURE_BINDING_1D, level, bytes_of_texels(format, x), data != nullptr);
    BELOW(*this, glTexImage1D)(target, level, internal, x, border, format, type, data);
  });
  replace("glTexImage2D", [this](GLenum target, GLint level, GLint internal, GLsizei x, GLsizei y,
                                 GLint border, GLenum format, GLenum type, const void* data) {
    const bool is_short = internal == GL_RGB5 || internal == GL_RGBA4 || type != GL_UNSIGNED_BYTE;
    add_level(GL_TEXTURE_BINDING_2D, level, is_short ? 2.0 * x * y : bytes_of_texels(format, x, y),
              data != nullptr);
    BELOW(*this, glTexImage2D)(target, level, internal, x, y, border, format, type, data);
  });
  replace("glTexImage3D", [this](GLenum target, GLint level, GLint internal, GLsizei x, GLsizei y,
                                 GLsizei z, GLint border, GLenum format, GLenum type,
                                 const void* data) {
    add_level(GL_TEXTURE_BINDING_3D, level, bytes_of_texels(format, x, y, z), data != nullptr);
    BELOW(*this, glTexImage3D)(target, level, internal, x, y, z, border, format, type, data);
  });
  replace("glDeleteTextures", [this](GLsizei count, const GLuint* names) {
    for (int i = 0; i < count; ++i) textures_.erase(names[i]);
    BELOW(*this, glDeleteTextures)(count, names);
  });
}

void Counting::count_pixel_moves() {
  replace("glTexSubImage2D", [this](GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                                    GLsizei height, GLenum format, GLenum type, const void* data) {
    cost_.uploaded += bytes_of_texels(format, width, height);
    if (passes_on())
      BELOW(*this, glTexSubImage2D)(target, level, x, y, width, height, format, type, data);
  });
  replace("glTexSubImage3D",
          [this](GLenum target, GLint level, GLint x, GLint y, GLint z, GLsizei width,
                 GLsizei height, GLsizei depth, GLenum format, GLenum type, const void* data) {
            cost_.uploaded += bytes_of_texels(format, width, height, depth);
            auto* const upload = BELOW(*this, glTexSubImage3D);
            if (passes_on())
              upload(target, level, x, y, z, width, height, depth, format, type, data);
          });
  replace("glCopyTexSubImage2D", [this](GLenum target, GLint level, GLint to_x, GLint to_y, GLint x,
                                        GLint y, GLsizei width, GLsizei height) {
    cost_.copied += static_cast<double>(width) * height;
    if (passes_on())
      BELOW(*this, glCopyTexSubImage2D)(target, level, to_x, to_y, x, y, width, height);
  });
  replace("glCopyPixels", [this](GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
    cost_.draws += 1;
    cost_.copied += static_cast<double>(width) * height;
    if (passes_on()) BELOW(*this, glCopyPixels)(x, y, width, height, type);
  });
  replace("glReadPixels", [this](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                                 GLenum type, void* data) {
    cost_.read_backs += 1;
    cost_.read += static_cast<double>(width) * height;
    if (passes_on()) BELOW(*this, glReadPixels)(x, y, width, height, format, type, data);
  });
}

void Counting::count_renderbuffers() {
  replace("glRenderbufferStorage",
          [this](GLenum target, GLenum format, GLsizei width, GLsizei height) {
            renderbuffers_[static_cast<GLuint>(integer(GL_RENDERBUFFER_BINDING))] =
                bytes_of_texels(GL_RGBA, width, height);
            BELOW(*this, glRenderbufferStorage)(target, format, width, height);
          });
  replace("glDeleteRenderbuffers", [this](GLsizei count, const GLuint* names) {
    for (int i = 0; i < count; ++i) renderbuffers_.erase(names[i]);
    BELOW(*this, glDeleteRenderbuffers)(count, names);
  });
}

}  // namespace ffnoise::shims
