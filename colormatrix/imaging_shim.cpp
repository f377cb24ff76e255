#include "colormatrix/imaging_shim.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

constexpr unsigned pixel_mode_bit = 0x20;
constexpr unsigned transform_bit = 0x1000;
constexpr unsigned enable_bit = 0x2000;
constexpr int widest_table = 256;

bool is_a_table(gl::Enum name) {
  return name == gl::COLOR_TABLE || name == gl::POST_CONVOLUTION_COLOR_TABLE ||
         name == gl::POST_COLOR_MATRIX_COLOR_TABLE;
}

bool is_another_stage(gl::Enum name) {
  return name == gl::CONVOLUTION_1D || name == gl::CONVOLUTION_2D || name == gl::SEPARABLE_2D ||
         name == gl::HISTOGRAM || name == gl::MINMAX;
}

std::size_t nearest_entry(float value, std::size_t count) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is not negative, and lround is slow.
  return static_cast<std::size_t>(std::clamp(value, 0.0F, 1.0F) * static_cast<float>(count - 1) +
                                  0.5F);
}

void require_modelled(bool holds, const std::string& what) {
  if (!holds) throw Error("the imaging shim does not model " + what);
}

/// The driver's own scale, bias and pixel maps, which come before the imaging stages. They are off
/// while this lasts, so that the driver does not apply them a second time.
class CoreTransfer {
 public:
  explicit CoreTransfer(const gl::Api& gl) : gl_(gl), mapped_(gl.integer(gl::MAP_COLOR) != 0) {
    for (std::size_t c = 0; c < 4; ++c) {
      gl.GetFloatv(scales[c], &scale_[c]);
      gl.GetFloatv(biases[c], &bias_[c]);
      if (!mapped_) continue;
      const auto n = static_cast<int>(c);
      maps_[c].resize(static_cast<std::size_t>(gl.integer(nth(gl::PIXEL_MAP_R_TO_R_SIZE, n))));
      gl.GetPixelMapfv(nth(gl::PIXEL_MAP_R_TO_R, n), maps_[c].data());
    }
    set({1, 1, 1, 1}, {}, false);
  }
  CoreTransfer(const CoreTransfer&) = delete;
  CoreTransfer& operator=(const CoreTransfer&) = delete;
  ~CoreTransfer() { set(scale_, bias_, mapped_); }

  [[nodiscard]] float of(gl::Byte level, std::size_t channel) const {
    const float value = static_cast<float>(level) / 255 * scale_[channel] + bias_[channel];
    return mapped_ ? maps_[channel][nearest_entry(value, maps_[channel].size())] : value;
  }

 private:
  using Four = std::array<float, 4>;

  void set(const Four& scale, const Four& bias, bool mapped) const {
    gl_.PixelTransferf(gl::MAP_COLOR, mapped ? 1 : 0);
    for (std::size_t c = 0; c < 4; ++c) {
      gl_.PixelTransferf(scales[c], scale[c]);
      gl_.PixelTransferf(biases[c], bias[c]);
    }
  }

  static constexpr std::array scales{gl::RED_SCALE, gl::GREEN_SCALE, gl::BLUE_SCALE,
                                     gl::ALPHA_SCALE};
  static constexpr std::array biases{gl::RED_BIAS, gl::GREEN_BIAS, gl::BLUE_BIAS, gl::ALPHA_BIAS};

  const gl::Api& gl_;
  bool mapped_;
  Four scale_{}, bias_{};
  std::array<std::vector<float>, 4> maps_;
};

}  // namespace

void ImagingShim::BlendEquation(gl::Enum mode) {
  if (has_blend_equation_) return driver.BlendEquation(mode);
  require_modelled(mode == gl::FUNC_ADD_EXT, "a blend equation that the driver lacks");
}

void ImagingShim::Enable(gl::Enum name) {
  require_modelled(!is_another_stage(name), "convolution, histograms or the minmax");
  is_a_table(name) ? void(now_.enabled.insert(name)) : driver.Enable(name);
}

void ImagingShim::Disable(gl::Enum name) {
  is_a_table(name) || is_another_stage(name) ? void(now_.enabled.erase(name))
                                             : driver.Disable(name);
}

gl::Byte ImagingShim::IsEnabled(gl::Enum name) {
  if (!is_a_table(name) && !is_another_stage(name)) return driver.IsEnabled(name);
  return static_cast<gl::Byte>(now_.enabled.count(name));
}

