#include "noise/lattice_table.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// 2 MiB, which stays in a processor's cache.
constexpr double most_table_nodes = 1 << 16;
/// The points go through each step in batches, whose loops a compiler can turn into vectors.
constexpr std::size_t batch = 32;

Cell held_period(const Lattice& lattice, bool solid) {
  return {lattice.period.x, lattice.period.y, solid ? lattice.period.z : 1};
}

/// Where a batch lies along one axis.
struct Crossing {
  std::array<double, batch> along;  ///< From the nearer node, in cells.
  std::array<double, batch> far;    ///< The weight of the farther node.
};

double blend_of(double near, double far, double weight) { return near + (far - near) * weight; }

}  // namespace

bool LatticeTable::can_hold(const Lattice& lattice, bool solid) {
  const glm::dvec3 period(held_period(lattice, solid));
  return period.x * period.y * period.z > 0 &&
         (period.x + 1) * (period.y + 1) * (period.z + 1) <= most_table_nodes;
}

LatticeTable::LatticeTable(const Lattice& lattice, bool solid)
    : fade_(lattice.fade),
      period_(held_period(lattice, solid)),
      stride_(1, period_.x + 1, (period_.x + 1) * (period_.y + 1)) {
  for_each_cell(Cell(0), period_, [&](const Cell& cell) { nodes_.push_back(lattice.node(cell)); });
}

void LatticeTable::at(const glm::dmat4& to_lattice, const double* points, std::size_t count,
                      double* values) const {
  std::array<Crossing, 3> crossings{};
  for (std::size_t first = 0; first < count; first += batch) {
    const std::size_t size = std::min(batch, count - first);
    std::array<std::int64_t, batch> corner{};
    int axis = 0;
    for (Crossing& crossing : crossings) {
      const glm::dvec4 row = glm::transpose(to_lattice)[axis];
      const std::int64_t period = period_[axis];
      const std::int64_t stride = stride_[axis++];
      const bool masks = (period & (period - 1)) == 0;
      for (std::size_t i = 0; i < size; ++i) {
        const double* p = points + 3 * (first + i);
        const double place =
            std::clamp(row.x * p[0] + row.y * p[1] + (row.z * p[2] + row.w), -0x1p52, 0x1p52);
        // A cast rounds towards 0, and is much faster than floor.
        auto cell = static_cast<std::int64_t>(place);
        cell -= static_cast<std::int64_t>(place < static_cast<double>(cell));
        crossing.along[i] = place - static_cast<double>(cell);
        corner[i] += stride * (masks ? cell & (period - 1) : wrap(cell, period));
      }
      for (std::size_t i = 0; i < size; ++i)
        crossing.far[i] = spline_weight(fade_, crossing.along[i]);
    }
    const auto& [x, y, z] = crossings;
    for (std::size_t i = 0; i < size; ++i) {
      // Along x, two nodes make one that has a value and the other two slopes.
      const auto edge = [&, dx = x.along[i], u = x.far[i]](std::int64_t node, double dy,
                                                           double dz) {
        const LatticeNode& a = nodes_[static_cast<std::size_t>(corner[i] + node)];
        const LatticeNode& b = (&a)[1];
        return blend_of(a.w + a.x * dx + (a.y * dy + a.z * dz),
                        b.w + b.x * (dx - 1) + (b.y * dy + b.z * dz), u);
      };
      const auto face = [&, dy = y.along[i], v = y.far[i]](std::int64_t node, double dz) {
        return blend_of(edge(node, dy, dz), edge(node + stride_.y, dy - 1, dz), v);
      };
      values[first + i] = blend_of(face(0, z.along[i]), face(stride_.z, z.along[i] - 1), z.far[i]);
    }
  }
}

}  // namespace ffnoise
