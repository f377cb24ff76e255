// A material in double precision, C(f(T1 (x - x0) + T2 t(T3 (x - x1)))), with no GL and no plan.
// Every GL path is measured against this.
#pragma once

#include "noise/bump.hpp"
#include "noise/colormap.hpp"
#include "noise/octaves.hpp"
#include "noise/pattern.hpp"

namespace ffnoise {

/// For one thread.
class Definition {
 public:
  /// `pixel` is the finest pixel on the object, in its units; 0 fades no octave.
  explicit Definition(const Material& material, double pixel = 0)
      : terms_(material.pattern),
        noise_(material.noise, pixel, terms_.channels),
        height_(material.noise, pixel, {material.bump.strength > 0, false, false}),
        bump_gain_(bump_gain(material.bump)),
        pattern_(&row_of(patterns, material.pattern.kind)),
        colormap_(material.colormap) {}

  [[nodiscard]] double field(const glm::dvec3& point, const Footprint& footprint = {}) const {
    return field_with(point, noise_.at(point, footprint));
  }

  /// With t given.
  [[nodiscard]] double field_with(const glm::dvec3& point, const glm::dvec3& noise) const {
    return pattern_->field(terms_, point, noise);
  }

  [[nodiscard]] glm::dvec4 color(const glm::dvec3& point, const Footprint& footprint = {}) const {
    return colormap_.at(field(point, footprint));
  }

  /// The factor on the light; `slide` is the e of noise/bump.hpp.
  [[nodiscard]] double relief(const glm::dvec3& point, const glm::dvec3& slide,
                              const Footprint& footprint) const {
    if (bump_gain_ == 0) return 1;
    const double slope =
        height_.at(point - slide, footprint).x - height_.at(point + slide, footprint).x;
    return glm::clamp(1 + bump_gain_ * slope, 0.0, 2.0);
  }

  [[nodiscard]] const NoiseSum& noise() const { return noise_; }
  [[nodiscard]] const glm::bvec3& channels() const { return terms_.channels; }
  [[nodiscard]] const Colormap& colormap() const { return colormap_; }

 private:
  PatternTerms terms_;
  NoiseSum noise_;
  NoiseSum height_;
  double bump_gain_;
  const PatternRow* pattern_;
  Colormap colormap_;
};

}  // namespace ffnoise
