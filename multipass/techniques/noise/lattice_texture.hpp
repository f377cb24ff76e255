// Textures of lattice noise: which cells they cover, how finely, and their baking.
#pragma once

#include "multipass/techniques/brief.hpp"
#include "noise/amortized.hpp"

namespace ffnoise {

/// The cells that a texture covers. Along each axis that is one period, which then repeats; or, if
/// the noise is endless or its period too long, a window around what is seen of the object.
struct LatticeCover {
  /// Throws Error if no texture that the driver takes is fine enough.
  LatticeCover(const Brief& brief, const Lattice& lattice, const glm::dmat4& to_lattice,
               int dimensions);

  [[nodiscard]] bool repeats(int axis) const { return cells[axis] == period[axis]; }
  /// From cells to texture coordinates. The first texel's centre is the cell `start`.
  [[nodiscard]] glm::dmat4 to_texture() const;
  /// For a texture of this size, which may be a mipmap.
  [[nodiscard]] Grid grid(const glm::ivec3& size) const;
  [[nodiscard]] std::vector<double> parameters() const;

  Cell period;
  Cell start{0};
  Cell cells{1};
  glm::ivec3 texels{1};
  bool exact;  ///< A texel for each node of value noise, so that the filter is its interpolation.
  double renewed = 0;  ///< See gl::Effort.
};

/// All that a basis's lattice depends on, for a texture's parameters.
std::vector<double> parameters_of(const Material& material, const Realization& which);

/// A grey 2D or 3D texture of the lattice.
gl::TextureRecipe lattice_texture(const std::string& name, const Lattice& lattice,
                                  const LatticeCover& cover, std::vector<double> parameters);

}  // namespace ffnoise
