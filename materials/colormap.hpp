// C: from the field's value to RGBA, linear between colour stops and constant beyond them.
#pragma once

#include <vector>

#include "core/space.hpp"

namespace ffnoise {

class Colormap {
 public:
  /// Stops may come in any order. Two at one place make a sharp edge; none make a grey ramp.
  explicit Colormap(std::vector<ColorKey> stops);

  [[nodiscard]] glm::dvec4 at(double field) const;
  /// The same colours, between these values of the field.
  [[nodiscard]] Colormap squeezed(double low, double high) const;
  [[nodiscard]] bool translucent() const;
  /// The greatest slope of any channel. It is infinite at a sharp edge.
  [[nodiscard]] double steepest() const;
  /// The most levels by which a channel changes over one level of the field.
  [[nodiscard]] double largest_step() const;
  /// Whether the steps of an 8-bit field would show as steps of colour: a tenth of its range each.
  [[nodiscard]] bool too_steep_for_8_bits() const { return largest_step() > 25.5; }

 private:
  std::vector<ColorKey> stops_;
};

inline glm::dvec4 premultiplied(const glm::dvec4& color) {
  return {glm::dvec3(color) * color.a, color.a};
}

inline glm::dvec4 straight(const glm::dvec4& premultiplied) {
  return {glm::dvec3(premultiplied) / glm::max(premultiplied.a, 1e-300), premultiplied.a};
}

}  // namespace ffnoise
