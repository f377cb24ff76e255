// A repeating lattice with all of its nodes worked out, for points that come in any order.
#pragma once

#include <vector>

#include "noise/lattice.hpp"

namespace ffnoise {

/// It never changes, so threads may share it.
class LatticeTable {
 public:
  /// Whether the lattice repeats soon enough. `solid` is false if every point will have z = 0.
  static bool can_hold(const Lattice& lattice, bool solid);

  LatticeTable(const Lattice& lattice, bool solid);

  /// As Lattice::at, for each of `count` points after the matrix. A point is three doubles.
  void at(const glm::dmat4& to_lattice, const double* points, std::size_t count,
          double* values) const;

 private:
  Fade fade_;
  Cell period_;
  Cell stride_;
  /// One period, and one node more along each axis, so that no cell's corners wrap round.
  std::vector<LatticeNode> nodes_;
};

}  // namespace ffnoise
