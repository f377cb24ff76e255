// Lattice noise takes Parberry's amortized baker, if the grid runs along the lattice's axes. For
// the others each source visits the points in its reach, where in a batch each point searches for
// its sources. That is two to three times less work.
#include "noise/batch/grids.hpp"

#include "noise/amortized.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/simplex.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

FFNOISE_START_INLINING

constexpr int least_shared_row = 8;
/// The baker hashes each node of the grid, at the cost of five points of a batch. A batch may first
/// have to hash a table, though, of about this many.
constexpr double nodes_in_a_table = 5000;

/// The lattice is made only if the baker is used, since mNoise's has to shuffle a table.
std::vector<float> amortized(Lattice (*make_lattice)(const Realization&), const Realization& which,
                             const PointGrid& grid, Instructions instructions) {
  const glm::dmat4& m = grid.matrix;
  double nodes = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const glm::dvec3 along = grid.size[axis] > 1 ? m[axis] : glm::dvec4(0);
    const double step = along[axis];
    if (!(step >= 0) || total(glm::abs(along)) - step > 1e-13 * step) return {};
    nodes *= std::min(step, 2.0) * grid.size[axis] + 2;
  }
  if (nodes > nodes_in_a_table + static_cast<double>(texel_count(grid.size)) / 5) return {};
  std::vector<float> values(texel_count(grid.size));
  amortize(make_lattice(which), {glm::dvec3(m[3]), {m[0].x, m[1].y, m[2].z}, grid.size},
           values.data(), {instructions, 1});
  return values;
}

/// Takes the sources of a scatter to the points of a grid. They are numbered in groups of four
/// along a row. A row has an odd number of groups, so that those above each other do not fight for
/// a place in the cache.
class Spreader {
 public:
  Spreader(const Scatter& scatter, const PointGrid& grid)
      : scatter_(scatter),
        grid_(grid),
        width_(whole_groups(static_cast<std::size_t>(grid.size.x)) / lane_count | 1U),
        to_grid_(glm::inverse(grid.matrix)),
        last_(grid.size - 1),
        cells_(scatter.cells_near(Box{glm::dvec3(0), last_}.mapped(grid.matrix))) {
    const glm::dmat3 rows = glm::transpose(glm::dmat3(to_grid_));
    per_cell_ = {glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2])};
    const glm::dmat3 steps(grid.matrix);
    const glm::dvec3 along = unit_or_zero(steps[0]);
    const glm::dvec3 normal = unit_or_zero(glm::cross(steps[0], steps[1]));
    upper_ = glm::transpose(glm::dmat3(along, glm::cross(normal, along), normal)) * steps;
  }

  /// It does not if the grid is flat in the lattice, or its box holds more cells than it has
  /// points.
  [[nodiscard]] bool gains() const {
    // A frequency of 0 leaves only rounding errors in the volume, and then nonsense in the inverse.
    const glm::dmat3 steps(grid_.matrix);
    const double longest =
        largest({glm::length(steps[0]), glm::length(steps[1]), glm::length(steps[2])});
    const double volume = std::abs(glm::determinant(steps));
    const glm::dvec3 cells = glm::dvec3(cells_.second - cells_.first) + 1.0;
    return scatter_.solid && grid_.size.x >= least_shared_row &&
           volume > 1e-5 * longest * longest * longest &&
           largest(glm::abs(grid_.matrix[3])) < 1e6 &&
           cells.x * cells.y * cells.z <= static_cast<double>(texel_count(grid_.size));
  }
  [[nodiscard]] std::size_t count() const {
    return width_ * texel_count({1, grid_.size.y, grid_.size.z});
  }

  /// Calls `meet(source, number of a group, their squared distances from it, its direction's
  /// dot product with their offsets)`. Some of the four may be out of its reach.
  template <class L, class Function>
  void spread(const Function& meet) const {
    const glm::dvec3 margin = per_cell_ * (scatter_.reach + glm::length(scatter_.cell_size) / 2);
    std::vector<Source> sources;
    for_each_cell(cells_.first, cells_.second, [&](const Cell& cell) {
      const glm::dvec3 middle = apply(to_grid_, (glm::dvec3(cell) + 0.5) * scatter_.cell_size);
      if (largest(glm::abs(middle - last_ / 2.0) - last_ / 2.0 - margin) > 0) return;
      sources.clear();
      scatter_.append(cell, sources);
      for (const Source& source : sources) spread_one<L>(source, meet);
    });
  }

  /// `value(number of a group)` gives their lanes.
  template <class Function>
  [[nodiscard]] std::vector<float> collect(const Function& value) const {
    const auto length = static_cast<std::size_t>(grid_.size.x);
    std::vector<float> values(texel_count(grid_.size) + lane_count);
    for (std::size_t row = 0; row < count() / width_; ++row) {
      for (std::size_t i = 0; i < length; i += lane_count) {
        const std::array<double, lane_count> four = value(row * width_ + i / lane_count).numbers();
        std::transform(four.begin(), four.end(), &values[row * length + i],
                       [](double s) { return static_cast<float>(s); });
      }
    }
    values.resize(texel_count(grid_.size));
    return values;
  }

 private:
  /// Each row that meets the source's ball is taken for the whole width of its box. That wastes a
  /// third of the lanes, but the processor can foresee where the loop ends.
  template <class L, class Function>
  void spread_one(const Source source, const Function& meet) const {
    using Place = glm::vec<3, std::size_t>;
    const glm::dvec3 centre = apply(to_grid_, source.position);
    const auto after = [&](double reach) {
      return Place(
          glm::ivec3(glm::clamp(centre + per_cell_ * reach + 1.0, glm::dvec3(0), last_ + 1.0)));
    };
    const Place low = after(-scatter_.reach) / Place(lane_count, 1, 1);
    const Place end =
        (after(scatter_.reach) + Place(lane_count - 1, 0, 0)) / Place(lane_count, 1, 1);
    const glm::dmat3 upper = upper_;
    const glm::dvec3 rises = source.direction * glm::dmat3(grid_.matrix);
    const glm::dvec3 corner = glm::dvec3(glm::ivec3(low * Place(lane_count, 1, 1))) - centre;
    const L first = L::from([](std::size_t lane) { return static_cast<double>(lane); }) + corner.x;
    const double square_reach = scatter_.reach * scatter_.reach;
    const std::size_t width = width_;
    const auto rows = static_cast<std::size_t>(grid_.size.y);
    for (std::size_t k = low.z; k < end.z; ++k) {
      const double z = corner.z + static_cast<int>(k - low.z);
      const double above = upper[2].z * z * (upper[2].z * z) + source.beyond * source.beyond;
      for (std::size_t j = low.y; j < end.y; ++j) {
        const double y = corner.y + static_cast<int>(j - low.y);
        const glm::dvec2 offset = glm::dvec2(upper[1]) * y + glm::dvec2(upper[2]) * z;
        const double square_to_row = offset.y * offset.y + above;
        if (square_to_row >= square_reach) continue;
        const double ramp = rises.y * y + (rises.z * z + source.value * source.beyond);
        L x = first;
        for (std::size_t i = low.x; i < end.x; ++i, x = x + 4) {
          const L along = x * upper[0].x + offset.x;
          meet(source, (k * rows + j) * width + i, along * along + square_to_row,
               x * rises.x + ramp);
        }
      }
    }
  }

  const Scatter& scatter_;
  const PointGrid& grid_;
  std::size_t width_;
  glm::dmat4 to_grid_;
  glm::dvec3 last_;
  std::pair<Cell, Cell> cells_;
  /// The grid's steps in cells, rotated so that rows lie along x and slices in planes of z.
  glm::dmat3 upper_{0};
  glm::dvec3 per_cell_{0};  ///< The most that each of (i, j, k) changes over a cell's length.
};

