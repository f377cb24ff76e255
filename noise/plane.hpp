// The definition on a plane of pixels, rows at a time. For one thread.
#pragma once

#include "noise/definition.hpp"

namespace ffnoise {

class PlaneSampler {
 public:
  /// Pixel (i, j) is at origin + pixel * (i + 0.5, j + 0.5, 0).
  PlaneSampler(const Material& material, const glm::dvec3& origin, double pixel,
               Mixing mixing = Mixing::straight);

  void move_to(const glm::dvec3& origin);

  /// Both give the rows of `rect` in the order of y.
  [[nodiscard]] std::vector<double> fields(const Rect& rect) const;
  [[nodiscard]] std::vector<glm::dvec4> colors(const Rect& rect) const;

  /// Whether the noise comes from amortized tables: Perlin noise that is not rotated.
  [[nodiscard]] bool amortized() const;

 private:
  struct Laid;

  [[nodiscard]] std::vector<glm::dvec4> own_colors(const Rect& rect) const;
  [[nodiscard]] glm::dvec3 point(int x, int y) const {
    return origin_ + pixel_ * glm::dvec3(x + 0.5, y + 0.5, 0);
  }
  [[nodiscard]] std::vector<glm::dvec3> amortized_noise(const Rect& rect) const;

  Noise noise_;
  Definition definition_;
  glm::dvec3 origin_;
  double pixel_;
  Footprint footprint_;
  std::vector<Laid> layers_;  ///< Not in the definition, so that their noise is amortized too.
};

struct PlaneSampler::Laid {
  PlaneSampler sampler;
  LayerBlend blend;
  double opacity;
};

}  // namespace ffnoise
