// Both are sums of kernels about sources. Four sources fill the lanes, and a point adds up those
// that can reach the piece of space that it lies in. For solid simplex noise that piece is a
// simplex, with its four corners. For all else it is half a cell along each axis.
#include "noise/batch/kernels.hpp"

#include "noise/bases/simplex.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/batch/cell_memory.hpp"
#include "noise/batch/random.hpp"

namespace ffnoise {
namespace {

/// In the lists of one octave: 1 MiB.
constexpr double most_listed_sources = 1 << 14;

/// As Source. A lane that is left over has no value and no direction, and so adds nothing.
struct alignas(32) SourceGroup {
  using Numbers = std::array<double, lane_count>;

  std::array<Numbers, 3> position{};
  Numbers value{};
  std::array<Numbers, 3> direction{};
  Numbers beyond{};
};

// Each kernel has `add(sources, offset from them, sum, its gradient or null)`, and s is 1/2 +
// `amplitude` times the sum.

struct SimplexKernel {
  template <class L>
  void add(const SourceGroup& nodes, const Triple<L>& offset, L& sum, Triple<L>* slope) const {
    const double per_square = 2;  // 1 / r^2.
    const auto gradient = Triple<L>::at(nodes.direction);
    const L beyond = L::at(nodes.beyond.data());
    const L left = max(1 - per_square * (dot(offset, offset) + beyond * beyond), 0);
    const L ramp = dot(gradient, offset) + L::at(nodes.value.data()) * beyond;
    const L cube = left * left * left;
    sum = sum + cube * (left * ramp);
    if (slope != nullptr)
      *slope = *slope + (gradient * left - offset * (8 * per_square * ramp)) * cube;
  }

  double amplitude;
};

/// The cubic or the Gaussian spot.
struct SpotKernel {
  template <class L>
  void add(const SourceGroup& sources, const Triple<L>& offset, L& sum, Triple<L>* slope) const {
    // |q|^2 is the offset's dot product with this, whose double is the gradient of |q|^2.
    Triple<L> narrowed = offset * (4 * stretch * stretch);
    if (stretch != 1) {
      const auto way = Triple<L>::at(sources.direction);
      narrowed = narrowed - way * (4 * (stretch * stretch - 1) * dot(way, offset));
    }
    const L squared = dot(offset, narrowed);
    L height = L::at(sources.value.data());
    L rate;  // Of the height, with |q|^2.
    if (gaussian) {
      height = height * squared.mapped(gaussian_kernel) * (dot(offset, offset) < reach * reach);
      rate = -4.5 * height;
    } else {
      const L left = max(1 - squared, 0);
      const L most = height * left * left;
      height = most * left;
      rate = -3 * most;
    }
    sum = sum + height;
    if (slope != nullptr) *slope = *slope + narrowed * (2 * rate);
  }

