// The row of small pictures along the bottom of the viewer: the framebuffer after each pass.
#pragma once

#include <optional>

#include "apps/pass_textures.hpp"

namespace ffnoise {

class PassStrip {
 public:
  static constexpr int height = 56;

  /// It holds the page of passes that has `chosen` in it. Pass 0 is the finished picture.
  PassStrip(int chosen, int window_width);

  [[nodiscard]] bool holds(int pass) const { return pass == 0 || (pass >= first_ && pass < end_); }
  /// Keeps a small copy of the window's pixels.
  void keep(int pass, const Texels& pixels, const glm::ivec2& size);
  /// Draws it, for a picture of this many passes.
  void show(int pass_count);
  /// The pass that a click there chooses, once it has been shown.
  [[nodiscard]] std::optional<int> pass_at(const glm::ivec2& place) const;

 private:
  void add_button(int pass, const std::string& label);

  int chosen_;
  int first_;
  int end_;
  std::map<int, Swatch> pictures_;
  std::vector<int> buttons_;  ///< The pass of each, from the left.
};

}  // namespace ffnoise
