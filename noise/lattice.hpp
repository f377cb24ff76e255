// Noise that is interpolated between the nodes of a lattice:
//
//   s(p) = sum over the cell's corners c of  weight_c(p) (value_c + gradient_c . (p - c))
//
// Value noise has no gradients. Perlin noise and mNoise have the value 1/2 everywhere,
// except in a slice of 4D Perlin noise.
#pragma once

#include <functional>

#include "core/text.hpp"
#include "noise/cell.hpp"

namespace ffnoise {

inline constexpr std::array<Named<Fade>, 3> fades{
    {{"cubic", Fade::cubic}, {"quintic", Fade::quintic}, {"linear", Fade::linear}}};

/// The weight of the far corner, `t` of the way across a cell.
constexpr double spline_weight(Fade fade, double t) {
  if (fade == Fade::linear) return t;
  return fade == Fade::cubic ? t * t * (3 - 2 * t) : t * t * t * (10 + t * (6 * t - 15));
}

/// The gradient, then the value.
using LatticeNode = glm::dvec4;

struct Lattice {
  std::function<LatticeNode(const Cell&)> node;
  Fade fade = Fade::linear;
  Cell period{0};       ///< `node` repeats after this many cells, unless 0.
  double steepest = 0;  ///< The most that a component of a gradient can be.

  /// Directly, from all the corners at each call.
  [[nodiscard]] double at(const glm::dvec3& point) const;
};

/// The same lattice, remembering recent nodes. For one thread.
Lattice with_memory(Lattice lattice);

}  // namespace ffnoise
