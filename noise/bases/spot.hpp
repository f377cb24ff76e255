// The kernel of sparse convolution noise, as a function of q, in which its radius is 1.
// Frisvad and Wyvill, "Fast High-Quality Noise", sections 2 and 8.
#pragma once

#include <cmath>

#include "core/image.hpp"
#include "core/lanes.hpp"
#include "core/text.hpp"

namespace ffnoise {

/// Kernel::image has no name; a file gives the picture's.
inline constexpr std::array<Named<Kernel>, 2> kernels{
    {{"cubic", Kernel::cubic}, {"gaussian", Kernel::gaussian}}};

/// Both take the squared distance. The Gaussian's deviation is a third of the radius.
template <class Number>
Number cubic_kernel(const Number& squared) {
  const Number left = at_least_0(1 - squared);
  return left * left * left;
}
inline double gaussian_kernel(double squared) { return std::exp(-4.5 * squared); }

/// A picture is held at this many nodes a side, of which the outermost are 0.
inline constexpr int spot_nodes = 64;

class Spot {
 public:
  /// A picture's brightness times its alpha spans x and y, with its top at low y as `bake` shows
  /// it, and the cubic kernel spans z. Of a black picture the alpha alone is taken.
  explicit Spot(const Noise& noise);

  [[nodiscard]] double at(const glm::dvec3& q) const;
  /// Beyond it the kernel is 0, or for the Gaussian under 1 / 20,000.
  [[nodiscard]] double radius() const;
  /// Of the kernel raised to `power`, over the plane or over space.
  [[nodiscard]] double integral(int power, bool solid) const;

 private:
  Kernel kind_;
  Raster nodes_;
};

}  // namespace ffnoise
