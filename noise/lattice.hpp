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
template <class Number>
Number spline_weight(Fade fade, const Number& t) {
  if (fade == Fade::linear) return t;
  if (fade == Fade::cubic) return t * t * (3 - 2 * t);
  return t * t * t * (10 + t * (6 * t - 15));
}

/// Its derivative.
template <class Number>
Number spline_slope(Fade fade, const Number& t) {
  if (fade == Fade::linear) return 1;
  const Number bulge = t * (1 - t);
  if (fade == Fade::cubic) return 6 * bulge;
  return 30 * bulge * bulge;
}

/// The gradient, then the value.
using LatticeNode = glm::dvec4;

/// At one w, 4D gradient noise is a solid lattice. Each of its nodes is a blend of two, on either
/// side along w, and their fourth terms go into its value. `gradient(whole w)` gives those.
template <class Function>
LatticeNode node_between(const Function& gradient, double w, Fade fade) {
  const std::int64_t below = cell_of({w, 0, 0}).x;
  const double within = glm::fract(w);
  LatticeNode node = gradient(below) * glm::dvec4(1, 1, 1, within);
  if (within > 0)
    node = glm::mix(node, gradient(below + 1) * glm::dvec4(1, 1, 1, within - 1),
                    spline_weight(fade, within));
  return node + LatticeNode(0, 0, 0, 0.5);
}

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
