// A material in double precision, C(f(T1 (x - x0) + T2 t(T3 (x - x1)))), with no GL and no plan.
// Every GL path is measured against this.
#pragma once

#include "noise/colormap.hpp"
#include "noise/octaves.hpp"
#include "noise/pattern.hpp"

namespace ffnoise {

class Definition {
 public:
  /// `pixel` is the finest pixel on the object, in its units; 0 fades no octave.
  explicit Definition(const Material& material, double pixel = 0)
      : noise_(material.noise, pixel),
        terms_(material.pattern),
        pattern_(&row_of(patterns, material.pattern.kind)),
        colormap_(material.colormap) {}

  [[nodiscard]] double field(const glm::dvec3& point, const Footprint& footprint = {}) const {
    return pattern_->field(terms_, point, noise_.at(point, footprint));
  }

  [[nodiscard]] glm::dvec4 color(const glm::dvec3& point, const Footprint& footprint = {}) const {
    return colormap_.at(field(point, footprint));
  }

 private:
  NoiseSum noise_;
  PatternTerms terms_;
  const PatternRow* pattern_;
  Colormap colormap_;
};

}  // namespace ffnoise
