// A material's lighting in the terms of the engines that light by physics, as glTF has them.
#pragma once

#include "atlas/paint/mipmaps.hpp"

namespace ffnoise {

struct Finish {
  explicit Finish(const Lighting& lighting);

  double emission;
  double roughness;
  double metal;
  /// How much the surface reflects head on where it is no metal, over the 4% that plastic does.
  double highlight;
};

/// The finish of a material and of its layers that have their own lighting.
class Finishes {
 public:
  explicit Finishes(const Material& material);

  [[nodiscard]] const Finish& base() const { return all_[0]; }
  [[nodiscard]] bool differ_in(double Finish::*member) const;
  [[nodiscard]] double most(double Finish::*member) const;

  /// Of a texel of PaintedSheet::lighting_shares. Its channels are the members of Finish in their
  /// order, with the highlight as a share of the strongest.
  [[nodiscard]] Rgba8 texel_at(const Painting& shares, std::size_t index) const;

 private:
  std::vector<Finish> all_;
};

}  // namespace ffnoise
