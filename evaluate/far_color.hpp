// A material seen from afar. Fading the octaves is not enough: a ramp, rings and a steep colour map
// make detail of their own, which one sample in a pixel turns into moire. So the colour gives way
// to its mean as the pixel grows:
//
//   colour = mean + k (sample - mean)
//
// The k that comes nearest to the true average of the pixel is the regression of that average on
// the sample. Any k up to twice that does better than the mean alone, so k stays at 1 while it can.
#pragma once

#include <array>

#include "evaluate/sketch.hpp"
#include "noise/octave_trace.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

/// Translucent colours are averaged in the form that the picture holds them in.
enum class Mixing { straight, premultiplied };

struct FarColor {
  /// By trying pixels of several sizes at many places. It takes a few milliseconds.
  FarColor(const Material& material, const OctaveTrace& trace);

  /// 1 - k.
  [[nodiscard]] double share(const Footprint& footprint) const;
  /// A colour that has given way by this share. Neither is premultiplied.
  [[nodiscard]] glm::dvec4 mixed(const glm::dvec4& color, double share, Mixing mixing) const;

  glm::dvec4 mean{0};  ///< Premultiplied.
  /// Measures a step by how much it changes the field. At the length 1 the fading starts.
  glm::dmat3 to_size{0};
  /// 1 - k at the lengths 1, 2, 4 and so on.
  std::array<double, 5> shares{0, 1, 1, 1, 1};
};

/// Regular patterns and prints have mipmaps instead. Plain grey noise has only its octaves to fade,
/// and one colour nothing. A ramp that does not repeat has no one mean.
bool has_far_color(const Material& material);

/// Where the noise is all that there is, and fades over the whole object, what is left of it would
/// show the colour of the mean field. This share of the mean colour makes up for that.
double far_share_all_over(const Material& material, double pixel);

}  // namespace ffnoise
