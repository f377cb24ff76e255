// A repeating lattice with all of its nodes worked out, for points that come in any order.
//
// A node at c stands for the plane  value + gradient . (p - c).  The table holds that plane's four
// coefficients, so a cell's eight are blended as vectors, and then applied to p once.
#pragma once

#include <vector>

#include "core/instructions.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

/// Points with each coordinate in an array of its own, so that loops over them become vectors.
struct PointRun {
  static constexpr std::size_t longest = 64;
  static constexpr std::size_t lanes = 8;
  using Values = std::array<double, longest>;

  /// From three doubles for each. The last lanes are filled up with 0.
  PointRun(const double* points, std::size_t count);

  std::size_t size;
  Values x, y, z;
  double reach = 0;  ///< The most that |x| + |y| + |z| is.
};

/// It never changes, so threads may share it.
class LatticeTable {
 public:
  /// In cells. Points must be nearer to the origin than this.
  static constexpr double reach = 1 << 29;

  /// Whether its periods are short powers of two. `solid` is false if every point will have z = 0.
  static bool can_hold(const Lattice& lattice, bool solid);

  LatticeTable(const Lattice& lattice, bool solid,
               Instructions instructions = available_instructions().back());

  /// As Lattice::at, for each point after the matrix.
  void at(const glm::dmat4& to_lattice, const PointRun& points, PointRun::Values& values) const;

 private:
  template <class Lanes>
  void fill(const glm::dmat4& to_lattice, const PointRun& points, PointRun::Values& values) const;
  void fill_by_avx2(const glm::dmat4& to_lattice, const PointRun& points,
                    PointRun::Values& values) const;

  Instructions instructions_;
  Fade fade_;
  glm::ivec3 period_;
  glm::ivec3 stride_;
  /// One period, and one node more along each axis, so that no cell's corners wrap round.
  std::vector<glm::dvec4> planes_;
};

}  // namespace ffnoise
