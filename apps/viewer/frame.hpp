// What is gathered while the viewer draws its scene, for the panels to show.
#pragma once

#include <map>
#include <set>

#include "apps/pass_textures.hpp"

namespace ffnoise {

/// The row of small pictures along the bottom: the framebuffer after each of a page of passes.
struct PassStrip {
  PassStrip() = default;
  /// It holds the page that has `chosen` in it. Pass 0 is the finished picture.
  PassStrip(int chosen, int window_width, float scale);

  [[nodiscard]] bool holds(int pass) const { return pass == 0 || (pass >= first && pass < end); }

  int side = 0;  ///< Of a button, in pixels.
  int first = 1, end = 1;
  std::map<int, Swatch> pictures;
};

struct ViewerFrame {
  glm::ivec2 size{0};
  double milliseconds = 0;
  std::string headline;
  std::string caption;               ///< Of the chosen pass, the atlas or the cache.
  std::vector<std::string> details;  ///< The pass's GL state.
  std::vector<Swatch> inputs;
  std::string cost;
  PassStrip strip;
  std::set<int> tile_levels;
  bool sharpens = false;  ///< It was cached, and another frame would be sharper.
  /// Kept if it was slow, or has to make room for a panel. The panels can then change without it.
  Texels picture;
};

/// The middle square of a picture, made small.
Swatch thumbnail_of(const std::string& caption, const Texels& pixels, const glm::ivec2& size,
                    int side);
/// Mid grey where they are the same; lighter where `after` is, and darker where it is darker.
Texels change_between(const Texels& before, Texels after);
/// The pass's textures and colour tables.
std::vector<Swatch> swatches_of(const Pass& pass, Swatches& textures);
/// The colour maps of a material and of its layers, on a chequer where they have alpha.
std::vector<Swatch> colormaps_of(const Material& material);

}  // namespace ffnoise
