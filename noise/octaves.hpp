// t(p) = sum of w_i s(M_i p), with weights that add up to 1.
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.2.
//
// Detail finer than a pixel gives way to its mean in two steps. Over a whole object an octave's
// weight falls to nothing as its features shrink from two pixels to one, judged where the object is
// nearest. Where the surface recedes, each pixel then fades it between one and two to a pixel.
#pragma once

#include <vector>

#include "noise/basis.hpp"

namespace ffnoise {

/// 0 up to one feature in a pixel, and 1 from two on.
inline double fade(double features) {
  return features > 1 ? glm::min(std::log2(features), 1.0) : 0;
}

struct Octave {
  int number = 1;  ///< From 1, the coarsest.
  glm::dmat4 to_lattice{1};
  double weight = 1;
  double scale = 1;  ///< Its frequency over the first's.

  [[nodiscard]] Realization realization(const Noise& noise, int channel) const;
  [[nodiscard]] std::string name() const { return "octave " + std::to_string(number); }
};

struct Octaves {
  std::vector<Octave> visible;
  double mean = 0.5;  ///< Of one octave, as the sum counts it.
  double rest = 0;    ///< The constant that stands in for the weight that has faded.

  double resting = 0.5;  ///< The value of s at which an octave adds just its mean.

  /// Lets the mean stand in for the others, too.
  [[nodiscard]] Octaves only(const std::function<bool(const Octave&)>& keeps) const;
  [[nodiscard]] Octaves heavier_than(double weight) const {
    return only([&](const Octave& octave) { return octave.weight > weight; });
  }
  [[nodiscard]] Octaves first(std::size_t count) const {
    return only([&](const Octave& octave) { return &octave < visible.data() + count; });
  }
};

/// "octave 2", or "octaves 2 to 4". There must be some.
std::string name_of(const std::vector<Octave>& octaves);

/// `pixel` is the finest pixel on the object, in its units; 0 fades nothing.
Octaves octaves_of(const Noise& noise, double pixel);
/// For a caller that knows octave_mean already.
Octaves octaves_of(const Noise& noise, double pixel, double mean);

/// Of the first octave, in a unit. However a surface is rotated, it meets at least this many.
double features_always_met(const Noise& noise);
/// The share of the first octave's weight that an object with this finest pixel has lost.
double faded_all_over(const Noise& noise, double pixel);

/// How a surface point moves from one pixel to the next, across and up the screen.
struct Footprint {
  glm::dvec3 across{0};
  glm::dvec3 up{0};
  const glm::dmat4* to_uvs = nullptr;  ///< Of the triangle that the point is on, if it has UVs.
  /// For a slope, and for a point with no width, whose steps cannot tell how it faces. Between
  /// vertices it is a mean of unit normals. With none, a slope takes the surface to face along y.
  glm::dvec3 normal{0};

  [[nodiscard]] bool sharp() const { return across == glm::dvec3(0) && up == glm::dvec3(0); }
  /// The longer of the two steps, after a matrix.
  [[nodiscard]] double width_in(const glm::dmat3& space) const {
    const auto square = [](const glm::dvec3& step) { return glm::dot(step, step); };
    return std::sqrt(std::max(square(space * across), square(space * up)));
  }
};

/// For one thread.
class NoiseSum {
 public:
  /// Channels that are not `wanted` are not worked out.
  NoiseSum(const Noise& noise, double pixel, const glm::bvec3& wanted = glm::bvec3(true));

  [[nodiscard]] glm::dvec3 at(const glm::dvec3& point, const Footprint& footprint) const;

 private:
  Octaves octaves_;
  std::vector<std::array<BasisFunction, 3>> functions_;  ///< Of each octave's wanted channels.
  const SumRow* sum_;
  double detail_;
};

}  // namespace ffnoise
