#include "multipass/geometry/voronoi.hpp"

#include <set>

#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

/// In cells. A corner this near to a border lies on it.
constexpr double on_a_border = 1e-6;

class CellCutter {
 public:
  explicit CellCutter(const Scatter& points)
      : solid_(points.solid), points_(points, sources_near_a_point) {}

  void cut(const Polygon& whole, const std::function<void(const Polygon&, double)>& visit) {
    const Cell start = nearest_cell(points_, whole[0].in_material, solid_);
    const auto is_in_start = [&](const Corner& corner) {
      return nearest_cell(points_, corner.in_material, solid_) == start;
    };
    if (std::all_of(whole.begin() + 1, whole.end(), is_in_start))
      return visit(whole, points_.in(start)[0].value);
    std::set<std::array<std::int64_t, 3>> met{{start.x, start.y, start.z}};
    for (std::vector<Cell> waiting{start}; !waiting.empty();) {
      const Cell cell = waiting.back();
      waiting.pop_back();
      const Polygon piece = piece_of(whole, cell);
      if (piece.empty()) continue;
      visit(piece, points_.in(cell)[0].value);
      for (const Border& border : borders_) {
        const auto touches = [&](const Corner& corner) {
          return border.inside(corner) < on_a_border;
        };
        const Cell& next = border.beyond;
        if (std::any_of(piece.begin(), piece.end(), touches) &&
            met.insert({next.x, next.y, next.z}).second)
          waiting.push_back(next);
      }
    }
  }

 private:
  /// The plane half way between two points.
  struct Border {
    Cell beyond;
    glm::dvec3 middle;
    glm::dvec3 inwards;

    /// A piece keeps a hair more than its share. One that only touches the triangle, as at its
    /// first corner, then still has neighbours.
    [[nodiscard]] double inside(const Corner& corner) const {
      return glm::dot(corner.in_material - middle, inwards) + on_a_border / 2;
    }
  };

  /// Leaves the borders that have cut it in `borders_`.
  Polygon piece_of(Polygon piece, const Cell& cell) {
    borders_.clear();
    const glm::dvec3 own = points_.in(cell)[0].position;
    const auto cut_by = [&](const Cell& other) {
      const glm::dvec3 theirs = points_.in(other)[0].position;
      const Border border{other, (own + theirs) / 2.0, own - theirs};
      const auto inside = [&](const Corner& corner) { return border.inside(corner); };
      if (std::none_of(piece.begin(), piece.end(),
                       [&](const Corner& corner) { return inside(corner) < 0; }))
        return;
      piece = piece.where(inside);
      borders_.push_back(border);
    };
    const Cell step(1, 1, solid_ ? 1 : 0);
    for_each_cell(cell - step, cell + step, cut_by);
    if (piece.empty()) return piece;
    // A farther point matters only if it is nearer to some corner than this one is.
    Box rivals;
    for (const Corner& corner : piece) {
      const glm::dvec3 reach = glm::dvec3(step) * glm::distance(corner.in_material, own);
      rivals.include(corner.in_material - reach);
      rivals.include(corner.in_material + reach);
    }
    for_each_cell(cell_of(rivals.low), cell_of(rivals.high), [&](const Cell& other) {
      if (glm::any(glm::greaterThan(glm::abs(other - cell), step))) cut_by(other);
    });
    return piece;
  }

  bool solid_;
  SourceCache points_;
  std::vector<Border> borders_;
};

}  // namespace

void for_each_cell_piece(const CellDraw& draw, const Surface& surface,
                         const std::function<void(const Polygon&, double)>& visit) {
  CellCutter cutter(draw.points);
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const Polygon triangle = surface.triangle(first);
    if (surface.misses(triangle)) continue;
    Polygon piece = triangle.carried(draw.to_lattice);
    if (largest(piece.box(&Corner::in_material).size()) > 4) {
      piece = surface.before_the_fade(surface.visible(triangle), draw.faded_footprint)
                  .carried(draw.to_lattice);
    }
    if (!piece.empty()) cutter.cut(piece, visit);
  }
}

double count_cell_pieces(const Polygon& piece) {
  return 1 + 1.5 * glm::length(piece.area(&Corner::in_material)) +
         total(piece.box(&Corner::in_material).size());
}

}  // namespace ffnoise
