// A node at c stands for the plane  value + gradient . (p - c).  A plane's four coefficients fill
// the lanes, so a cell's eight planes are blended as vectors, and the result is applied to p once.
// Value noise has just one number at a node, so there the lanes hold four points.
//
// A lattice with a short period has all its nodes in one table. The others work out the corners
// of each cell that a point falls in.
#include "noise/batch/lattices.hpp"

#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/value.hpp"
#include "noise/batch/cell_memory.hpp"
#include "noise/batch/node_table.hpp"
#include "noise/batch/random.hpp"

namespace ffnoise {
namespace {

FFNOISE_START_INLINING

/// 2 MiB, for the permutation of 256.
constexpr std::int64_t most_mnoise_nodes = std::int64_t{257} * 257;

using NodePlane = Four;

NodePlane plane_of(const LatticeNode& node, const glm::dvec3& corner) {
  return {{node.x, node.y, node.z, node.w - glm::dot(glm::dvec3(node), corner)}};
}

/// Where the points of a batch lie among planes.
struct Crossings {
  BatchVectors within;                               ///< Their cells, from 0 to 1.
  BatchVectors places;                               ///< In the coordinates of the planes.
  std::array<const NodePlane*, batch_size> corners;  ///< The lowest of each cell.
  glm::vec<3, std::ptrdiff_t> strides;               ///< From there to the others.
};

/// In the order of start_hashes: z varies fastest. Flat noise has only the first four.
using CellPlanes = std::array<NodePlane, 8>;
using CellFiller = std::function<void(const Cell* cells, std::size_t count, CellPlanes* planes)>;

glm::ivec3 corner_of(std::size_t number, bool solid) {
  return solid ? glm::ivec3(number / 4, number / 2 % 2, number % 2)
               : glm::ivec3(number / 2, number % 2, 0);
}

/// A cell's eight corners blended, and the derivatives of that by the three weights.
template <class L>
struct Trilinear {
  /// `corner(step)` gives the one that is so many nodes on from the lowest.
  template <class Function>
  Trilinear(const Function& corner, const glm::vec<3, std::ptrdiff_t>& to, const Triple<L>& far) {
    const auto rise = [&](std::ptrdiff_t edge) { return corner(edge + to.x) - corner(edge); };
    const auto along = [&](std::ptrdiff_t edge) { return corner(edge) + rise(edge) * far.x; };
    const L near_face = mix(along(0), along(to.y), far.y);
    const L far_face = mix(along(to.z), along(to.z + to.y), far.y);
    value = mix(near_face, far_face, far.z);
    // The compiler drops these where they are not read.
    rises = {mix(mix(rise(0), rise(to.y), far.y), mix(rise(to.z), rise(to.z + to.y), far.y), far.z),
             mix(along(to.y) - along(0), along(to.z + to.y) - along(to.z), far.z),
             far_face - near_face};
  }

