#include "multipass/geometry/splats.hpp"

#include <algorithm>
#include <cmath>

namespace ffnoise {
namespace {

using Shape = SplatTarget::Shape;

constexpr std::size_t cached_sources = 100'000;
constexpr std::size_t batch_vertices = 12'000;

Cut frame_of(const glm::dvec3& a, const glm::dvec3& b) {
  const glm::dvec3 normal = glm::normalize(glm::cross(a, b));
  const glm::dvec3 across = glm::normalize(a);
  return {across, glm::cross(normal, across), normal};
}

/// A piece may have no area in the lattice, if a frequency is 0. Any plane through it serves then.
Cut frame_of(const Polygon& piece, bool solid) {
  if (!solid) return {};
  glm::dvec3 longest(1e-30, 0, 0);
  for (const Corner& corner : piece) {
    const glm::dvec3 edge = corner.in_material - piece[0].in_material;
    if (glm::dot(edge, edge) > glm::dot(longest, longest)) longest = edge;
  }
  glm::dvec3 up = glm::cross(piece.area(&Corner::in_material), longest);
  if (!(glm::length(up) > 1e-12 * std::pow(glm::length(longest), 3))) {
    up = glm::cross(longest, std::abs(longest.x) > std::abs(longest.y) ? glm::dvec3(0, 1, 0)
                                                                       : glm::dvec3(1, 0, 0));
  }
  return frame_of(longest, up);
}

/// Whether a triangle comes into a disc about the origin, past its rim.
bool touches_disc(const std::array<glm::dvec2, 3>& corners, double squared_radius, double rim) {
  int left = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const glm::dvec2& a = corners[i];
    const glm::dvec2 edge = corners[(i + 1) % 3] - a;
    const double t = -glm::dot(a, edge) / glm::max(glm::dot(edge, edge), 1e-300);
    const glm::dvec2 nearest = a + edge * glm::clamp(t, 0.0, 1.0);
    const double inside = squared_radius - glm::dot(nearest, nearest);
    if (inside * inside * inside > rim) return true;
    left += a.x * edge.y > a.y * edge.x ? 1 : 0;
  }
  return left == 0 || left == 3;
}

/// Calls `visit(Cell)` for the cells beside a piece: strip by strip if it is large.
template <class Function>
void for_each_cell_near(const Scatter& scatter, const Polygon& piece, const Function& visit) {
  const auto [low, high] = scatter.cells_near(piece.box(&Corner::in_material));
  if (largest(glm::dvec3(high - low)) < 3) return for_each_cell(low, high, visit);
  const auto strip = [&](const Polygon& from, int axis, std::int64_t cell) {
    const double start = static_cast<double>(cell) * scatter.cell_size[axis];
    return from.between(glm::dmat3(1)[axis], start - scatter.reach,
                        start + scatter.cell_size[axis] + scatter.reach);
  };
  for (std::int64_t y = low.y; y <= high.y; ++y) {
    const Polygon row = strip(piece, 1, y);
    if (row.empty()) continue;
    const auto [first, last] = scatter.cells_near(row.box(&Corner::in_material));
    for (std::int64_t z = first.z; z <= last.z; ++z) {
      const Polygon line = scatter.solid ? strip(row, 2, z) : row;
      if (line.empty()) continue;
      const auto [start, end] = scatter.cells_near(line.box(&Corner::in_material));
      for_each_cell({start.x, y, z}, {end.x, y, z}, visit);
    }
  }
}

/// The point of a flat piece that has these 2D lattice coordinates.
class PlaneMap {
 public:
  explicit PlaneMap(const Polygon& piece) : origin_(piece[0]) {
    double widest = -1;
    for (std::size_t i = 2; i < piece.size(); ++i) {
      const glm::dmat2 edges(glm::dvec2(piece[i - 1].in_material - origin_.in_material),
                             glm::dvec2(piece[i].in_material - origin_.in_material));
      if (std::abs(glm::determinant(edges)) <= widest) continue;
      widest = std::abs(glm::determinant(edges));
      steps_ = glm::dmat2x3(piece[i - 1].position - origin_.position,
                            piece[i].position - origin_.position) *
               glm::inverse(edges);
    }
  }

  [[nodiscard]] glm::dvec3 at(const glm::dvec2& lattice) const {
    return origin_.position + steps_ * (lattice - glm::dvec2(origin_.in_material));
  }