/// s = 1/2 + amplitude times the sum of `kernel(source, squared distance, ramp)`.
template <class Function>
std::vector<float> spread_sum(const Scatter& scatter, const PointGrid& grid,
                              Instructions instructions, double amplitude, const Function& kernel) {
  const Spreader spreader(scatter, grid);
  if (!spreader.gains()) return {};
  std::vector<Four> totals(spreader.count());
  std::vector<float> values;
  with_lanes(instructions, [&, sum = totals.data()](auto kind) {
    using L = LanesOf<decltype(kind)>;
    spreader.spread<L>([=](const Source& source, std::size_t i, const L& square, const L& ramp) {
      (L::at(sum[i].data()) + kernel(source, square, ramp)).store(sum[i].data());
    });
    values =
        spreader.collect([=](std::size_t i) { return 0.5 + amplitude * L::at(sum[i].data()); });
  });
  return values;
}

FFNOISE_STOP_INLINING

}  // namespace

std::vector<float> perlin_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions) {
  return amortized(perlin_lattice, which, grid, instructions);
}

std::vector<float> mnoise_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions) {
  return amortized(mnoise_volume, which, grid, instructions);
}

std::vector<float> simplex_grid(const Realization& which, const PointGrid& grid,
                                Instructions instructions) {
  const Scatter scatter = simplex_scatter(which);
  return spread_sum(scatter, grid, instructions,
                    simplex_amplitude(which.noise.dimensions) / scatter.reach,
                    [](const Source& /*node*/, const auto& square, const auto& ramp) {
                      return simplex_kernel(square * (1 / simplex_squared_radius)) * ramp;
                    });
}

std::vector<float> sparse_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions) {
  if (!has_round_spots(which.noise)) return {};
  const Sparse sparse(which);
  return spread_sum(sparse.scatter, grid, instructions, sparse.amplitude,
                    [](const Source& source, const auto& square, const auto& /*ramp*/) {
                      return source.value * cubic_kernel(4 * square);
                    });
}

std::vector<float> worley_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions) {
  const Scatter scatter = worley_scatter(which);
  const Spreader spreader(scatter, grid);
  if (is_cell_noise(which.noise) || !spreader.gains()) return {};
  const CellFeature feature = which.noise.feature;
  // The squares of F1, and of F2 if that is needed.
  const Four beyond{{4, 4, 4, 4}};
  std::vector<Four> firsts(spreader.count(), beyond);
  std::vector<Four> seconds(feature == CellFeature::f1 ? 0 : spreader.count(), beyond);
  std::vector<float> values;
  with_lanes(instructions, [&, first = firsts.data(),
                            second = seconds.empty() ? nullptr : seconds.data()](auto kind) {
    using L = LanesOf<decltype(kind)>;
    spreader.spread<L>(
        [=](const Source& /*point*/, std::size_t i, const L& square, const L& /*ramp*/) {
          const L least = L::at(first[i].data());
          min(least, square).store(first[i].data());
          if (second != nullptr)
            min(L::at(second[i].data()), max(least, square)).store(second[i].data());
        });
    values = spreader.collect([&](std::size_t i) {
      return worley_values(feature, scatter.reach, L::at(first[i].data()),
                           second != nullptr ? L::at(second[i].data()) : L());
    });
  });
  return values;
}

}  // namespace ffnoise