void ImagingShim::PixelTransferf(gl::Enum name, float value) {
  if (name < gl::POST_COLOR_MATRIX_RED_SCALE || name > gl::POST_COLOR_MATRIX_ALPHA_BIAS)
    return driver.PixelTransferf(name, value);
  const auto index =
      static_cast<std::size_t>(name) - static_cast<std::size_t>(gl::POST_COLOR_MATRIX_RED_SCALE);
  (index < 4 ? now_.post_scale : now_.post_bias)[index % 4] = value;
}

void ImagingShim::PushAttrib(unsigned mask) {
  saved_.emplace_back(mask, now_);
  driver.PushAttrib(mask);
}

void ImagingShim::PopAttrib() {
  driver.PopAttrib();
  if (saved_.empty()) return;
  const auto& [mask, before] = saved_.back();
  if ((mask & transform_bit) != 0) now_.color_mode = before.color_mode;
  if ((mask & (enable_bit | pixel_mode_bit)) != 0) now_.enabled = before.enabled;
  if ((mask & pixel_mode_bit) != 0) {
    now_.post_scale = before.post_scale;
    now_.post_bias = before.post_bias;
  }
  saved_.pop_back();
}

void ImagingShim::MatrixMode(gl::Enum mode) {
  now_.color_mode = mode == gl::COLOR;
  if (!now_.color_mode) driver.MatrixMode(mode);
}

void ImagingShim::LoadMatrixf(const float* values) {
  now_.color_mode ? void(std::copy_n(values, 16, matrices_.back().begin()))
                  : driver.LoadMatrixf(values);
}

void ImagingShim::PushMatrix() {
  now_.color_mode ? matrices_.push_back(matrices_.back()) : driver.PushMatrix();
}

void ImagingShim::PopMatrix() {
  if (!now_.color_mode) return driver.PopMatrix();
  require_modelled(matrices_.size() > 1, "a stack that underflows");
  matrices_.pop_back();
}

/// The driver does the arithmetic, on a modelview matrix that is borrowed for it.
void ImagingShim::change_matrix(const std::function<void()>& call) {
  if (!now_.color_mode) return call();
  const gl::Enum mode = driver.enumerant(gl::MATRIX_MODE);
  Matrix modelview{};
  driver.MatrixMode(gl::MODELVIEW);
  driver.GetFloatv(gl::MODELVIEW_MATRIX, modelview.data());
  driver.LoadMatrixf(matrices_.back().data());
  call();
  driver.GetFloatv(gl::MODELVIEW_MATRIX, matrices_.back().data());
  driver.LoadMatrixf(modelview.data());
  driver.MatrixMode(mode);
}

void ImagingShim::GetFloatv(gl::Enum name, float* values) {
  name == gl::COLOR_MATRIX ? void(std::copy_n(matrices_.back().begin(), 16, values))
                           : driver.GetFloatv(name, values);
}

void ImagingShim::GetIntegerv(gl::Enum name, int* values) {
  driver.GetIntegerv(name, values);
  if (name == gl::MATRIX_MODE && now_.color_mode) *values = static_cast<int>(gl::COLOR);
}

void ImagingShim::ColorTable(gl::Enum target, gl::Enum kept, int width, gl::Enum format,
                             gl::Enum type, const void* table) {
  const bool has_alpha = kept == gl::RGBA || kept == gl::RGBA8;
  const bool is_a_proxy =
      target >= gl::PROXY_COLOR_TABLE && target <= gl::PROXY_POST_COLOR_MATRIX_COLOR_TABLE;
  require_modelled(is_a_table(target) || is_a_proxy, "that target for a table");
  // A proxy asks whether a table would fit. One that would not gets a width of 0.
  if (is_a_proxy && width > widest_table) width = 0;
  require_modelled((has_alpha || kept == gl::RGB || kept == gl::RGB8) &&
                       (format == gl::RGBA || format == gl::RGB) &&
                       (type == gl::UNSIGNED_BYTE || type == gl::FLOAT),
                   "a table that is not of RGB or RGBA, in bytes or floats");
  require_modelled(width >= 0 && width <= widest_table && (width & (width - 1)) == 0,
                   "a table whose width is not a power of two up to 256");
  Table& made = tables_[target] = {{}, has_alpha};
  made.entries.resize(static_cast<std::size_t>(width), {0, 0, 0, 255});
  const std::size_t channels = format == gl::RGBA ? 4 : 3;
  for (std::size_t i = 0; table != nullptr && i < channels * made.entries.size(); ++i) {
    made.entries[i / channels][i % channels] =
        type == gl::FLOAT
            ? static_cast<gl::Byte>(nearest_entry(static_cast<const float*>(table)[i], 256))
            : static_cast<const gl::Byte*>(table)[i];
  }
}

