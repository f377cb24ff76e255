#include "noise/amortized.hpp"

#include <cstring>
#include <map>

#include "core/lanes.hpp"
#include "core/parallel.hpp"

namespace ffnoise {
namespace {

/// One axis's tables. With nodes (value a, slope b) on either side, a point has the value
/// a0 + (a1 - a0) far + b0 near_slope + b1 far_slope.
struct AxisTables {
  /// Points in a row that lie in one cell.
  struct Span {
    std::size_t first, end;
    std::size_t node;  ///< The nearer one; the farther is next in `nodes`.
  };

  AxisTables(Fade fade, const Grid& grid, int axis) {
    const double h = grid.step[axis];
    const auto weights = [&](double t) {
      const double u = spline_weight(fade, t);
      return glm::dvec3(u, (1 - u) * t, u * (t - 1));
    };
    for (int i = 0; i < grid.size[axis]; ++i) {
      const double place = grid.origin[axis] + i * h;
      const double t = glm::fract(place);
      glm::dvec3 w = weights(t);
      if (grid.sharpened) w -= (weights(t - h) - 2.0 * w + weights(t + h)) / 12.0;
      add(cell_of(glm::dvec3(place)).x, w);
    }
  }

  void add(std::int64_t cell, const glm::vec3& weights) {
    if (spans.empty() || nodes[spans.back().node] != cell) {
      if (nodes.empty() || nodes.back() != cell) nodes.push_back(cell);
      spans.push_back({far.size(), far.size(), nodes.size() - 1});
      nodes.push_back(cell + 1);
    }
    ++spans.back().end;
    cells.push_back(cell);
    far.push_back(weights.x);
    near_slope.push_back(weights.y);
    far_slope.push_back(weights.z);
  }

  /// Interpolates along this axis between two lines of nodes. The other slopes are kept.
  void blend(std::size_t point, int axis, const std::vector<glm::vec4>& low,
             const std::vector<glm::vec4>& high, std::vector<glm::vec4>& result) const {
    result.resize(low.size());
    for (std::size_t i = 0; i < low.size(); ++i) {
      result[i] = low[i] + (high[i] - low[i]) * far[point];
      result[i].w += low[i][axis] * near_slope[point] + high[i][axis] * far_slope[point];
    }
  }

  std::vector<float> far, near_slope, far_slope;
  std::vector<std::int64_t> cells;  ///< Of each point.
  std::vector<std::int64_t> nodes;  ///< Those that some point lies beside.
  std::vector<Span> spans;
};

using NodeLine = std::vector<glm::vec4>;

/// The innermost loop, a register of floats at a time.
template <std::size_t Bytes>
void fill_row(const AxisTables& x, const NodeLine& line, float* row) {
  using Floats = typename Register<float, Bytes>::Type;
  const float* far = x.far.data();
  const float* near_slope = x.near_slope.data();
  const float* far_slope = x.far_slope.data();
  for (const AxisTables::Span span : x.spans) {
    const glm::vec4 low = line[span.node];
    const glm::vec4 high = line[span.node + 1];
    const float rise = high.w - low.w;
    const std::size_t width = sizeof(Floats) / sizeof(float);  // NOLINT(*-sizeof-expression)
    std::size_t i = span.first;
    for (; i + width <= span.end; i += width) {
      Floats u;
      Floats a;
      Floats b;
      std::memcpy(&u, far + i, sizeof u);
      std::memcpy(&a, near_slope + i, sizeof a);
      std::memcpy(&b, far_slope + i, sizeof b);
      const Floats value = low.w + rise * u + (low.x * a + high.x * b);
      std::memcpy(row + i, &value, sizeof value);
    }
    for (; i < span.end; ++i) {
      row[i] = low.w + rise * far[i] + (low.x * near_slope[i] + high.x * far_slope[i]);
    }
  }
}

/// One thread's way through rows of the grid.
class RowMaker {
 public:
  RowMaker(const Lattice& lattice, const std::array<AxisTables, 3>& axes)
      : lattice_(lattice), axes_(axes) {}

  /// The nodes of row j of slice k, interpolated in z and y.
  const NodeLine& line(std::size_t j, std::size_t k) {
    const std::int64_t y = axes_[1].cells[j];
    if (between_ != std::pair(y, k)) {
      between_ = {y, k};
      in_slice(y, k, low_);
      in_slice(y + 1, k, high_);
    }
    axes_[1].blend(j, 1, low_, high_, row_);
    return row_;
  }

 private:
  static constexpr std::size_t most_nodes = std::size_t{1} << 20U;

  void in_slice(std::int64_t y, std::size_t k, NodeLine& result) {
    if (hashed_.size() * axes_[0].nodes.size() > most_nodes) hashed_.clear();
    const std::int64_t z = axes_[2].cells[k];
    const bool on_plane = axes_[2].far[k] == 0 && axes_[2].far_slope[k] == 0;
    axes_[2].blend(k, 2, hashed(y, z), hashed(y, on_plane ? z : z + 1), result);
  }

  const NodeLine& hashed(std::int64_t y, std::int64_t z) {
    NodeLine& nodes = hashed_[{z, y}];
    if (!nodes.empty()) return nodes;
    for (const std::int64_t x : axes_[0].nodes) nodes.emplace_back(lattice_.node({x, y, z}));
    return nodes;
  }

  const Lattice& lattice_;
  const std::array<AxisTables, 3>& axes_;
  std::map<std::pair<std::int64_t, std::int64_t>, NodeLine> hashed_;
  std::pair<std::int64_t, std::size_t> between_{0, std::numeric_limits<std::size_t>::max()};
  NodeLine low_, high_, row_;
};

}  // namespace

void amortize(const Lattice& lattice, const Grid& grid, float* values, const Effort& effort) {
  const std::array<AxisTables, 3> axes{
      {{lattice.fade, grid, 0}, {lattice.fade, grid, 1}, {lattice.fade, grid, 2}}};
  const bool large = grid.count() >= std::size_t{1} << 21U;
  const unsigned wanted = large ? core_count() : 1;
  in_parallel(std::int64_t{grid.size.y} * grid.size.z, effort.threads > 0 ? effort.threads : wanted,
              [&](std::int64_t first, std::int64_t end) {
                RowMaker maker(lattice, axes);
                for (std::int64_t row = first; row < end; ++row) {
                  const auto j = static_cast<std::size_t>(row % grid.size.y);
                  const auto k = static_cast<std::size_t>(row / grid.size.y);
                  const NodeLine& line = maker.line(j, k);
                  with_lanes(effort.instructions, [&](auto kind) {
                    fill_row<LanesOf<decltype(kind)>::bytes>(axes[0], line,
                                                             values + row * grid.size.x);
                  });
                }
              });
}

std::vector<float> amortize(const Lattice& lattice, const Grid& grid) {
  std::vector<float> values(grid.count());
  amortize(lattice, grid, values.data());
  return values;
}

}  // namespace ffnoise
