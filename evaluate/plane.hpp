// The definition on a plane of pixels, rows at a time. For one thread.
#pragma once

#include "evaluate/definition.hpp"
#include "materials/plane_frame.hpp"

namespace ffnoise {

class PlaneSampler {
 public:
  /// Pixel (i, j) is pixel * (i + 0.5, j + 0.5) from the frame's corner, along its axes.
  PlaneSampler(const Material& material, const PlaneFrame& frame, double pixel,
               Mixing mixing = Mixing::straight);

  void move_to(const glm::dvec3& origin);

  /// Both give the rows of `rect` in the order of y.
  [[nodiscard]] std::vector<double> fields(const Rect& rect) const;
  [[nodiscard]] std::vector<glm::dvec4> colors(const Rect& rect) const;

  /// Whether the noise comes from amortized tables: Perlin noise that is not rotated, in the plane
  /// xy.
  [[nodiscard]] bool amortized() const;

  [[nodiscard]] glm::dvec3 point(int x, int y) const {
    return frame_.corner + frame_.axes * glm::dvec3(x + 0.5, y + 0.5, 0) * pixel_;
  }
  [[nodiscard]] Footprint footprint() const {
    return {frame_.axes[0] * pixel_, -frame_.axes[1] * pixel_, &frame_.to_uvs};
  }

 private:
  struct Laid;

  [[nodiscard]] std::vector<glm::dvec4> own_colors(const Rect& rect) const;
  [[nodiscard]] std::vector<glm::dvec3> amortized_noise(const Rect& rect) const;

  Noise noise_;
  Definition definition_;
  PlaneFrame frame_;
  double pixel_;
  std::vector<Laid> layers_;  ///< Not in the definition, so that their noise is amortized too.
};

struct PlaneSampler::Laid {
  PlaneSampler sampler;
  LayerBlend blend;
  double opacity;
};

}  // namespace ffnoise
