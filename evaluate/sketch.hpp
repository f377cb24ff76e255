// A quick stand-in for the definition, with the same statistics. Each octave comes from a stretch
// of a trace, and a place is a number that picks those stretches and a point of the pattern.
#pragma once

#include "materials/colormap.hpp"
#include "materials/patterns/pattern.hpp"
#include "noise/octave_trace.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

/// Points that fill the unit cube evenly. The steps are 1 / g, 1 / g^2 and 1 / g^3, with
/// g^4 = g + 1.
inline glm::dvec3 evenly_spread(int number) {
  return glm::fract(glm::dvec3(0.8191725134, 0.6710436067, 0.5497004779) * double(number));
}

/// Each takes a step to a vector whose length is the rms of the field's change over it.
struct FieldChange {
  /// `slope` is OctaveTrace::slope.
  FieldChange(const Material& material, const Octaves& octaves, double slope);

  glm::dmat3 of_noise{0};
  glm::dmat3 of_ramps{0};
};

/// The share of all points whose field, before any step, is nearest to each of the 256 levels.
using Histogram = std::array<double, 256>;

class Sketch {
 public:
  /// Both must outlive it.
  Sketch(const Material& material, const OctaveTrace& trace);

  /// G, such that the mean square of the field's change over a step d goes as d . G d.
  [[nodiscard]] glm::dmat3 change() const;
  /// Of the colour, premultiplied.
  [[nodiscard]] glm::dvec4 mean() const;
  [[nodiscard]] Histogram histogram() const;
  /// Of a pixel's average on the sample at its middle, for a pixel with this step as its side.
  [[nodiscard]] double regression(const glm::dvec3& step, const glm::dvec4& mean) const;
  /// Plain noise is one wrong colour from where its first octave has faded, so a share of 1 must
  /// fall just there. This moves a power of two, by which `step` is multiplied, into line with that
  /// place.
  [[nodiscard]] double aligned(double power, const glm::dvec3& step) const;

 private:
  /// In a cube of many periods. That lies far out along `way`, so a step that way cuts across
  /// rings.
  [[nodiscard]] glm::dvec3 point_of(int place, const glm::dvec3& way) const;
  /// `basis(start in the trace, the octave's scale)` gives s.
  template <class Function>
  [[nodiscard]] double field(int place, const glm::dvec3& point, const Function& basis) const;
  [[nodiscard]] double any_field(int place) const;
  /// Premultiplied.
  [[nodiscard]] glm::dvec4 color(double field) const;

  const Material& material_;
  const OctaveTrace& trace_;
  PatternTerms terms_;
  glm::dmat3 to_periods_;
  Colormap colormap_;
  Octaves octaves_;
  glm::dmat3 to_cells_;
};

}  // namespace ffnoise
