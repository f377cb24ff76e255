// Both are sums of kernels about sources. Four sources fill the lanes, and a point adds up those of
// the cells within reach. Solid simplex noise needs just the four corners of the point's simplex.
#include "noise/batch/kernels.hpp"

#include "noise/bases/simplex.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/batch/cell_memory.hpp"
#include "noise/batch/random.hpp"

namespace ffnoise {
namespace {

FFNOISE_START_INLINING

/// For one octave: 1 MiB.
constexpr double most_kept_sources = 1 << 14;

/// As Source. A lane that is left over has no value and no direction, and so adds nothing.
struct SourceGroup {
  std::array<Four, 3> position{};
  Four value{};
  std::array<Four, 3> direction{};
  Four beyond{};
};

// These are the kernels of noise/bases/ with their derivatives, which share most of the work.
// Each has `add(sources, offset from them, sum, its gradient or null)`, and s is 1/2 +
// `amplitude` times the sum.

struct SimplexKernel {
  template <class L>
  void add(const SourceGroup& nodes, const Triple<L>& offset, L& sum, Triple<L>* slope) const {
    const double per_square = 1 / simplex_squared_radius;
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

/// The paper's: cubic and round.
struct RoundKernel {
  template <class L>
  void add(const SourceGroup& sources, const Triple<L>& offset, L& sum, Triple<L>* slope) const {
    const L left = max(0.25 - dot(offset, offset), 0);  // A quarter of 1 - |q|^2.
    const L most = L::at(sources.value.data()) * left * left;
    sum = sum + most * left;
    if (slope != nullptr) *slope = *slope - offset * (6 * most);
  }

  double amplitude;  ///< 64 times Sparse's.
};

/// The cubic or the Gaussian spot, stretched.
struct SpotKernel {
  template <class L>
  void add(const SourceGroup& sources, const Triple<L>& offset, L& sum, Triple<L>* slope) const {
    // |q|^2 is the offset's dot product with this, whose double is the gradient of |q|^2.
    const auto way = Triple<L>::at(sources.direction);
    const Triple<L> narrowed =
        offset * (4 * stretch * stretch) - way * (4 * (stretch * stretch - 1) * dot(way, offset));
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

/// `for_each_group(visit)` calls that with each group that may reach the batch's point i.
template <class L, class Shape, class Function>
void sum_kernels(const Shape& kernel, const Function& for_each_group, Batch& batch, std::size_t i) {
  const auto point = Triple<L>::all(vector_at(batch.points, i));
  L sum;
  const auto add_all = [&](Triple<L>* slope) {
    for_each_group([&](const SourceGroup& group) {
      kernel.add(group, point - Triple<L>::at(group.position), sum, slope);
    });
  };
  if (batch.wants_slopes) {
    Triple<L> slope;
    add_all(&slope);
    set_vector(batch.slopes, i, kernel.amplitude * slope.total());
  } else {
    add_all(nullptr);
  }
  batch.values[i] = 0.5 + kernel.amplitude * sum.total();
}

void set_lane(SourceGroup& group, std::size_t lane, const Source& source) {
  set_vector(group.position, lane, source.position);
  set_vector(group.direction, lane, source.direction);
  group.value[lane] = source.value;
  group.beyond[lane] = source.beyond;
}

/// The sources of the cells round a point.
class CellsInReach {
 public:
  using SourceList = std::vector<SourceGroup>;

  explicit CellsInReach(const Scatter& scatter)
      : scatter_(scatter),
        memory_(static_cast<std::size_t>(most_kept_sources / std::max(scatter.per_cell, 16.0))) {}

  /// From the first cell to the last.
  void move_to(const glm::dvec3& low, const glm::dvec3& high) {
    if (count_ > 0 && low == low_ && high == high_) return;
    low_ = low;
    high_ = high;
    BatchVectors cells;
    count_ = 0;
    for_each_cell(Cell(low), Cell(high),
                  [&](const Cell& cell) { set_vector(cells, count_++, cell); });
    memory_.look_up(cells, count_, lists_,
                    [&](const Cell* fresh, std::size_t count, SourceList* lists) {
                      for (std::size_t i = 0; i < count; ++i) {
                        sources_.clear();
                        scatter_.append(fresh[i], sources_);
                        lists[i].assign(whole_groups(sources_.size()) / lane_count, {});
                        for (std::size_t k = 0; k < sources_.size(); ++k)
                          set_lane(lists[i][k / lane_count], k % lane_count, sources_[k]);
                      }
                    });
  }
  /// A copy's lists would be those of the original.
  void forget_the_place() { count_ = 0; }

  template <class Function>
  void operator()(const Function& visit) const {
    for (std::size_t i = 0; i < count_; ++i) {
      for (const SourceGroup& group : *lists_[i]) visit(group);
    }
  }

 private:
  Scatter scatter_;
  CellMemory<SourceList> memory_;
  std::vector<Source> sources_;
  glm::dvec3 low_{0}, high_{0};
  CellMemory<SourceList>::Found lists_{};
  std::size_t count_ = 0;
};

template <class Shape>
BatchFunction by_cells(const Scatter& scatter, const Shape& kernel, Instructions instructions) {
  const glm::dvec3 per_unit = glm::dvec3(1, 1, scatter.solid ? 1 : 0) / scatter.cell_size;
  return [=, reach = glm::dvec3(scatter.reach),
          cells = CellsInReach(scatter)](Batch& batch) mutable {
    cells.forget_the_place();
    with_lanes(instructions, [&](auto kind) {
      using L = LanesOf<decltype(kind)>;
      BatchVectors low;
      BatchVectors high;
      for (std::size_t i = 0; i < batch.count; i += lane_count) {
        floor((Triple<L>::at(batch.points, i) - Triple<L>::all(reach)) * Triple<L>::all(per_unit))
            .store(low, i);
        floor((Triple<L>::at(batch.points, i) + Triple<L>::all(reach)) * Triple<L>::all(per_unit))
            .store(high, i);
      }
      for (std::size_t i = 0; i < batch.count; ++i) {
        cells.move_to(vector_at(low, i), vector_at(high, i));
        sum_kernels<L>(kernel, cells, batch, i);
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
          simplices, batch.count, found,
          [&](const Cell* fresh, std::size_t count, SourceGroup* groups) {
            ManyBits bits;
            for (std::size_t i = 0; i < count; ++i)
              place_corners(which, fresh[i], groups[i], &bits[lane_count * i]);
            redraw_outside_the_ball<L>(bits, lane_count * count, true);
            for (std::size_t i = 0; i < count; ++i)
              random_directions<L>(&bits[lane_count * i], true, 1).store(groups[i].direction);
          });
      for (std::size_t i = 0; i < batch.count; ++i)
        sum_kernels<L>(
            kernel, [&](const auto& visit) { visit(*found[i]); }, batch, i);
    });
  };
}

FFNOISE_STOP_INLINING

}  // namespace

BatchFunction simplex_batches(const Realization& which, Instructions instructions) {
  const Scatter scatter = simplex_scatter(which);
  const SimplexKernel kernel{simplex_amplitude(which.noise.dimensions) / scatter.reach};
  return which.noise.dimensions == 3 ? by_simplices(which, kernel, instructions)
                                     : by_cells(scatter, kernel, instructions);
}

BatchFunction sparse_batches(const Realization& which, Instructions instructions) {
  if (which.noise.kernel == Kernel::image) return point_by_point(which);
  const Sparse sparse(which);
  if (has_round_spots(which.noise))
    return by_cells(sparse.scatter, RoundKernel{64 * sparse.amplitude}, instructions);
  const SpotKernel kernel{sparse.amplitude, sparse.stretch, sparse.scatter.reach,
                          which.noise.kernel == Kernel::gaussian};
  return by_cells(sparse.scatter, kernel, instructions);
}

}  // namespace ffnoise