  L value;
  Triple<L> rises;
};

template <class L>
void blend_planes(Fade fade, const Crossings& at, Batch& batch) {
  BatchVectors far;  // The weights of the farther nodes.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < batch.count; i += lane_count)
      spline_weight(fade, L::at(&at.within[axis][i])).store(&far[axis][i]);
  }
  const auto blend = [&, to = at.strides](std::size_t i) {
    return Trilinear<L>(
        [low = at.corners[i]](std::ptrdiff_t step) { return L::at(low[step].data()); }, to,
        Triple<L>::all(vector_at(far, i)));
  };
  std::array<NodePlane, batch_size> planes;                // NOLINT(*-member-init)
  std::array<std::array<NodePlane, 3>, batch_size> rises;  // NOLINT(*-member-init)
  const std::size_t count = whole_groups(batch.count);
  if (batch.wants_slopes) {
    for (std::size_t i = 0; i < count; ++i) {
      const Trilinear<L> blended = blend(i);
      blended.value.store(planes[i].data());
      blended.rises.store(rises[i]);
    }
  } else {
    for (std::size_t i = 0; i < count; ++i) blend(i).value.store(planes[i].data());
  }
  // In a loop of its own, since a processor overlaps short chains of sums better than long ones.
  for (std::size_t i = 0; i < count; i += lane_count) {
    // `plane_at(number of a point)` gives a NodePlane. These are then its slopes, and its value
    // there.
    const auto applied = [&](const auto& plane_at) {
      const auto term = [&](std::size_t k) {
        return L::from([&](std::size_t lane) { return plane_at(i + lane)[k]; });
      };
      const Triple<L> slopes{term(0), term(1), term(2)};
      return std::pair(slopes, dot(slopes, Triple<L>::at(at.places, i)) + term(3));
    };
    const auto [slopes, value] =
        applied([&](std::size_t point) -> const NodePlane& { return planes[point]; });
    value.store(&batch.values[i]);
    if (!batch.wants_slopes) continue;
    // By the product rule, the weights' own slopes add to those.
    const auto by_weight = [&](std::size_t axis) {
      return applied([&](std::size_t point) -> const NodePlane& {
               return rises[point][axis];
             }).second *
             spline_slope(fade, L::at(&at.within[axis][i]));
    };
    (slopes + Triple<L>{by_weight(0), by_weight(1), by_weight(2)}).store(batch.slopes, i);
  }
}

template <class L>
void blend_values(const NodeTable<double>& table, Batch& batch) {
  std::array<const double*, batch_size> corners;  // NOLINT(*-member-init)
  BatchVectors within;
  table.find<L>(batch, corners,
                [&](std::size_t i, const Triple<L>& /*cell*/, const Triple<L>& place) {
                  place.store(within, i);
                });
  const glm::vec<3, std::ptrdiff_t> to(1, table.strides.y, table.strides.z);
  for (std::size_t i = 0; i < batch.count; i += lane_count) {
    const auto corner = [&](std::ptrdiff_t step) {
      return L::from([&](std::size_t lane) { return corners[i + lane][step]; });
    };
    const Trilinear<L> blended(corner, to, Triple<L>::at(within, i));
    if (batch.wants_slopes) blended.rises.store(batch.slopes, i);
    blended.value.store(&batch.values[i]);
  }
}

/// On a face between two cells a linear blend has two slopes. A terrain's grid may well lie there,
/// so their mean is taken.
BatchFunction with_mean_slopes(bool solid, BatchFunction function) {
  return [solid, function = std::move(function)](Batch& batch) {
    function(batch);
    if (!batch.wants_slopes) return;
    std::optional<Batch> before;
    for (std::size_t axis = 0; axis < (solid ? 3 : 2); ++axis) {
      for (std::size_t i = 0; i < batch.count; ++i) {
        const double x = batch.points[axis][i];
        if (x != static_cast<double>(static_cast<std::int64_t>(x))) continue;
        if (!before) before = batch;
        before->points[axis][i] = x - (1e-9 + 1e-15 * std::abs(x));
      }
    }
    if (before) function(*before);
    for (std::size_t i = 0; before && i < batch.count; ++i)
      set_vector(batch.slopes, i,
                 (vector_at(batch.slopes, i) + vector_at(before->slopes, i)) / 2.0);
  };
}

/// `fill` serves if no table can.
BatchFunction by_planes(const Lattice& lattice, bool solid, Instructions instructions,
                        const CellFiller& fill) {
  const NodeTable<NodePlane> table(lattice, solid, plane_of);
  const BatchFunction function = [=, fade = lattice.fade,
                                  memory = CellMemory<CellPlanes>()](Batch& batch) mutable {
    with_lanes(instructions, [&](auto kind) {
      using L = LanesOf<decltype(kind)>;
      Crossings at;  // NOLINT(*-member-init)
      if (table) {
        at.strides = table.strides;
        table.template find<L>(batch, at.corners,
                               [&](std::size_t i, const Triple<L>& cell, const Triple<L>& within) {
                                 within.store(at.within, i);
                                 (cell + within).store(at.places, i);
                               });
      } else {
        BatchVectors cells;
        for (std::size_t i = 0; i < batch.count; i += lane_count) {
          const auto point = Triple<L>::at(batch.points, i);
          floor(point).store(cells, i);
          (point - floor(point)).store(at.within, i);
          (point - floor(point)).store(at.places, i);
        }
        CellMemory<CellPlanes>::Found found;
        memory.look_up(cells, batch.count, found, fill);
        at.strides = solid ? glm::ivec3(4, 2, 1) : glm::ivec3(2, 1, 0);
        for (std::size_t i = 0; i < whole_groups(batch.count); ++i)
          at.corners[i] = found[i < batch.count ? i : 0]->data();
      }
      blend_planes<L>(fade, at, batch);
    });
  };
  return lattice.fade == Fade::linear ? with_mean_slopes(solid, function) : function;
}

BatchFunction node_by_node(const Lattice& lattice, bool solid, Instructions instructions) {
  return by_planes(
      lattice, solid, instructions,
      [node = lattice.node, solid](const Cell* cells, std::size_t count, CellPlanes* planes) {
        for (std::size_t i = 0; i < count; ++i) {
          for (std::size_t k = 0; k < (solid ? 8 : 4); ++k)
            planes[i][k] =
                plane_of(node(cells[i] + Cell(corner_of(k, solid))), corner_of(k, solid));
        }
      });
}

/// The nodes of perlin_lattice, in `Depth` planes.
template <class L, std::size_t Depth>
void fill_with_directions(std::uint64_t seed, const Lattice& lattice, const Cell* cells,
                          std::size_t count, CellPlanes* planes) {
  constexpr bool solid = Depth > 1;
  constexpr std::size_t corners = 4 * Depth;
  ManyBits bits;
  for (std::size_t i = 0; i < count; ++i)
    start_hashes<2, Depth>(seed, cells[i], lattice.period, &bits[i * corners]);
  scramble_all<L>(bits.data(), count * corners);
  redraw_outside_the_ball<L>(bits, count * corners, solid);
  for (std::size_t first = 0; first < corners; first += lane_count) {
    const auto along = [&](int axis) {
      return L::from(
          [&](std::size_t lane) { return double(corner_of(first + lane, solid)[axis]); });
    };
    const Triple<L> corner{along(0), along(1), along(2)};
    for (std::size_t i = 0; i < count; ++i) {
      const Triple<L> gradient =
          random_directions<L>(&bits[i * corners + first], solid, lattice.steepest);
      const std::array terms{gradient.x.numbers(), gradient.y.numbers(), gradient.z.numbers(),
                             (0.5 - dot(gradient, corner)).numbers()};
      const auto set = [&](std::size_t k) {
        planes[i][first + k] = {{terms[0][k], terms[1][k], terms[2][k], terms[3][k]}};
      };
      set(0);
      set(1);
      set(2);
      set(3);
    }
  }
}

FFNOISE_STOP_INLINING

}  // namespace

