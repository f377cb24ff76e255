// A node at c stands for the plane  value + gradient . (p - c).  A plane's four coefficients fill
// the lanes, so a cell's eight planes are blended as vectors, and the result is applied to p once.
//
// A lattice with a short period has all its planes in one table. The others work out the corners
// of each cell that a point falls in.
#include "noise/batch/lattices.hpp"

#include <memory>

#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/value.hpp"
#include "noise/batch/cell_memory.hpp"
#include "noise/batch/random.hpp"

namespace ffnoise {
namespace {

/// 512 KiB, which stays in a processor's cache.
constexpr double most_table_nodes = 1 << 14;
/// 2 MiB, for the permutation of 256.
constexpr std::int64_t most_mnoise_nodes = 257 * 257;

/// Aligned, so that none lies across two lines of the cache.
struct alignas(32) NodePlane {
  NodePlane() = default;
  NodePlane(const LatticeNode& node, const glm::dvec3& corner)
      : terms{node.x, node.y, node.z, node.w - glm::dot(glm::dvec3(node), corner)} {}

  std::array<double, 4> terms{};
};

/// Where the points of a batch lie among planes.
struct Crossings {
  BatchVectors cells;
  BatchVectors within;                               ///< From 0 to 1.
  BatchVectors places;                               ///< In the coordinates of the planes.
  std::array<const NodePlane*, batch_size> corners;  ///< The lowest of each cell.
  glm::vec<3, std::ptrdiff_t> strides;               ///< From there to the others.
};

/// The order of hash_block: z varies fastest. Flat noise has only the first four.
using CellPlanes = std::array<NodePlane, 8>;
using CellFiller = std::function<void(const Cell* cells, std::size_t count, CellPlanes* planes)>;

glm::ivec3 corner_of(unsigned number, bool solid) {
  return solid ? glm::ivec3(number >> 2U, (number >> 1U) & 1U, number & 1U)
               : glm::ivec3(number >> 1U, number & 1U, 0);
}

template <class L>
void blend_planes(Fade fade, const Crossings& at, Batch& batch) {
  BatchVectors far;  // NOLINT(*-member-init): the weights of the farther nodes.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < batch.count; i += lane_count)
      spline_weight(fade, L::at(&at.within[axis][i])).store(&far[axis][i]);
  }
  const auto [x, y, z] = std::array{at.strides.x, at.strides.y, at.strides.z};
  std::array<NodePlane, batch_size> blended;
  for (std::size_t i = 0; i < batch.count; ++i) {
    const auto edge = [&, x = x, u = L(far[0][i])](const NodePlane* node) {
      return mix(L::at(node[0].terms.data()), L::at(node[x].terms.data()), u);
    };
    const NodePlane* low = at.corners[i];
    const L near_face = mix(edge(low), edge(low + y), far[1][i]);
    const L far_face = mix(edge(low + z), edge(low + z + y), far[1][i]);
    mix(near_face, far_face, far[2][i]).store(blended[i].terms.data());
  }
  // In a loop of its own, since a processor overlaps short chains of sums better than long ones.
  for (std::size_t i = 0; i < batch.count; ++i) {
    const auto [a, b, c, d] = blended[i].terms;
    batch.values[i] = (a * at.places[0][i] + b * at.places[1][i]) + (c * at.places[2][i] + d);
  }
  // By the product rule: the blended plane's own slope, and that from the weights.
  for (std::size_t i = 0; batch.wants_slopes && i < batch.count; ++i) {
    const L place =
        L::at(std::array{at.places[0][i], at.places[1][i], at.places[2][i], 1.0}.data());
    const auto rise = [&, low = at.corners[i]](std::ptrdiff_t along, std::ptrdiff_t first, double u,
                                               std::ptrdiff_t second, double v) {
      const auto edge = [&](const NodePlane* node) {
        return L::at(node[along].terms.data()) - L::at(node[0].terms.data());
      };
      return (place * mix(mix(edge(low), edge(low + first), u),
                          mix(edge(low + second), edge(low + first + second), u), v))
          .total();
    };
    const std::array rises{rise(x, y, far[1][i], z, far[2][i]), rise(y, x, far[0][i], z, far[2][i]),
                           rise(z, x, far[0][i], y, far[1][i])};
    for (std::size_t axis = 0; axis < 3; ++axis)
      batch.slopes[axis][i] =
          blended[i].terms[axis] + rises[axis] * spline_slope(fade, at.within[axis][i]);
  }
}

class LatticeBatches {
 public:
  /// `fill` serves if no table can.
  LatticeBatches(const Lattice& lattice, bool solid, Instructions instructions, CellFiller fill)
      : fade_(lattice.fade),
        solid_(solid),
        instructions_(instructions),
        fill_(std::move(fill)),
        period_(lattice.period.x, lattice.period.y, solid ? lattice.period.z : 1) {
    const Cell last(period_.x, period_.y, solid ? period_.z : 0);
    const glm::dvec3 nodes = glm::dvec3(last) + 1.0;
    if (!glm::all(glm::bvec3(period_)) || nodes.x * nodes.y * nodes.z > most_table_nodes) return;
    std::vector<NodePlane> table;
    for_each_cell(Cell(0), last,
                  [&](const Cell& cell) { table.emplace_back(lattice.node(cell), cell); });
    table_ = std::make_shared<const std::vector<NodePlane>>(std::move(table));
  }

