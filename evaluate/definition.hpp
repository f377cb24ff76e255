// A material in double precision, C(f(T1 (x - x0) + T2 t(T3 (x - x1)))), with no GL and no plan.
// Every GL path is measured against this.
#pragma once

#include <optional>

#include "core/pyramid.hpp"
#include "evaluate/far_color.hpp"
#include "materials/bump.hpp"
#include "materials/colormap.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/halftone.hpp"
#include "materials/patterns/variation.hpp"
#include "noise/octaves.hpp"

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
  /// is the part along the surface of a unit vector, or 0 if no slope is wanted. `slopes` are those
  /// beneath the layers if there is no bump there.
  [[nodiscard]] glm::dvec3 slopes(const glm::dvec3& point, const glm::dmat3& ways,
                                  const Footprint& footprint,
                                  glm::dvec3 slopes = glm::dvec3(0)) const;
  /// How far a vertex there moves along its normal.
  [[nodiscard]] double height(const glm::dvec3& point, const Footprint& footprint) const;

  /// Whether the field is cut by a step or read from a picture, and so depends on its neighbours.
  [[nodiscard]] bool stepped() const { return terms_.threshold || halftone_ || to_picture_; }
  /// The field before any step, with t given.
  [[nodiscard]] double field_with(const glm::dvec3& point, const glm::dvec3& noise,
                                  const Footprint& footprint = {}) const;
  /// The colour of a field that is known.
  [[nodiscard]] glm::dvec4 color_of(double field, const Footprint& footprint) const;
  [[nodiscard]] const NoiseSum& noise() const { return noise_; }
  [[nodiscard]] const glm::bvec3& channels() const { return terms_.channels; }

 private:
  struct Laid;

  /// To the point at which the pattern is read. The footprint tells how the surface faces.
  [[nodiscard]] glm::dmat4 projected(const Footprint& footprint) const;
  [[nodiscard]] glm::dmat4 to_plane(const Footprint& footprint) const {
    return terms_.to_plane() * projected(footprint);
  }
  /// The field before any variation.
  [[nodiscard]] double even_field(const glm::dvec3& point, const Footprint& footprint) const;
  [[nodiscard]] glm::dvec4 pictured(const glm::dvec3& point, const Footprint& footprint) const;
  [[nodiscard]] glm::dvec4 printed(const glm::dvec3& point, const Footprint& footprint) const;

  PatternTerms terms_;
  NoiseSum noise_;
  std::optional<NoiseSum> height_;
  double bump_gain_;
  double bump_reach_;
  double displacement_;
  const PatternRow* pattern_;
  Colormap colormap_;
  /// Until the far colour is first needed, since that takes milliseconds to find.
  mutable std::optional<Material> unsampled_;
  mutable std::optional<FarColor> far_color_;
  double far_share_all_over_;
  Mixing mixing_;
  std::optional<BoxSides> box_;
  std::optional<Variation> variation_;
  std::optional<glm::dmat4> to_picture_;
  std::optional<Halftone> halftone_;
  Pyramid far_;  ///< A motif or a picture, at every size.
  Pyramid ink_roots_;
  std::vector<Laid> layers_;
};

struct Definition::Laid {
  Definition definition;
  LayerBlend blend;
  double opacity;
  bool bumped;
};

}  // namespace ffnoise