 private:
  Corner origin_;
  glm::dmat2x3 steps_{0};
};

class Splatter {
 public:
  Splatter(const SplatDraw& draw, const Surface& surface, SplatTarget& target)
      : draw_(draw),
        surface_(surface),
        target_(target),
        cache_(draw.scatter, cached_sources),
        batches_(draw.kernels.size()) {}

  void small(const Polygon& triangle) {
    for_each_stamp(triangle, [&](const Source& source, const Stamp& stamp) {
      add_triangle(triangle, source, stamp);
    });
  }

  void large(const Polygon* triangle, const Polygon& piece) {
    flush(Shape::triangles);
    if (!target_.has_stencil()) {
      for_each_stamp(piece, [&](const Source& source, const Stamp& stamp) {
        const Rect box = surface_.pixels_of(surface_.on_screen(patch(piece, source, stamp)));
        if (box.empty()) return;
        add_triangle(*triangle, source, stamp);
        target_.within(box, [&] { flush(Shape::triangles); });
      });
    } else if (triangle != nullptr) {
      target_.within(*triangle, [&] { add_patches(piece); });
    } else {
      add_patches(piece);
    }
  }

  void flush(Shape shape) {
    for (std::size_t kernel = 0; kernel < batches_.size(); ++kernel) flush(shape, kernel);
  }

 private:
  template <class Function>
  void for_each_stamp(const Polygon& piece, const Function& visit) {
    Cut cut = frame_of(piece, draw_.scatter.solid);
    const Box box = piece.box(&Corner::in_material);
    const double reach = draw_.scatter.reach;
    for_each_cell_near(draw_.scatter, piece, [&](const Cell& cell) {
      for (const Source& source : cache_.in(cell)) {
        const glm::dvec3 gap = source.position - glm::clamp(source.position, box.low, box.high);
        if (glm::dot(gap, gap) >= reach * reach) continue;
        cut.distance = glm::dot(cut.normal, piece[0].in_material - source.position);
        if (std::abs(cut.distance) >= reach) continue;
        stamps_.clear();
        draw_.stamp(source, cut, stamps_);
        for (const Stamp& stamp : stamps_) visit(source, stamp);
      }
    });
  }

  static SplatVertex vertex_at(const Corner& corner, const Source& source, const Stamp& stamp) {
    return {corner.position, stamp.to_texture * (corner.in_material - source.position),
            glm::dvec4(glm::dvec3(stamp.height), 1)};
  }

  static Polygon patch(const Polygon& piece, const Source& source, const Stamp& stamp) {
    const glm::dmat3 rows = glm::transpose(stamp.to_texture);
    const glm::dvec3 middle = stamp.to_texture * source.position;
    return piece.between(rows[0], middle.x - 1, middle.x + 1)
        .between(rows[1], middle.y - 1, middle.y + 1);
  }

  void add_triangle(const Polygon& triangle, const Source& source, const Stamp& stamp) {
    const std::array<SplatVertex, 3> corners{vertex_at(triangle[0], source, stamp),
                                             vertex_at(triangle[1], source, stamp),
                                             vertex_at(triangle[2], source, stamp)};
    if (!touches_disc({corners[0].texcoord, corners[1].texcoord, corners[2].texcoord},
                      draw_.round ? 1 : 2, stamp.rim)) {
      return;
    }
    std::vector<SplatVertex>& batch = batches_[stamp.kernel];
    if (batch.size() >= batch_vertices) flush(Shape::triangles, stamp.kernel);
    batch.insert(batch.end(), corners.begin(), corners.end());
  }

  void add_patches(const Polygon& piece) {
    std::optional<PlaneMap> plane;
    if (draw_.sprite_size > 0 && surface_.flat) plane.emplace(piece);
    for_each_stamp(piece, [&](const Source& source, const Stamp& stamp) {
      if (plane && add_sprite(plane->at(source.position), stamp)) return;
      const Polygon part = patch(piece, source, stamp);
      std::vector<SplatVertex>& batch = batches_[stamp.kernel];
      for (std::size_t i = 2; i < part.size(); ++i) {
        for (const std::size_t corner : {std::size_t{0}, i - 1, i}) {
          batch.push_back(vertex_at(part[corner], source, stamp));
        }
      }
      if (batch.size() >= batch_vertices) flush(Shape::patches, stamp.kernel);
    });
    flush(Shape::patches);
    flush_sprites();
  }

