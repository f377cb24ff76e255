// A lattice with a short period, worked out once.
#pragma once

#include <memory>
#include <vector>

#include "noise/batch/batch.hpp"
#include "noise/batch/triple.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

FFNOISE_START_INLINING

/// All the nodes of a lattice that repeats, and one more along each axis, so that no cell's corners
/// wrap round. Copies share them.
template <class Node>
class NodeTable {
 public:
  /// `make(its LatticeNode, its cell)` gives a Node. It stays empty unless the period is short.
  template <class Function>
  NodeTable(const Lattice& lattice, bool solid, const Function& make)
      : period_(lattice.period.x, lattice.period.y, solid ? lattice.period.z : 1) {
    const glm::dvec3 size = period_ + glm::dvec3(1, 1, solid ? 1 : 0);
    if (!glm::all(glm::bvec3(period_)) || size.x * size.y * size.z > most_nodes) return;
    strides = {1, size.x, solid ? size.x * size.y : 0};
    std::vector<Node> nodes;
    for_each_cell(Cell(0), Cell(size - 1.0),
                  [&](const Cell& cell) { nodes.push_back(make(lattice.node(cell), cell)); });
    nodes_ = std::make_shared<const std::vector<Node>>(std::move(nodes));
  }

  explicit operator bool() const { return nodes_ != nullptr; }

  /// Calls `visit(first of four points, their cells in the first period, their places in those)`,
  /// and sets the lowest corner of each point's cell.
  template <class L, class Function>
  void find(const Batch& batch, std::array<const Node*, batch_size>& corners,
            const Function& visit) const {
    const auto period = Triple<L>::all(period_);
    const auto inverse = Triple<L>::all(1.0 / period_);
    const auto steps = Triple<L>::all(strides);
    const L half = 0.5;
    BatchNumbers numbers;
    for (std::size_t i = 0; i < batch.count; i += lane_count) {
      const auto point = Triple<L>::at(batch.points, i);
      const Triple<L> cell = floor(point);
      // A cell's middle is never at the end of a period, so rounding cannot go the wrong way.
      const Triple<L> periods =
          round((cell + Triple<L>{half, half, half}) * inverse - Triple<L>{half, half, half});
      const Triple<L> wrapped = cell - period * periods;
      dot(wrapped, steps).store(&numbers[i]);
      visit(i, wrapped, point - cell);
    }
    const Node* first = nodes_->data();
    for (std::size_t i = 0; i < batch.count; i += lane_count) {
      for (std::size_t k = i; k < i + lane_count; ++k)
        corners[k] = first + static_cast<std::ptrdiff_t>(numbers[k]);
    }
  }

  glm::vec<3, std::ptrdiff_t> strides{0};  ///< From a node to the next.

 private:
  /// At 32 bytes each they stay in a processor's second cache.
  static constexpr double most_nodes = 1 << 14;

  glm::dvec3 period_;
  std::shared_ptr<const std::vector<Node>> nodes_;
};

FFNOISE_STOP_INLINING

}  // namespace ffnoise
