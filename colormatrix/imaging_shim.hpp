// ARB_imaging's colour matrix and colour tables, over a driver that has none. glCopyPixels reads
// the pixels back, takes them through those stages on the CPU, and draws them again.
//
// It shares no arithmetic with Transfer, and a test holds it to a real driver's output.
#pragma once

#include <array>
#include <map>
#include <set>
#include <vector>

#include "legacy_gl/shim.hpp"

namespace ffnoise {

/// A call that asks for more than it models throws Error.
class ImagingShim final : public gl::Shim {
 public:
  /// Without `blend_equation`, glBlendEquation does nothing: the driver can only add.
  ImagingShim(gl::Api below, bool blend_equation)
      : Shim(std::move(below)), has_blend_equation_(blend_equation) {}

  void BlendEquation(gl::Enum mode) override;
  void ColorTable(gl::Enum target, gl::Enum kept, int width, gl::Enum format, gl::Enum type,
                  const void* table) override;
  void ColorTableParameterfv(gl::Enum target, gl::Enum name, const float* values) override;
  void CopyPixels(int x, int y, int width, int height, gl::Enum type) override;
  void Disable(gl::Enum name) override;
  void Enable(gl::Enum name) override;
  void GetColorTable(gl::Enum target, gl::Enum format, gl::Enum type, void* table) override;
  void GetColorTableParameteriv(gl::Enum target, gl::Enum name, int* value) override;
  void GetFloatv(gl::Enum name, float* values) override;
  void GetIntegerv(gl::Enum name, int* values) override;
  gl::Byte IsEnabled(gl::Enum name) override;
  void LoadMatrixf(const float* values) override;
  void MatrixMode(gl::Enum mode) override;
  void PixelTransferf(gl::Enum name, float value) override;
  void PopAttrib() override;
  void PopMatrix() override;
  void PushAttrib(unsigned mask) override;
  void PushMatrix() override;

  /// For any other call of the driver's that changes the current matrix, such as glScalef.
  void change_matrix(const std::function<void()>& call);
  /// Whether the imaging stages would change a pixel.
  [[nodiscard]] bool is_active() const;

 private:
  using Pixel = std::array<float, 4>;
  using Matrix = std::array<float, 16>;

  struct Table {
    std::vector<std::array<gl::Byte, 4>> entries;
    bool has_alpha = true;  ///< Without it, alpha passes by.
  };

  /// What glPushAttrib can save.
  struct Attributes {
    bool color_mode = false;
    std::set<gl::Enum> enabled;
    Pixel post_scale{1, 1, 1, 1};
    Pixel post_bias{};
  };

  /// Null if that stage is off.
  [[nodiscard]] const Table* table_in_use(gl::Enum target) const;
  [[nodiscard]] Pixel through_the_matrix(const Pixel& pixel) const;

  static constexpr Matrix identity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  bool has_blend_equation_;
  Attributes now_;
  std::vector<std::pair<unsigned, Attributes>> saved_;  ///< With their masks.
  std::vector<Matrix> matrices_{identity};
  std::map<gl::Enum, Table> tables_;
};

}  // namespace ffnoise