  /// GL drops a whole point when its centre is clipped.
  bool add_sprite(const glm::dvec3& centre, const Stamp& stamp) {
    const glm::dvec4 clip = surface_.to_clip * glm::dvec4(centre, 1);
    if (!(largest(glm::abs(glm::dvec3(clip))) < 0.999 * clip.w)) return false;
    sprites_.push_back({centre, glm::vec3(0), glm::dvec4(glm::dvec3(stamp.height), 1)});
    if (sprites_.size() >= batch_vertices) flush_sprites();
    return true;
  }

  void flush_sprites() {
    if (!sprites_.empty()) target_.draw(Shape::sprites, 0, sprites_);
    sprites_.clear();
  }

  void flush(Shape shape, std::size_t kernel) {
    if (!batches_[kernel].empty()) target_.draw(shape, kernel, batches_[kernel]);
    batches_[kernel].clear();
  }

  const SplatDraw& draw_;
  const Surface& surface_;
  SplatTarget& target_;
  SourceCache cache_;
  std::vector<Stamp> stamps_;
  std::vector<std::vector<SplatVertex>> batches_;  ///< One for each kernel.
  std::vector<SplatVertex> sprites_;
};

}  // namespace

Cut Cut::mapped(const glm::dmat3& map) const {
  Cut result = frame_of(map * across, map * up);
  result.distance = glm::dot(result.normal, map * normal) * distance;
  return result;
}

void draw_splats(const SplatDraw& draw, const Surface& surface, SplatTarget& target) {
  Splatter splatter(draw, surface, target);
  const auto add_large = [&](const Polygon* triangle, const Polygon& visible) {
    const Polygon piece =
        surface.before_the_fade(visible, draw.faded_footprint).carried(draw.to_lattice);
    if (!piece.empty()) splatter.large(triangle, piece);
  };
  if (target.has_stencil() && surface.flat) return add_large(nullptr, *surface.flat);
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const Polygon triangle = surface.triangle(first);
    if (surface.misses(triangle)) continue;
    const Polygon in_lattice = triangle.carried(draw.to_lattice);
    if (is_drawn_whole(draw.scatter, in_lattice)) {
      splatter.small(in_lattice);
    } else {
      // A little larger, so that the stencil alone decides at its edges.
      add_large(&in_lattice, surface.visible(triangle.enlarged(1.05)));
    }
  }
  splatter.flush(Shape::triangles);
}

bool is_drawn_whole(const Scatter& scatter, const Polygon& triangle) {
  return largest(triangle.box(&Corner::in_material).size()) <= 4 * scatter.reach;
}

double count_sources(const Scatter& scatter, const Polygon& piece) {
  // Steiner's formula for the room within r of a convex piece; its box stands in for its edges.
  const double r = scatter.reach;
  const double area = piece.empty() ? 0 : glm::length(piece.area(&Corner::in_material));
  const double edges = piece.empty() ? 0 : 1.5 * total(piece.box(&Corner::in_material).size());
  const double room = scatter.solid ? r * (2 * area + pi * r * (edges / 2 + r * 4 / 3))
                                    : area + r * (edges + pi * r);
  return room * scatter.per_cell /
         (scatter.cell_size.x * scatter.cell_size.y * scatter.cell_size.z);
}

double pixels_per_cell(const Surface& surface, const glm::dmat4& to_lattice) {
  if (!surface.flat || surface.flat->empty()) return 0;
  const Polygon piece = surface.flat->carried(to_lattice);
  const PlaneMap plane(piece);
  const glm::dvec2 start(piece[0].in_material);
  const glm::dvec4 origin = surface.to_clip * glm::dvec4(piece[0].position, 1);
  const glm::dvec2 half = surface.view.viewport.half_size();
  glm::dmat2 steps(0);
  for (int axis = 0; axis < 2; ++axis) {
    const glm::dvec4 step =
        surface.to_clip * glm::dvec4(plane.at(start + glm::dmat2(1)[axis]), 1) - origin;
    if (!(std::abs(step.w) < 1e-9 * origin.w)) return 0;  // It recedes.
    steps[axis] = glm::dvec2(step) * half / origin.w;
  }
  const double size = glm::length(steps[0]);
  const double skew = std::abs(glm::dot(steps[0], steps[1])) / size;
  // The largest sprite is then within a fortieth of a pixel of its true shape.
  return skew + std::abs(glm::length(steps[1]) - size) < 1e-4 * size ? size : 0;
}

}  // namespace ffnoise
