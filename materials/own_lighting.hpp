// Layers with a lighting of their own. Each pixel is lit once by each lighting, and those results
// are mixed by their shares. A layer takes its share from all that is beneath it:
//
//   cover = its alpha times its opacity, times the same of each layer that it is within
#pragma once

#include <vector>

#include "core/space.hpp"

namespace ffnoise {

/// A texel has four channels for their shares.
inline constexpr std::size_t most_own_lightings = 4;

/// A layer, after those that it is within.
using LayerChain = std::vector<const Layer*>;

/// In the order in which they are laid, but for those that cannot show.
std::vector<LayerChain> own_lit_layers(const Material& material);
/// The material's, and then that of each of those.
std::vector<Lighting> lightings_of(const Material& material);
bool holds_own_lighting(const Layer& layer);

/// Of the layers' lightings at one point. The material's has what is left.
class LightingShares {
 public:
  explicit LightingShares(const glm::dvec4& of_layers = glm::dvec4(0)) : of_layers_(of_layers) {}

  /// Of own_lit_layers, from the first on.
  void cover(std::size_t number, double share) {
    of_layers_ *= 1 - share;
    of_layers_[static_cast<int>(number)] = share;
  }
  /// Of lightings_of.
  [[nodiscard]] double operator[](std::size_t number) const {
    if (number > 0) return of_layers_[static_cast<int>(number - 1)];
    return std::max(1 - total(of_layers_) - of_layers_.a, 0.0);
  }
  [[nodiscard]] const glm::dvec4& of_layers() const { return of_layers_; }

 private:
  glm::dvec4 of_layers_;
};

}  // namespace ffnoise
