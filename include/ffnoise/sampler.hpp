// A material's values with no GL: at points, for terrain and collision, or as a texture's texels.
// See docs/sampling.md.
#pragma once

#include <cstddef>

#include "ffnoise/error.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

/// Texel (i, j, k) lies at origin + step * (i + 0.5, j + 0.5, k). In memory i varies fastest.
struct TexelGrid {
  int width = 256, height = 256, depth = 1;
  Vec3 origin{};
  double step = 0;  ///< In the mesh's units. With 0 the width is one of the material's.
  /// Makes the texels repeat without a seam. A material that cannot is refused; see `fit`.
  bool tile = false;
};

/// The nearest material that tiles the grid. Throws InputError for a halftone, a gradient and a
/// radial pattern, which none does.
FFNOISE_API Material fit(const Material& material, const TexelGrid& grid);

/// Keeps its own copy of the material. Any number of threads may use one sampler at once.
/// Every member throws InputError for bad input, and has then written nothing.
class FFNOISE_API Sampler {
 public:
  explicit Sampler(const Material& material);

  /// The number from 0 to 1 that the colour map reads. Layers change the colour, and not this.
  [[nodiscard]] double field(const Vec3& point) const;
  [[nodiscard]] Color color(const Vec3& point) const;
  /// Of the field, in one of the mesh's units. If a step cuts the field, it is that before the cut.
  /// Of a halftone it is that of the noise that roughens the dots.
  [[nodiscard]] Vec3 gradient(const Vec3& point) const;

  /// The same for `count` points, each x, y, z. They write 1, 4 and 3 numbers for each.
  void fields(const double* points, std::size_t count, double* fields) const;
  void colors(const double* points, std::size_t count, double* rgba) const;
  void gradients(const double* points, std::size_t count, double* gradients) const;

  /// On a surface with this normal, of any length, which the pattern `slope` and the projection
  /// `box` read. The members above take a slope's surface to face along y.
  [[nodiscard]] double field_on(const Vec3& point, const Vec3& normal) const;
  [[nodiscard]] Color color_on(const Vec3& point, const Vec3& normal) const;
  void fields_on(const double* points, const double* normals, std::size_t count,
                 double* fields) const;
  void colors_on(const double* points, const double* normals, std::size_t count,
                 double* rgba) const;

  /// One float, or four bytes, for each texel. Detail finer than a texel fades. Both use all cores.
  void bake_fields(const TexelGrid& grid, float* fields) const;
  void bake_colors(const TexelGrid& grid, std::uint8_t* rgba) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace ffnoise
