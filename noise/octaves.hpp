// t(p) = sum of w_i s(M_i p), with weights that add up to 1.
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.2.
//
// Detail finer than a pixel gives way to its mean in two steps. Over a whole object an octave's
// weight falls to nothing as its cells shrink from two pixels to one, judged where the object is
// nearest. Where the surface recedes, each pixel then fades it between one and two cells a pixel.
#pragma once

#include <vector>

#include "noise/basis.hpp"

namespace ffnoise {

struct Octave {
  int number = 1;  ///< From 1, the coarsest.
  glm::dmat4 to_lattice{1};
  double weight = 1;
};

struct Octaves {
  std::vector<Octave> visible;
  double mean = 0.5;  ///< Of one octave, after the absolute value if the sum takes one.
  double rest = 0;    ///< The constant that stands in for the weight that has faded.

  /// Lets the mean stand in for the octaves of this weight or less, too.
  [[nodiscard]] Octaves heavier_than(double weight) const;
};

/// `pixel` is the finest pixel on the object, in its units; 0 fades nothing.
Octaves octaves_of(const Noise& noise, double pixel);

/// The value of s at which an octave adds just its mean.
double resting_value(const Noise& noise);

/// How a surface point moves from one pixel to the next, across and up the screen.
struct Footprint {
  glm::dvec3 across{0};
  glm::dvec3 up{0};
};

class NoiseSum {
 public:
  NoiseSum(const Noise& noise, double pixel);

  [[nodiscard]] glm::dvec3 at(const glm::dvec3& point, const Footprint& footprint) const;

 private:
  BasisFunction basis_;
  Octaves octaves_;
  Sum sum_;
  double resting_value_;
};

}  // namespace ffnoise
