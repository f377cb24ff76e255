#include "mesa_ci/shims/imaging.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace ffnoise::shims {
namespace {

bool is_imaging_switch(GLenum name) {
  return name == GL_COLOR_TABLE || name == GL_POST_CONVOLUTION_COLOR_TABLE ||
         name == GL_POST_COLOR_MATRIX_COLOR_TABLE || name == GL_CONVOLUTION_1D ||
         name == GL_CONVOLUTION_2D || name == GL_SEPARABLE_2D || name == GL_HISTOGRAM ||
         name == GL_MINMAX;
}

std::size_t nearest_index(float value, std::size_t size) {
  return static_cast<std::size_t>(
      std::lround(std::clamp(value, 0.0F, 1.0F) * static_cast<float>(size - 1)));
}

void expect(bool holds, const char* what) {
  if (!holds) throw std::logic_error(std::string("the imaging shim does not model ") + what);
}

}  // namespace

Imaging::Imaging(GlLoader loader) : Shim(std::move(loader)) {
  change_string(GL_EXTENSIONS, [](const std::string& list) { return "GL_ARB_imaging " + list; });
  replace_switches();
  replace_matrix_calls();
  replace_table_calls();
  guard_other_transfers();
  replace("glCopyPixels", [this](GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
    expect(type == GL_COLOR, "copies of depth or stencil");
    copy_pixels(x, y, width, height);
  });
}

void Imaging::replace_switches() {
  replace("glEnable", [this](GLenum name) {
    is_imaging_switch(name) ? void(now_.enabled.insert(name)) : BELOW(*this, glEnable)(name);
  });
  replace("glDisable", [this](GLenum name) {
    is_imaging_switch(name) ? void(now_.enabled.erase(name)) : BELOW(*this, glDisable)(name);
  });
  replace("glIsEnabled", [this](GLenum name) {
    return is_imaging_switch(name) ? static_cast<GLboolean>(now_.enabled.count(name))
                                   : BELOW(*this, glIsEnabled)(name);
  });
  replace("glPixelTransferf", [this](GLenum name, GLfloat value) {
    if (name < GL_POST_COLOR_MATRIX_RED_SCALE || name > GL_POST_COLOR_MATRIX_ALPHA_BIAS) {
      return BELOW(*this, glPixelTransferf)(name, value);
    }
    const std::size_t index = name - GL_POST_COLOR_MATRIX_RED_SCALE;
    (index < 4 ? now_.post_scale : now_.post_bias)[index % 4] = value;
  });
  replace("glPushAttrib", [this](GLbitfield mask) {
    stack_.push_back(now_);
    BELOW(*this, glPushAttrib)(mask);
  });
  replace("glPopAttrib", [this]() {
    now_ = stack_.back();
    stack_.pop_back();
    BELOW(*this, glPopAttrib)();
  });
}

void Imaging::replace_matrix_calls() {
  replace("glMatrixMode", [this](GLenum mode) {
    now_.color_mode = mode == GL_COLOR;
    if (!now_.color_mode) BELOW(*this, glMatrixMode)(mode);
  });
  replace("glLoadMatrixf", [this](const GLfloat* values) {
    now_.color_mode ? void(std::copy_n(values, 16, matrix_.begin()))
                    : BELOW(*this, glLoadMatrixf)(values);
  });
  replace("glGetFloatv", [this](GLenum name, GLfloat* values) {
    name == GL_COLOR_MATRIX ? void(std::copy_n(matrix_.begin(), 16, values))
                            : BELOW(*this, glGetFloatv)(name, values);
  });
  replace("glGetIntegerv", [this](GLenum name, GLint* values) {
    BELOW(*this, glGetIntegerv)(name, values);
    if (name == GL_MATRIX_MODE && now_.color_mode) *values = GL_COLOR;
  });
}

void Imaging::replace_table_calls() {
  replace("glColorTable", [this](GLenum target, GLenum /*kept*/, GLsizei width, GLenum format,
                                 GLenum type, const void* data) {
    expect(format == GL_RGBA && type == GL_UNSIGNED_BYTE, "tables in other formats");
    expect(width <= 256 && (width & (width - 1)) == 0, "tables that a real driver would refuse");
    const auto* bytes = static_cast<const GLubyte*>(data);
    tables_[target].resize(4 * static_cast<std::size_t>(width));
    if (bytes != nullptr) std::copy_n(bytes, tables_[target].size(), tables_[target].begin());
  });
  replace("glGetColorTable", [this](GLenum target, GLenum /*format*/, GLenum /*type*/, void* data) {
    std::copy(tables_[target].begin(), tables_[target].end(), static_cast<GLubyte*>(data));
  });
  replace("glGetColorTableParameteriv", [this](GLenum target, GLenum name, GLint* value) {
    *value =
        name == GL_COLOR_TABLE_WIDTH ? static_cast<GLint>(tables_[target].size() / 4) : GL_RGBA;
  });
  replace("glColorTableParameterfv", [](GLenum /*target*/, GLenum name, const GLfloat* values) {
    expect(std::count(values, values + 4, name == GL_COLOR_TABLE_SCALE ? 1.0F : 0.0F) == 4,
           "a table's own scale and bias");
  });
}