  void operator()(Batch& batch) {
    with_lanes(instructions_, [&](auto kind) {
      // On a face between two cells a linear blend has two slopes, and their mean is taken.
      const bool creased = batch.wants_slopes && fade_ == Fade::linear && touches_a_face(batch);
      BatchVectors before;  // NOLINT(*-member-init)
      for (int side = creased ? 0 : 1; side < 2; ++side) {
        evaluate<LanesOf<decltype(kind)>>(batch, side == 0);
        if (side == 0) before = batch.slopes;
      }
      for (std::size_t i = 0; creased && i < batch.count; ++i)
        set_vector(batch.slopes, i, (vector_at(batch.slopes, i) + vector_at(before, i)) / 2.0);
    });
  }

 private:
  [[nodiscard]] bool touches_a_face(const Batch& batch) const {
    bool touches = false;
    for (std::size_t axis = 0; axis < (solid_ ? 3 : 2); ++axis) {
      for (std::size_t i = 0; i < batch.count; ++i)
        touches |= batch.points[axis][i] ==
                   static_cast<double>(static_cast<std::int64_t>(batch.points[axis][i]));
    }
    return touches;
  }

  /// With `from_below`, a point on a face belongs to the cell before it.
  template <class L>
  void evaluate(Batch& batch, bool from_below) {
    Crossings at;  // NOLINT(*-member-init)
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (std::size_t i = 0; i < batch.count; i += lane_count) {
        const L point = L::at(&batch.points[axis][i]);
        L cell = floor(point);
        if (from_below && (solid_ || axis < 2)) cell = cell - 1 + (cell < point);
        cell.store(&at.cells[axis][i]);
        (point - cell).store(&at.within[axis][i]);
      }
    }
    table_ ? find_in_the_table<L>(batch.count, at) : find_in_memory(batch.count, at);
    blend_planes<L>(fade_, at, batch);
  }

  template <class L>
  void find_in_the_table(std::size_t count, Crossings& at) const {
    at.strides = {1, period_.x + 1, solid_ ? (period_.x + 1) * (period_.y + 1) : 0};
    const auto period = Triple<L>::all(period_);
    const auto inverse = Triple<L>::all(1.0 / glm::dvec3(period_));
    BatchNumbers numbers;  // NOLINT(*-member-init)
    for (std::size_t i = 0; i < count; i += lane_count) {
      const auto cell = Triple<L>::at(at.cells, i);
      const Triple<L> wrapped =
          cell - period * floor((cell + Triple<L>::all(glm::dvec3(0.5))) * inverse);
      (wrapped + Triple<L>::at(at.within, i)).store(at.places, i);
      dot(wrapped, Triple<L>::all(at.strides)).store(&numbers[i]);
    }
    for (std::size_t i = 0; i < count; ++i)
      at.corners[i] = table_->data() + static_cast<int>(numbers[i]);
  }

  void find_in_memory(std::size_t count, Crossings& at) {
    CellMemory<CellPlanes>::Found found;
    memory_.look_up(at.cells, 0, count, found, fill_);
    at.strides = solid_ ? glm::ivec3(4, 2, 1) : glm::ivec3(2, 1, 0);
    at.places = at.within;
    for (std::size_t i = 0; i < count; ++i) at.corners[i] = found[i]->data();
  }

  Fade fade_;
  bool solid_;
  Instructions instructions_;
  CellFiller fill_;
  Cell period_;
  /// One period, and one node more along each axis, so that no cell's corners wrap round.
  std::shared_ptr<const std::vector<NodePlane>> table_;
  CellMemory<CellPlanes> memory_;
};

