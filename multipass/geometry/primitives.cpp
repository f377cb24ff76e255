#include "multipass/geometry/primitives.hpp"

#include "core/text.hpp"
#include "multipass/geometry/surface.hpp"

namespace ffnoise {
namespace {

/// Each primitive is a pair of triangles that repeats every `advance` corners. A triangle keeps
/// GL's winding, and ends on the corner that flat shading takes its colour from.
struct PrimitiveRow {
  std::string_view name;
  Primitive value;
  std::size_t advance;
  std::array<std::array<std::size_t, 3>, 2> pair;
  std::size_t multiple;  ///< That the count of corners must be.
  std::size_t least;
};

constexpr std::array<PrimitiveRow, 4> primitive_rows{{
    {"a triangle strip", Primitive::triangle_strip, 2, {{{0, 1, 2}, {2, 1, 3}}}, 1, 3},
    {"a triangle fan", Primitive::triangle_fan, 2, {{{0, 1, 2}, {0, 2, 3}}}, 1, 3},
    {"quads", Primitive::quads, 4, {{{0, 1, 3}, {1, 2, 3}}}, 4, 4},
    {"a quad strip", Primitive::quad_strip, 2, {{{0, 1, 3}, {2, 0, 3}}}, 2, 4},
}};

}  // namespace

Triangulated::Triangulated(const Triangles& given) : triangles_(given) {
  if (given.primitive == Primitive::triangles) return;
  const PrimitiveRow& row = row_of(primitive_rows, given.primitive);
  const std::size_t count = count_corners(given);
  if (count % row.multiple != 0 || (count > 0 && count < row.least)) {
    throw InputError(
        corner_count_text(given) + "; for " + std::string(row.name) + " give at least " +
        std::to_string(row.least) +
        (row.multiple > 1 ? ", and a multiple of " + std::to_string(row.multiple) : ""));
  }
  for (std::size_t first = 0; first < count; first += row.advance) {
    for (const auto& [a, b, c] : row.pair) {
      if (first + c >= count) break;
      const std::array<std::uint32_t, 3> corners{
          vertex_at(given, given.primitive == Primitive::triangle_fan ? 0 : first + a),
          vertex_at(given, first + b), vertex_at(given, first + c)};
      // Those with no area only join one strip to the next.
      if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
        indices_.insert(indices_.end(), corners.begin(), corners.end());
    }
  }
  triangles_.primitive = Primitive::triangles;
  triangles_.short_indices = nullptr;
  triangles_.indices = indices_.data();
  triangles_.index_count = indices_.size();
  if (indices_.empty()) triangles_.vertex_count = 0;
}

}  // namespace ffnoise
