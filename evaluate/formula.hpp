// What one material, with no layers, makes of its noise t at a pixel:  C(f(T1 (x - x0) + T2 t)).
// The definition and the evaluator differ in how they find t, and share this.
#pragma once

#include <optional>

#include "core/pyramid.hpp"
#include "evaluate/far_color.hpp"
#include "materials/colormap.hpp"
#include "materials/patterns/halftone.hpp"
#include "materials/patterns/variation.hpp"

namespace ffnoise {

/// t at a pixel's middle, and then at the middles of its left, right, bottom and top sides.
struct NoiseAround {
  std::array<glm::dvec3, 5> at{};
  bool has_sides = false;
};

/// From the middle to each of those.
inline glm::dvec3 step_around(const Footprint& footprint, std::size_t place) {
  if (place == 0) return glm::dvec3(0);
  return (place <= 2 ? footprint.across : footprint.up) * (place % 2 == 0 ? 0.5 : -0.5);
}

class Formula {
 public:
  /// What follows from a footprint, wherever it lies.
  struct Pixel {
    Footprint footprint;
    /// To the point at which the pattern is read. The footprint tells how the surface faces.
    glm::dmat4 projected{1};
    glm::dmat4 to_place{1};  ///< In the motif's period, or in the picture.
    glm::dmat2 steps{0};     ///< Those of the footprint, there.
    double level = 0;        ///< Of their mipmaps.
    double far_share = 0;
  };

  /// `pixel` is the finest on the object, in its units. If it is 0 no colour fades.
  Formula(const Material& material, double pixel, Mixing mixing);

  /// `moved` is its material at another time, of which only the phase matters here.
  void move_to(const Material& moved);

  [[nodiscard]] Pixel pixel_of(const Footprint& footprint) const;
  /// The point to give it, for one that a warp has pushed. It is that point, unless the pattern
  /// lies on UVs. Those move as a plane's would, so that neighbouring triangles agree.
  [[nodiscard]] glm::dvec3 point_for(const Pixel& pixel, const glm::dvec3& pushed,
                                     const glm::dvec3& push) const;
  /// Whether it has steps, which magnify the least error in t.
  [[nodiscard]] bool cuts() const { return terms_.threshold || halftone_; }
  /// Whether it is to be given t at the sides too, as an antialiased step is.
  [[nodiscard]] bool reads_sides(const Footprint& footprint) const;
  /// Whether a step's edge may lie in the pixel, if t changes by less than `change` from side to
  /// side. Where none does, the sides make no difference.
  [[nodiscard]] bool may_hold_an_edge(const Pixel& pixel, const glm::dvec3& point,
                                      const NoiseAround& noise, double change) const;
  [[nodiscard]] const glm::bvec3& channels() const { return terms_.channels; }

  /// Of a halftone or a picture it is the brightness.
  [[nodiscard]] double field(const Pixel& pixel, const glm::dvec3& point,
                             const NoiseAround& noise) const;
  [[nodiscard]] glm::dvec4 color(const Pixel& pixel, const glm::dvec3& point,
                                 const NoiseAround& noise) const;
  /// Of the field before any step. The columns of `slopes` are the gradients of t's channels.
  [[nodiscard]] glm::dvec3 gradient(const Pixel& pixel, const glm::dvec3& point,
                                    const glm::dvec3& noise, const glm::dmat3& slopes) const;

 private:
  /// Finds where the motif, the picture or the halftone lies, which depends on the phase.
  void locate(const Pattern& pattern);
  /// What the pattern reads at a point: that point, projected; or the normal.
  [[nodiscard]] glm::dvec3 input_at(const Pixel& pixel, const glm::dvec3& point) const;
  /// The field before any step, at one of the pixel's five places.
  [[nodiscard]] double smooth_field(const Pixel& pixel, const glm::dvec3& point,
                                    const NoiseAround& noise, std::size_t place) const;
  [[nodiscard]] double unstretched_field(const Pixel& pixel, const glm::dvec3& point,
                                         const NoiseAround& noise) const;
  /// The field before any variation.
  [[nodiscard]] double cut_field(const Pixel& pixel, const glm::dvec3& point,
                                 const NoiseAround& noise) const;
  [[nodiscard]] glm::dvec4 pictured(const Pixel& pixel, const glm::dvec3& point) const;
  [[nodiscard]] glm::dvec4 printed(const Pixel& pixel, const glm::dvec3& point,
                                   const NoiseAround& noise) const;

  PatternTerms terms_;
  const PatternRow* pattern_;
  Colormap colormap_;
  /// Until the far colour is first needed, since that takes milliseconds to find.
  mutable std::optional<Material> unsampled_;
  mutable std::optional<FarColor> far_color_;
  double far_share_all_over_;
  Mixing mixing_;
  std::optional<BoxSides> box_;
  std::optional<Variation> variation_;
  std::optional<Halftone> halftone_;
  std::optional<glm::dmat4> to_place_;  ///< If there is a motif or a picture.
  Pyramid far_;                         ///< That, at every size.
  Pyramid ink_roots_;
};

}  // namespace ffnoise