BatchFunction node_by_node(const Lattice& lattice, bool solid, Instructions instructions) {
  const auto fill = [node = lattice.node, solid](const Cell* cells, std::size_t count,
                                                 CellPlanes* planes) {
    for (std::size_t i = 0; i < count; ++i) {
      for (unsigned k = 0; k < (solid ? 8U : 4U); ++k)
        planes[i][k] = {node(cells[i] + Cell(corner_of(k, solid))), corner_of(k, solid)};
    }
  };
  return LatticeBatches(lattice, solid, instructions, fill);
}

template <class L>
void fill_with_directions(const std::uint64_t* bits, bool solid, double scale, CellPlanes& planes) {
  for (unsigned first = 0; first < (solid ? 8U : 4U); first += lane_count) {
    std::array<std::array<double, lane_count>, 3> gradients{};
    (random_directions<L>(bits + first, solid) * scale).store(gradients);
    for (unsigned k = 0; k < lane_count; ++k)
      planes[first + k] = {{vector_at(gradients, k), 0.5}, corner_of(first + k, solid)};
  }
}

}  // namespace

BatchFunction value_batches(const Realization& which, Instructions instructions) {
  return node_by_node(value_lattice(which), which.noise.dimensions > 2, instructions);
}

BatchFunction perlin_batches(const Realization& which, Instructions instructions) {
  const Lattice lattice = perlin_lattice(which);
  const bool solid = which.noise.dimensions > 2;
  if (which.noise.dimensions == 4) return node_by_node(lattice, solid, instructions);
  const auto fill = [=, seed = which.seed(), period = lattice.period, scale = lattice.steepest](
                        const Cell* cells, std::size_t count, CellPlanes* planes) {
    const std::size_t corners = solid ? 8 : 4;
    ManyBits bits;
    for (std::size_t i = 0; i < count; ++i)
      hash_block<2>(seed, cells[i], solid ? 2 : 1, period, &bits[i * corners]);
    redraw_outside_the_ball(bits, count * corners, solid);
    with_lanes(instructions, [&](auto kind) {
      for (std::size_t i = 0; i < count; ++i)
        fill_with_directions<LanesOf<decltype(kind)>>(&bits[i * corners], solid, scale, planes[i]);
    });
  };
  return LatticeBatches(lattice, solid, instructions, fill);
}

BatchFunction mnoise_batches(const Realization& which, Instructions instructions) {
  if (which.noise.dimensions < 3) return node_by_node(mnoise_plane(which), false, instructions);
  const Lattice volume = mnoise_volume(which);
  const Cell period = volume.period;
  if (which.noise.dimensions == 4 || !glm::all(glm::bvec3(period)) ||
      largest(period) > most_mnoise_nodes || (period.x + 1) * (period.y + 1) > most_mnoise_nodes)
    return node_by_node(volume, true, instructions);
  // As in the paper's textures, each plane of nodes is the first, shifted along y.
  auto first = std::make_shared<std::vector<LatticeNode>>();
  for_each_cell(Cell(0), {period.x, period.y, 0},
                [&](const Cell& cell) { first->push_back(volume.node(cell)); });
  std::vector<std::int64_t> shifts;
  for (const MnoiseHash hash(which); shifts.size() <= static_cast<std::size_t>(period.z);)
    shifts.push_back(wrap(hash.shift(static_cast<std::int64_t>(shifts.size()), 0), period.y));
  const auto fill = [=](const Cell* cells, std::size_t count, CellPlanes* planes) {
    for (std::size_t i = 0; i < count; ++i) {
      const Cell cell = wrap(cells[i], period);
      for (unsigned z = 0; z < 2; ++z) {
        std::int64_t y = cell.y + shifts[static_cast<std::size_t>(cell.z + z)];
        y -= y >= period.y ? period.y : 0;
        const LatticeNode* low = first->data() + y * (period.x + 1) + cell.x;
        planes[i][z] = {low[0], {0, 0, z}};
        planes[i][z + 2] = {low[period.x + 1], {0, 1, z}};
        planes[i][z + 4] = {low[1], {1, 0, z}};
        planes[i][z + 6] = {low[period.x + 2], {1, 1, z}};
      }
    }
  };
  return LatticeBatches(volume, true, instructions, fill);
}

}  // namespace ffnoise