void ImagingShim::ColorTableParameterfv(gl::Enum /*target*/, gl::Enum name, const float* values) {
  require_modelled(std::count(values, values + 4, name == gl::COLOR_TABLE_SCALE ? 1.0F : 0.0F) == 4,
                   "a table's own scale and bias");
}

void ImagingShim::GetColorTable(gl::Enum target, gl::Enum format, gl::Enum type, void* table) {
  require_modelled(format == gl::RGBA && type == gl::UNSIGNED_BYTE,
                   "reading a table but as RGBA bytes");
  const Table& kept = tables_[target];
  std::copy(kept.entries.begin(), kept.entries.end(), static_cast<std::array<gl::Byte, 4>*>(table));
}

void ImagingShim::GetColorTableParameteriv(gl::Enum target, gl::Enum name, int* value) {
  require_modelled(name == gl::COLOR_TABLE_WIDTH || name == gl::COLOR_TABLE_FORMAT,
                   "a table's parameters but for its width and its format");
  const Table& table = tables_[target];
  const gl::Enum format = table.has_alpha ? gl::RGBA : gl::RGB;
  *value = name == gl::COLOR_TABLE_WIDTH ? static_cast<int>(table.entries.size())
                                         : static_cast<int>(format);
}

bool ImagingShim::is_active() const {
  return matrices_.back() != identity || !now_.enabled.empty() || now_.post_bias != Pixel{} ||
         now_.post_scale != Attributes{}.post_scale;
}

const ImagingShim::Table* ImagingShim::table_in_use(gl::Enum target) const {
  const auto found = tables_.find(target);
  const bool is_on = now_.enabled.count(target) > 0 && found != tables_.end();
  return is_on && !found->second.entries.empty() ? &found->second : nullptr;
}

ImagingShim::Pixel ImagingShim::through_the_matrix(const Pixel& pixel) const {
  Pixel result{};
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t column = 0; column < 4; ++column)
      result[row] += matrices_.back()[4 * column + row] * pixel[column];
    result[row] = result[row] * now_.post_scale[row] + now_.post_bias[row];
  }
  return result;
}

void ImagingShim::CopyPixels(int x, int y, int width, int height, gl::Enum type) {
  if (type != gl::COLOR || width <= 0 || height <= 0)
    return driver.CopyPixels(x, y, width, height, type);
  const auto look_up = [](const Table* table, Pixel& pixel) {
    for (std::size_t c = 0; table != nullptr && c < (table->has_alpha ? 4U : 3U); ++c)
      pixel[c] =
          static_cast<float>(table->entries[nearest_entry(pixel[c], table->entries.size())][c]) /
          255;
  };
  const std::array before{table_in_use(gl::COLOR_TABLE),
                          table_in_use(gl::POST_CONVOLUTION_COLOR_TABLE)};
  const Table* after = table_in_use(gl::POST_COLOR_MATRIX_COLOR_TABLE);
  const CoreTransfer core(driver);
  std::vector<std::array<gl::Byte, 4>> pixels(static_cast<std::size_t>(width) *
                                              static_cast<std::size_t>(height));
  driver.ReadPixels(x, y, width, height, gl::RGBA, gl::UNSIGNED_BYTE, pixels.data());
  for (std::array<gl::Byte, 4>& levels : pixels) {
    Pixel pixel{};
    for (std::size_t c = 0; c < 4; ++c) pixel[c] = core.of(levels[c], c);
    for (const Table* table : before) look_up(table, pixel);
    pixel = through_the_matrix(pixel);
    look_up(after, pixel);
    for (std::size_t c = 0; c < 4; ++c)
      levels[c] = static_cast<gl::Byte>(nearest_entry(pixel[c], 256));
  }
  driver.DrawPixels(width, height, gl::RGBA, gl::UNSIGNED_BYTE, pixels.data());
}

}  // namespace ffnoise