  double amplitude;
  double stretch;
  double reach;
  bool gaussian;
};

template <class L, class Shape>
void sum_kernels(const Shape& kernel, const SourceGroup* groups, std::size_t count, Batch& batch,
                 std::size_t i) {
  const auto point = Triple<L>::all(vector_at(batch.points, i));
  L sum;
  if (batch.wants_slopes) {
    Triple<L> slope;
    for (std::size_t k = 0; k < count; ++k)
      kernel.add(groups[k], point - Triple<L>::at(groups[k].position), sum, &slope);
    set_vector(batch.slopes, i, kernel.amplitude * slope.total());
  } else {
    for (std::size_t k = 0; k < count; ++k)
      kernel.template add<L>(groups[k], point - Triple<L>::at(groups[k].position), sum, nullptr);
  }
  batch.values[i] = 0.5 + kernel.amplitude * sum.total();
}

using SourceList = std::vector<SourceGroup>;

void list_sources(const Scatter& scatter, SourceCache& cache, const Cell& half_cell,
                  SourceList& list) {
  const glm::dvec3 size = scatter.cell_size / 2.0;
  const Box box{glm::dvec3(half_cell) * size, glm::dvec3(half_cell + Cell(1)) * size};
  // A hair's breadth less, or the cells that the reach just touches would be searched too.
  const auto [low, high] = scatter.cells_near({box.low, box.high - size / 1024.0});
  list.clear();
  std::size_t lane = 0;
  for_each_cell(low, high, [&](const Cell& cell) {
    for (const Source& source : cache.in(cell)) {
      const glm::dvec3 gap = source.position - glm::clamp(source.position, box.low, box.high);
      if (glm::dot(gap, gap) >= scatter.reach * scatter.reach) continue;
      SourceGroup& group = lane == 0 ? list.emplace_back() : list.back();
      set_vector(group.position, lane, source.position);
      set_vector(group.direction, lane, source.direction);
      group.value[lane] = source.value;
      group.beyond[lane] = source.beyond;
      lane = (lane + 1) % lane_count;
    }
  });
}

template <class Shape>
BatchFunction by_half_cells(const Scatter& scatter, const Shape& kernel,
                            Instructions instructions) {
  const double listed =
      scatter.per_cell * std::pow(0.5 + 1.6 * scatter.reach, scatter.solid ? 3 : 2);
  const auto capacity = static_cast<std::size_t>(std::min(most_listed_sources / listed, 512.0));
  return [=, cache = SourceCache(scatter, sources_near_a_point),
          memory = CellMemory<SourceList>(capacity)](Batch& batch) mutable {
    // Not inlined, so that it is compiled once and not for each kind of lanes.
    const std::function<void(const Cell*, std::size_t, SourceList*)> fill =
        [&](const Cell* cell, std::size_t /*count*/, SourceList* list) {
          list_sources(scatter, cache, *cell, *list);
        };
    with_lanes(instructions, [&](auto kind) {
      using L = LanesOf<decltype(kind)>;
      BatchVectors cells;
      for (std::size_t i = 0; i < batch.count; i += lane_count)
        floor(Triple<L>::at(batch.points, i) * Triple<L>::all(2.0 / scatter.cell_size))
            .store(cells, i);
      // A list may be long, so they are made one at a time.
      CellMemory<SourceList>::Found found;
      for (std::size_t i = 0; i < batch.count; ++i) {
        memory.look_up(cells, i, i + 1, found, fill);
        sum_kernels<L>(kernel, found[i]->data(), found[i]->size(), batch, i);
      }
    });
  };
}

/// The skewed lattice's cube, times 4, plus each axis's rank from 0 to 2 by the point's place in
/// it. The simplex's corner k, from 0 to 3, is then (that + k + 1) / 4, rounded down.
template <class L>
Triple<L> simplex_at(const Triple<L>& point) {
  const L skew = (point.x + point.y + point.z) * (1.0 / 3);
  const Triple<L> skewed = point + Triple<L>{skew, skew, skew};
  const Triple<L> cube = floor(skewed);
  const auto [x, y, z] = skewed - cube;
  return cube * 4 + Triple<L>{2 - (x < y) - (x < z), 1 + (x < y) - (y < z), (x < z) + (y < z)};
}

/// The nodes of simplex_scatter, by their numbers in the skewed lattice.
void place_corners(const Realization& which, const Cell& simplex, SourceGroup& corners,
                   std::uint64_t* bits) {
  for (std::size_t k = 0; k < lane_count; ++k) {
    const Cell node = (simplex + Cell(static_cast<std::int64_t>(k) + 1)) >> std::int64_t{2};
    const std::int64_t back = -node.x - node.y - node.z;
    const std::int64_t sixths = wrap(back, 6);
    const Cell cell = node + (back - sixths) / 6;
    const std::int64_t number = sixths / 3;
    const std::uint64_t of_cell = hash_cell(which.seed(), wrap(cell, which.repeat));
    bits[k] = std::array{of_cell, scramble(~of_cell)}[static_cast<std::size_t>(number)];
    set_vector(
        corners.position, k,
        glm::dvec3(cell) + static_cast<double>(sixths % 3) / 6 + static_cast<double>(number) / 2);
  }
}

BatchFunction by_simplices(const Realization& which, const SimplexKernel& kernel,
                           Instructions instructions) {
  return [=, memory = CellMemory<SourceGroup>(1024)](Batch& batch) mutable {
    with_lanes(instructions, [&](auto kind) {
      using L = LanesOf<decltype(kind)>;
      BatchVectors simplices;
      for (std::size_t i = 0; i < batch.count; i += lane_count)
        simplex_at(Triple<L>::at(batch.points, i)).store(simplices, i);
      CellMemory<SourceGroup>::Found found;
      memory.look_up(
          simplices, 0, batch.count, found,
          [&](const Cell* fresh, std::size_t count, SourceGroup* groups) {
            ManyBits bits;
            for (std::size_t i = 0; i < count; ++i)
              place_corners(which, fresh[i], groups[i], &bits[lane_count * i]);
            redraw_outside_the_ball(bits, lane_count * count, true);
            for (std::size_t i = 0; i < count; ++i)
              random_directions<L>(&bits[lane_count * i], true).store(groups[i].direction);
          });
      for (std::size_t i = 0; i < batch.count; ++i) sum_kernels<L>(kernel, found[i], 1, batch, i);
    });
  };
}

}  // namespace

BatchFunction simplex_batches(const Realization& which, Instructions instructions) {
  const Scatter scatter = simplex_scatter(which);
  const SimplexKernel kernel{simplex_amplitude(which.noise.dimensions) / scatter.reach};
  return which.noise.dimensions == 3 ? by_simplices(which, kernel, instructions)
                                     : by_half_cells(scatter, kernel, instructions);
}

BatchFunction sparse_batches(const Realization& which, Instructions instructions) {
  if (which.noise.kernel == Kernel::image) return point_by_point(which);
  const Sparse sparse(which);
  const SpotKernel kernel{sparse.amplitude, sparse.stretch, sparse.scatter.reach,
                          which.noise.kernel == Kernel::gaussian};
  return by_half_cells(sparse.scatter, kernel, instructions);
}

}  // namespace ffnoise
