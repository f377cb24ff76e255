// ARB_imaging's colour matrix and colour tables over a driver that has none, so that CI can run the
// native calls. It shares no arithmetic with the library, and is held to a real driver's output.
#pragma once

#include <array>
#include <set>
#include <vector>

#include "mesa_ci/shims/shim.hpp"

namespace ffnoise::shims {

class Imaging final : public Shim {
 public:
  explicit Imaging(GlLoader loader);

  /// How many copies have gone through a colour matrix or table.
  [[nodiscard]] int copies() const { return copies_; }

 private:
  using Pixel = std::array<float, 4>;
  using Table = std::vector<GLubyte>;

  /// What the attribute stack holds.
  struct Attributes {
    bool color_mode = false;
    std::set<GLenum> enabled;
    Pixel post_scale{1, 1, 1, 1};
    Pixel post_bias{};
  };

  void replace_switches();
  void replace_matrix_calls();
  void replace_table_calls();
  void guard_other_transfers();
  void copy_pixels(GLint x, GLint y, GLsizei width, GLsizei height);
  void look_up(GLenum target, Pixel& pixel);
  void transform(Pixel& pixel);
  [[nodiscard]] bool active() const;

  static constexpr std::array<float, 16> identity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  Attributes now_;
  std::vector<Attributes> stack_;
  std::array<float, 16> matrix_ = identity;
  std::map<GLenum, Table> tables_;
  int copies_ = 0;
};

}  // namespace ffnoise::shims
