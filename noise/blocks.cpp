// Lattice noise is amortized. For the others each source visits the points in its reach, where the
// definition has each point search for its sources.
#include "noise/blocks.hpp"

#include <cmath>

#include "noise/amortized.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/simplex.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

std::vector<float> lattice_block(const Lattice& lattice, const Block& block) {
  const glm::dmat4& m = block.to_lattice;
  const Grid grid{glm::dvec3(m[3]), {m[0].x, m[1].y, m[2].z}, block.size};
  std::vector<float> values(grid.count());
  amortize(lattice, grid, values.data(), {available_instructions().back(), 1});
  for (float& value : values) value = glm::clamp(value, 0.0F, 1.0F);
  return values;
}

/// A block seen along its own axes, from its first point. Lengths are still in cells.
class BlockFrame {
 public:
  explicit BlockFrame(const Block& block) : block_(block) {
    const glm::dmat3 axes(block.to_lattice);
    step_ = {glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])};
    turn_ = glm::transpose(glm::dmat3(axes[0] / step_.x, axes[1] / step_.y, axes[2] / step_.z));
  }

  /// Calls `visit(source)` for each source that may reach the block, seen in this frame.
  template <class Function>
  void for_each_source(const Scatter& scatter, const Function& visit) const {
    const Box points{glm::dvec3(0), glm::dvec3(block_.size - 1)};
    const auto [low, high] = scatter.cells_near(points.mapped(block_.to_lattice));
    // A source may lie a third of a cell's diagonal outside its cell, as simplex noise's do.
    const double near = scatter.reach + glm::length(scatter.cell_size) * 5 / 6;
    std::vector<Source> sources;
    for_each_cell(low - Cell(1), high, [&](const Cell& cell) {
      const glm::dvec3 middle = place_of((glm::dvec3(cell) + 0.5) * scatter.cell_size);
      const glm::dvec3 gap = middle - glm::clamp(middle, points.low, points.high * step_);
      if (glm::dot(gap, gap) > near * near) return;
      sources.clear();
      scatter.append(cell, sources);
      for (const Source& source : sources)
        visit(Source{place_of(source.position), source.value, turn_ * source.direction});
    });
  }

  /// Calls `visit(row, first and end point, offset of point 0 from center)` for each row of points
  /// within `reach`.
  template <class Function>
  void for_each_chord(const glm::vec3& center, float reach, const Function& visit) const {
    const glm::vec3 step(step_);
    const auto span = [&](int axis, float half) {
      const auto size = static_cast<float>(block_.size[axis]);
      const glm::vec2 ends = (center[axis] + glm::vec2(-half, half)) / step[axis] + 1.0F;
      return glm::uvec2(glm::ivec2(glm::clamp(ends, 0.0F, size)));
    };
    const glm::uvec2 rows = span(1, reach);
    const glm::uvec2 slices = span(2, reach);
    for (unsigned k = slices[0]; k < slices[1]; ++k) {
      for (unsigned j = rows[0]; j < rows[1]; ++j) {
        const float y = static_cast<float>(j) * step.y - center.y;
        const float z = static_cast<float>(k) * step.z - center.z;
        const float left = reach * reach - y * y - z * z;
        if (left <= 0) continue;
        visit(std::size_t{k} * static_cast<unsigned>(block_.size.y) + j, span(0, std::sqrt(left)),
              glm::vec3(-center.x, y, z));
      }
    }
  }

  /// Calls `visit(index, point - center)` for each point within `reach`.
  template <class Function>
  void for_each_point(const glm::vec3& center, float reach, const Function& visit) const {
    const float step = step_along_a_row();
    const auto width = static_cast<std::size_t>(block_.size.x);
    for_each_chord(center, reach,
                   [&](std::size_t row, const glm::uvec2& chord, const glm::vec3& start) {
                     for (unsigned i = chord[0]; i < chord[1]; ++i)
                       visit(row * width + i,
                             glm::vec3(start.x + static_cast<float>(i) * step, start.y, start.z));
                   });
  }

  [[nodiscard]] float step_along_a_row() const { return static_cast<float>(step_.x); }

 private:
  [[nodiscard]] glm::dvec3 place_of(const glm::dvec3& point) const {
    return turn_ * (point - glm::dvec3(block_.to_lattice[3]));
  }

  Block block_;
  glm::dvec3 step_;
  glm::dmat3 turn_;
};

/// The squares of F1 and F2 at a few points of a row. Loops of a fixed length over these become
/// vector instructions.
struct Nearest {
  static constexpr unsigned lanes = 4;
  using Lanes = std::array<float, lanes>;

