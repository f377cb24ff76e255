// A material in double precision, C(f(T1 (x - x0) + T2 t(T3 (x - x1)))), a point at a time, with no
// GL and no plan. Every GL path is measured against this, and so is the evaluator.
#pragma once

#include "evaluate/formula.hpp"
#include "materials/bump.hpp"
#include "materials/layers.hpp"

namespace ffnoise {

/// For one thread.
class Definition {
 public:
  /// `pixel` is the finest pixel on the object, in its units; 0 fades no octave.
  explicit Definition(const Material& material, double pixel = 0, Mixing mixing = Mixing::straight);

  /// Of the material beneath its layers. Of a halftone or a picture it is the brightness.
  [[nodiscard]] double field(const glm::dvec3& point, const Footprint& footprint = {}) const;
  [[nodiscard]] glm::dvec4 color(const glm::dvec3& point, const Footprint& footprint = {}) const;
  /// g (h(x - e) - h(x + e)) of materials/bump.hpp, from -1 to 1, for each column of `ways`. That
  /// is the part along the surface of a unit vector, or 0 if no slope is wanted.
  [[nodiscard]] glm::dvec3 slopes(const glm::dvec3& point, const glm::dmat3& ways,
                                  const Footprint& footprint) const;
  /// How far a vertex there moves along its normal.
  [[nodiscard]] double height(const glm::dvec3& point, const Footprint& footprint) const;

 private:
  /// What the formula is given for a point.
  struct Reading {
    Formula::Pixel pixel;
    glm::dvec3 point;
    NoiseAround noise;
  };

  [[nodiscard]] glm::dvec3 push_at(const glm::dvec3& point, const Footprint& footprint) const;
  [[nodiscard]] Reading reading_at(const glm::dvec3& point, const Footprint& footprint) const;
  [[nodiscard]] double bump_height(const glm::dvec3& point, const Footprint& footprint) const;

  Formula formula_;
  NoiseSum noise_;
  std::optional<NoiseSum> height_;
  std::optional<NoiseSum> warp_;
  double warp_amount_;
  ReliefTerms relief_;
  std::vector<Laid<Definition>> layers_;
};

}  // namespace ffnoise
