#include "colormatrix/native.hpp"

#include "stencil/copy.hpp"

namespace ffnoise {
namespace {

void set_channels(const gl::Api& gl, const std::array<gl::Enum, 4>& names,
                  const glm::vec4& values) {
  int channel = 0;
  for (const gl::Enum name : names) gl.PixelTransferf(name, values[channel++]);
}

void upload_table(const gl::Api& gl, gl::Enum target, gl::Enum format, const ColorTable& table) {
  gl.ColorTable(target, format, static_cast<int>(table.size()), gl::RGBA, gl::UNSIGNED_BYTE,
                table.data());
}

void set_table(const gl::Api& gl, gl::Enum target, const ColorTable& table) {
  if (!table.empty()) upload_table(gl, target, gl::RGBA8, table);
  gl.set_enabled(target, !table.empty());
}

}  // namespace

NativeImaging::NativeImaging(const gl::Api& gl)
    : gl_(gl), matrix_(gl::get_matrix(gl, gl::COLOR_MATRIX)) {
  for (const gl::Enum stage : {gl::CONVOLUTION_2D, gl::SEPARABLE_2D,
                               gl::POST_CONVOLUTION_COLOR_TABLE, gl::HISTOGRAM, gl::MINMAX}) {
    gl.Disable(stage);
  }
  gl.BlendEquation(gl::FUNC_ADD_EXT);
  set({});
  for (const gl::Enum target : {gl::COLOR_TABLE, gl::POST_COLOR_MATRIX_COLOR_TABLE}) {
    int width = 0;
    int format = 0;
    gl.GetColorTableParameteriv(target, gl::COLOR_TABLE_WIDTH, &width);
    gl.GetColorTableParameteriv(target, gl::COLOR_TABLE_FORMAT, &format);
    ColorTable entries(static_cast<std::size_t>(width));
    if (width > 0) gl.GetColorTable(target, gl::RGBA, gl::UNSIGNED_BYTE, entries.data());
    tables_.push_back({target, width > 0 ? static_cast<gl::Enum>(format) : gl::RGBA, entries});
    const glm::vec4 one(1);
    const glm::vec4 zero(0);
    gl.ColorTableParameterfv(target, gl::COLOR_TABLE_SCALE, &one.x);
    gl.ColorTableParameterfv(target, gl::COLOR_TABLE_BIAS, &zero.x);
  }
}

NativeImaging::~NativeImaging() {
  for (const SavedTable& table : tables_)
    upload_table(gl_, table.target, table.format, table.entries);
  gl::load_matrix(gl_, gl::COLOR, matrix_);
}

void NativeImaging::copy(const Rect& rect, const Transfer& transfer) const {
  set(transfer);
  copy_in_place(gl_, rect);
  set({});  // Texture uploads and copies go through the same stages.
}

void NativeImaging::set(const Transfer& transfer) const {
  using namespace gl;
  set_channels(gl_, {RED_SCALE, GREEN_SCALE, BLUE_SCALE, ALPHA_SCALE}, transfer.scale);
  set_channels(gl_, {RED_BIAS, GREEN_BIAS, BLUE_BIAS, ALPHA_BIAS}, transfer.bias);
  set_table(gl_, COLOR_TABLE, transfer.table);
  load_matrix(gl_, COLOR, transfer.matrix);
  set_channels(gl_,
               {POST_COLOR_MATRIX_RED_SCALE, POST_COLOR_MATRIX_GREEN_SCALE,
                POST_COLOR_MATRIX_BLUE_SCALE, POST_COLOR_MATRIX_ALPHA_SCALE},
               transfer.post_scale);
  set_channels(gl_,
               {POST_COLOR_MATRIX_RED_BIAS, POST_COLOR_MATRIX_GREEN_BIAS,
                POST_COLOR_MATRIX_BLUE_BIAS, POST_COLOR_MATRIX_ALPHA_BIAS},
               transfer.post_bias);
  set_table(gl_, POST_COLOR_MATRIX_COLOR_TABLE, transfer.post_table);
}

}  // namespace ffnoise