  void meet(const Lanes& along, float start, float aside) {
    Lanes squares{};
    for (unsigned i = 0; i < lanes; ++i)
      squares[i] = (along[i] + start) * (along[i] + start) + aside;
    for (unsigned i = 0; i < lanes; ++i)
      second[i] = glm::min(second[i], glm::max(squares[i], first[i]));
    for (unsigned i = 0; i < lanes; ++i) first[i] = glm::min(first[i], squares[i]);
  }

  Lanes first, second;
};

}  // namespace

std::vector<float> pointwise_block(const Realization& which, const Block& block) {
  const BasisFunction function = row_of(bases, which.noise.basis).function(which);
  std::vector<float> values;
  values.reserve(texel_count(block.size));
  for_each_cell(Cell(0), Cell(block.size - 1), [&](const Cell& point) {
    values.push_back(static_cast<float>(function(apply(block.to_lattice, glm::dvec3(point)))));
  });
  return values;
}

std::vector<float> perlin_block(const Realization& which, const Block& block) {
  return lattice_block(perlin_lattice(which), block);
}

std::vector<float> mnoise_block(const Realization& which, const Block& block) {
  return lattice_block(mnoise_volume(which), block);
}

std::vector<float> simplex_block(const Realization& which, const Block& block) {
  const Scatter scatter = simplex_scatter(which);
  const auto radius = static_cast<float>(scatter.reach);
  const float per_square = 1 / (radius * radius);
  const BlockFrame frame(block);
  std::vector<float> values(texel_count(block.size), 0.5F);
  frame.for_each_source(scatter, [&](const Source& node) {
    const glm::vec3 gradient = node.direction * simplex_amplitude(3) / scatter.reach;
    frame.for_each_point(node.position, radius, [&](std::size_t i, const glm::vec3& offset) {
      values[i] += static_cast<float>(simplex_kernel(glm::dot(offset, offset) * per_square)) *
                   glm::dot(gradient, offset);
    });
  });
  for (float& value : values) value = glm::clamp(value, 0.0F, 1.0F);
  return values;
}

std::vector<float> sparse_block(const Realization& which, const Block& block) {
  const Sparse sparse(which);
  const auto radius = static_cast<float>(sparse.scatter.reach);
  const float per_square = 1 / (radius * radius);
  const BlockFrame frame(block);
  std::vector<float> values(texel_count(block.size), 0.5F);
  frame.for_each_source(sparse.scatter, [&](const Source& source) {
    const double height = sparse.amplitude * source.value;
    frame.for_each_point(source.position, radius, [&](std::size_t i, const glm::vec3& offset) {
      values[i] += static_cast<float>(height * cubic_kernel(glm::dot(offset, offset) * per_square));
    });
  });
  for (float& value : values) value = glm::clamp(value, 0.0F, 1.0F);
  return values;
}

std::vector<float> worley_block(const Realization& which, const Block& block) {
  const Scatter scatter = worley_scatter(which);
  const auto reach = static_cast<float>(scatter.reach);
  const BlockFrame frame(block);
  constexpr unsigned lanes = Nearest::lanes;
  const auto width = static_cast<std::size_t>(block.size.x);
  const std::size_t rows = texel_count(block.size) / width;
  const std::size_t groups = (width + lanes - 1) / lanes;
  Nearest::Lanes beyond{};
  beyond.fill(reach * reach);
  std::vector<Nearest> nearest(rows * groups, {beyond, beyond});
  const float step = frame.step_along_a_row();
  const Nearest::Lanes along{0, step, 2 * step, 3 * step};
  frame.for_each_source(scatter, [&](const Source& point) {
    // The lanes beyond the chord are out of reach, so they change nothing.
    frame.for_each_chord(point.position, reach,
                         [&](std::size_t row, const glm::uvec2& chord, const glm::vec3& start) {
                           const float aside = start.y * start.y + start.z * start.z;
                           for (unsigned group = chord[0] / lanes; group * lanes < chord[1];
                                ++group)
                             nearest[row * groups + group].meet(
                                 along, start.x + static_cast<float>(group * lanes) * step, aside);
                         });
  });
  const CellFeature feature = which.noise.feature;
  std::vector<float> values;
  values.reserve(rows * width);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < width; ++i) {
      const Nearest& group = nearest[row * groups + i / lanes];
      const float f1 = std::sqrt(group.first[i % lanes]);
      const float far = feature == CellFeature::f1 ? f1 : std::sqrt(group.second[i % lanes]);
      values.push_back((feature == CellFeature::f2_minus_f1 ? far - f1 : far) / reach);
    }
  }
  return values;
}

}  // namespace ffnoise