/// A real driver sends these through the matrix and the tables too, which is never wanted.
void Imaging::guard_other_transfers() {
  replace("glBindTexture", [this](GLenum target, GLuint name) {
    expect(!active(), "texture transfers through the imaging stages");
    BELOW(*this, glBindTexture)(target, name);
  });
  replace("glReadPixels", [this](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                                 GLenum type, void* data) {
    expect(!active(), "reading through the imaging stages");
    BELOW(*this, glReadPixels)(x, y, width, height, format, type, data);
  });
}

bool Imaging::active() const {
  return matrix_ != identity || !now_.enabled.empty() || now_.post_bias != Pixel{} ||
         now_.post_scale != Attributes{}.post_scale;
}

void Imaging::look_up(GLenum target, Pixel& pixel) {
  const Table& table = tables_[target];
  if (now_.enabled.count(target) == 0 || table.empty()) return;
  for (std::size_t c = 0; c < 4; ++c) {
    pixel[c] = static_cast<float>(table[4 * nearest_index(pixel[c], table.size() / 4) + c]) / 255;
  }
}

void Imaging::transform(Pixel& pixel) {
  look_up(GL_COLOR_TABLE, pixel);
  const Pixel before = pixel;
  for (std::size_t row = 0; row < 4; ++row) {
    float sum = 0;
    for (std::size_t column = 0; column < 4; ++column)
      sum += matrix_[4 * column + row] * before[column];
    pixel[row] = sum * now_.post_scale[row] + now_.post_bias[row];
  }
  look_up(GL_POST_COLOR_MATRIX_COLOR_TABLE, pixel);
}

/// The driver's own scale, bias and pixel maps are read here and kept out of its part of the work,
/// so the pixel maps are right in all four channels.
void Imaging::copy_pixels(GLint x, GLint y, GLsizei width, GLsizei height) {
  const std::array<GLenum, 4> scale_names{GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE,
                                          GL_ALPHA_SCALE};
  const std::array<GLenum, 4> bias_names{GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};
  Pixel scale{};
  Pixel bias{};
  std::array<std::vector<float>, 4> maps;
  GLint mapped = 0;
  BELOW(*this, glGetIntegerv)(GL_MAP_COLOR, &mapped);
  BELOW(*this, glPushAttrib)(GL_PIXEL_MODE_BIT);
  BELOW(*this, glPixelTransferf)(GL_MAP_COLOR, 0);
  for (GLenum c = 0; c < 4; ++c) {
    GLint size = 0;
    BELOW(*this, glGetIntegerv)(GL_PIXEL_MAP_R_TO_R_SIZE + c, &size);
    maps[c].resize(static_cast<std::size_t>(size));
    BELOW(*this, glGetPixelMapfv)(GL_PIXEL_MAP_R_TO_R + c, maps[c].data());
    BELOW(*this, glGetFloatv)(scale_names[c], &scale[c]);
    BELOW(*this, glGetFloatv)(bias_names[c], &bias[c]);
    BELOW(*this, glPixelTransferf)(scale_names[c], 1);
    BELOW(*this, glPixelTransferf)(bias_names[c], 0);
  }
  std::vector<std::array<GLubyte, 4>> pixels(
      static_cast<std::size_t>(std::ptrdiff_t{width} * height));
  BELOW(*this, glReadPixels)(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  for (std::array<GLubyte, 4>& bytes : pixels) {
    Pixel pixel{};
    for (std::size_t c = 0; c < 4; ++c) {
      pixel[c] = static_cast<float>(bytes[c]) / 255 * scale[c] + bias[c];
      if (mapped != 0) pixel[c] = maps[c][nearest_index(pixel[c], maps[c].size())];
    }
    transform(pixel);
    for (std::size_t c = 0; c < 4; ++c)
      bytes[c] = static_cast<GLubyte>(nearest_index(pixel[c], 256));
  }
  BELOW(*this, glDrawPixels)(width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  BELOW(*this, glPopAttrib)();
  copies_ += active() ? 1 : 0;
}

}  // namespace ffnoise::shims