BatchFunction value_batches(const Realization& which, Instructions instructions) {
  const bool solid = which.noise.dimensions > 2;
  const NodeTable<double> table(
      value_lattice(which), solid,
      [](const LatticeNode& node, const Cell& /*cell*/) { return node.w; });
  if (!table) return node_by_node(value_lattice(which), solid, instructions);
  return with_mean_slopes(solid, [=](Batch& batch) {
    with_lanes(instructions,
               [&](auto kind) { blend_values<LanesOf<decltype(kind)>>(table, batch); });
  });
}

BatchFunction perlin_batches(const Realization& which, Instructions instructions) {
  const Lattice lattice = perlin_lattice(which);
  const bool solid = which.noise.dimensions > 2;
  if (which.noise.dimensions == 4) return node_by_node(lattice, solid, instructions);
  return by_planes(
      lattice, solid, instructions,
      [=, seed = which.seed()](const Cell* cells, std::size_t count, CellPlanes* planes) {
        with_lanes(instructions, [&](auto kind) {
          using L = LanesOf<decltype(kind)>;
          solid ? fill_with_directions<L, 2>(seed, lattice, cells, count, planes)
                : fill_with_directions<L, 1>(seed, lattice, cells, count, planes);
        });
      });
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
  const MnoiseHash hash(which);
  std::vector<std::int64_t> shifts;
  for (std::int64_t z = 0; z <= period.z; ++z) shifts.push_back(wrap(hash.shift(z, 0), period.y));
  const auto fill = [=](const Cell* cells, std::size_t count, CellPlanes* planes) {
    for (std::size_t i = 0; i < count; ++i) {
      const Cell cell = wrap(cells[i], period);
      for (unsigned z = 0; z < 2; ++z) {
        std::int64_t y = cell.y + shifts[static_cast<std::size_t>(cell.z + z)];
        y -= y >= period.y ? period.y : 0;
        const LatticeNode* low = first->data() + y * (period.x + 1) + cell.x;
        planes[i][z] = plane_of(low[0], {0, 0, z});
        planes[i][z + 2] = plane_of(low[period.x + 1], {0, 1, z});
        planes[i][z + 4] = plane_of(low[1], {1, 0, z});
        planes[i][z + 6] = plane_of(low[period.x + 2], {1, 1, z});
      }
    }
  };
  return by_planes(volume, true, instructions, fill);
}

}  // namespace ffnoise
