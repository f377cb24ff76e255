#include "multipass/geometry/surface.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "materials/bump.hpp"
#include "materials/patterns/projection.hpp"
#include "stencil/screen_rect.hpp"

namespace ffnoise {
namespace {

bool has_indices(const Triangles& triangles) {
  return triangles.indices != nullptr || triangles.short_indices != nullptr;
}

double height_over(const glm::dvec4& plane, const Corner& corner) {
  return glm::dot(plane, glm::dvec4(corner.position, 1));
}

std::size_t stride_of(std::size_t given, std::size_t packed) {
  if (given == 0) return packed;
  if (given >= packed && given % sizeof(float) == 0 && given <= 65536) return given;
  throw InputError("a stride is " + std::to_string(given) +
                   "; give it in bytes, a multiple of 4 from " + std::to_string(packed) +
                   " to 65536, or 0");
}

}  // namespace

std::size_t count_corners(const Triangles& triangles) {
  const bool indexed = has_indices(triangles);
  const std::size_t count = indexed ? triangles.index_count : triangles.vertex_count;
  if ((count > 0 && triangles.positions == nullptr) || (!indexed && triangles.index_count > 0)) {
    throw InputError("the triangles have no positions or no indices; set both pointers");
  }
  if (count > std::numeric_limits<int>::max())
    throw InputError(corner_count_text(triangles) + "; give fewer than 2^31");
  return count;
}

std::string corner_count_text(const Triangles& triangles) {
  return has_indices(triangles) ? "index_count is " + std::to_string(triangles.index_count)
                                : "vertex_count is " + std::to_string(triangles.vertex_count);
}

VertexArray array_of(const float* data, std::size_t stride) {
  return {data, stride_of(stride, sizeof(glm::vec3))};
}

UvArray::UvArray(const Triangles& triangles)
    : data(triangles.uvs), stride(stride_of(triangles.uv_stride, sizeof(glm::vec2))) {}

void require_arrays(const Material& material, const Triangles& triangles) {
  if (triangles.vertex_count == 0) return;
  if (triangles.uvs == nullptr && needs_uvs(material))
    throw InputError(
        "pattern.projection is uv, and the triangles have no UVs; give them, or use projection "
        "box");
  if (triangles.normals == nullptr && needs_normals(material))
    throw InputError("pattern.kind is slope, and the triangles have no normals; give them");
}

Surface::Surface(const Triangles& given, const View& seen, const Rect& drawable)
    : view(seen), to_clip(seen.to_clip()) {
  take(given);
  if (corner_count == 0) return;
  check_and_bound();
  rect = intersection(screen_rect(view, bounds), drawable);
  const glm::dvec2 half = view.viewport.half_size();
  const glm::dvec2 start(rect.x - view.viewport.x, rect.y - view.viewport.y);
  const glm::dvec2 low = (start - 2.0) / half - 1.0;
  const glm::dvec2 high = (start + glm::dvec2(rect.width, rect.height) + 2.0) / half - 1.0;
  const glm::dmat4 rows = glm::transpose(to_clip);
  frustum_ = {rows[2] + rows[3], rows[0] - low.x * rows[3], high.x * rows[3] - rows[0],
              rows[1] - low.y * rows[3], high.y * rows[3] - rows[1]};
  flat = find_plane();
  if (!is_in_material_space()) material_scale = find_material_scale();
}

void Surface::take(const Triangles& given) {
  triangles = given;
  corner_count = count_corners(given);
  if (corner_count % 3 != 0)
    throw InputError(corner_count_text(given) +
                     "; give three for each triangle, or name another primitive");
  positions = array_of(given.positions, given.position_stride);
  normals = array_of(given.normals, given.normal_stride);
  uvs = UvArray(given);
  coordinates = given.coordinates != nullptr ? array_of(given.coordinates, given.coordinate_stride)
                                             : positions;
}

Surface Surface::with(const Triangles& others) const {
  Surface result = *this;
  result.take(others);
  return result;
}

void Surface::check_and_bound() {
  std::vector<std::uint8_t> seen(std::min<std::size_t>(triangles.vertex_count, corner_count));
  for (std::size_t i = 0; i < corner_count; ++i) {
    const std::size_t index = vertex(i);
    if (index >= triangles.vertex_count) {
      throw InputError("index " + std::to_string(i) + " is " + std::to_string(index) +
                       "; it must be below vertex_count, " +
                       std::to_string(triangles.vertex_count));
    }
    if (index < seen.size() && std::exchange(seen[index], 1) != 0) continue;
    const Corner point = corner(i);
    if (!std::isfinite(total(point.position + point.in_material + glm::dvec3(uvs[index], 0)))) {
      throw InputError("vertex " + std::to_string(index) + " is NaN or infinite; remove it");
    }
    first_vertex_ = std::min(first_vertex_, index);
    last_vertex_ = std::max(last_vertex_, index);
    bounds.include(point.position);
    material_bounds.include(point.in_material);
  }
}

/// By the lengths of edges, which bending leaves as they are.
double Surface::find_material_scale() const {
  double in_material = 0;
  double placed = 0;
  for (std::size_t i = 0; i < corner_count; ++i) {
    const Corner from = corner(i);
    const Corner to = corner(i % 3 == 2 ? i - 2 : i + 1);
    in_material += glm::distance(from.in_material, to.in_material);
    placed += glm::distance(from.position, to.position);
  }
  return in_material > 0 && placed > 0 ? in_material / placed : 1;
}

std::optional<Polygon> Surface::find_plane() const {
  const Polygon first = triangle(0);
  const glm::dvec3 normal = first.area(&Corner::position);
  if (!(glm::length(normal) > 0)) return std::nullopt;
  const glm::dmat3 edges(first[1].position - first[0].position,
                         first[2].position - first[0].position, glm::normalize(normal));
  const glm::dmat3 to_material =
      glm::dmat3(first[1].in_material - first[0].in_material,
                 first[2].in_material - first[0].in_material, glm::dvec3(0)) *
      glm::inverse(edges);
  const auto on_plane = [&](const glm::dvec3& point) {
    const glm::dvec3 offset = along_surface(point - first[0].position, normal);
    return Corner{first[0].position + offset, first[0].in_material + to_material * offset};
  };
  const double size = glm::length(bounds.size());
  for (std::size_t i = 0; i < corner_count; ++i) {
    const Corner given = corner(i);
    const Corner flattened = on_plane(given.position);
    const double error = glm::distance(given.position, flattened.position) +
                         glm::distance(given.in_material, flattened.in_material);
    if (!(error <= 1e-6 * size)) return std::nullopt;
  }
  const glm::dvec3 u = glm::normalize(edges[0]) * size;
  const glm::dvec3 v = glm::cross(edges[2], u);
  const glm::dvec3 middle = bounds.center();
  Polygon piece{on_plane(middle - u - v), on_plane(middle + u - v), on_plane(middle + u + v),
                on_plane(middle - u + v)};
  const glm::dvec3 half = bounds.size() / 2.0 + size / 100;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double side : {-1.0, 1.0}) {
      piece = piece.where(
          [&](const Corner& c) { return half[axis] - side * (c.position - middle)[axis]; });
    }
  }
  return visible(piece);
}

void Surface::allow_sliding() {
  if (!flat || normals.data == nullptr) return;
  const glm::dvec3 first = glm::normalize(glm::dvec3(normals[vertex(0)]));
  for (std::size_t i = 1; i < corner_count; ++i) {
    const glm::dvec3 normal = glm::normalize(glm::dvec3(normals[vertex(i)]));
    if (!(glm::length(glm::cross(first, normal)) < 1e-4)) return flat.reset();
  }
}

std::vector<glm::vec3> Surface::slid_coordinates(const glm::dvec3& slide) const {
  std::vector<glm::vec3> moved(triangles.vertex_count);
  for (std::size_t i = 0; i < moved.size(); ++i)
    moved[i] = glm::dvec3(coordinates[i]) + along_surface(slide, normals[i]);
  return moved;
}

Surface Surface::slid(const glm::dvec3& slide, std::vector<glm::vec3>& storage) const {
  storage = slid_coordinates(slide);
  Triangles moved = triangles;
  moved.coordinates = &storage[0].x;
  moved.coordinate_stride = 0;
  Surface result = with(moved);
  result.unslid_ = coordinates;
  result.check_and_bound();
  if (flat) result.flat = flat->carried(translation(along_surface(slide, normals[vertex(0)])));
  return result;
}

Polygon Surface::visible(const Polygon& polygon) const {
  Polygon kept = polygon;
  for (const glm::dvec4& plane : frustum_) {
    kept = kept.where([&](const Corner& corner) { return height_over(plane, corner); });
  }
  return kept;
}

bool Surface::misses(const Polygon& polygon) const {
  return std::any_of(frustum_.begin(), frustum_.end(), [&](const glm::dvec4& plane) {
    return std::all_of(polygon.begin(), polygon.end(),
                       [&](const Corner& corner) { return height_over(plane, corner) < 0; });
  });
}

Polygon Surface::before_the_fade(const Polygon& piece, double faded_footprint) const {
  const glm::dvec4 w_row = glm::transpose(to_clip)[3];
  const auto w_of = [&](const Corner& c) { return glm::dot(w_row, glm::dvec4(c.position, 1)); };
  const glm::dvec3 normal = piece.area(&Corner::position);
  const auto before = [&](double w) {
    return piece.where([&](const Corner& c) { return w - w_of(c); });
  };
  double limit = 0;
  for (const Corner& corner : piece) limit = std::max(limit, w_of(corner));
  // Footprints grow with w. Bring the limit nearer while all along it they are still too wide,
  // twice over to allow for GL's own measure. 40 steps bring it to a ten-thousandth.
  for (int step = 0; step < 40; ++step) {
    const double nearer = limit * 0.8;
    const Polygon part = before(nearer);
    const bool faded = std::all_of(part.begin(), part.end(), [&](const Corner& c) {
      const bool on_the_limit = w_of(c) >= nearer * 0.999;
      return !on_the_limit || footprint(c.position, normal) * material_scale > 2 * faded_footprint;
    });
    if (part.empty() || !faded) break;
    limit = nearer;
  }
  return before(limit);
}

Polygon Surface::on_screen(const Polygon& polygon) const {
  const Rect& port = view.viewport;
  Polygon result;
  for (const Corner& corner : polygon) {
    const glm::dvec4 clip = to_clip * glm::dvec4(corner.position, 1);
    const glm::dvec2 share = (glm::dvec2(clip) / glm::max(clip.w, 1e-300) + 1.0) / 2.0;
    result.add({corner.position,
                {glm::dvec2(port.x, port.y) + share * glm::dvec2(port.width, port.height), 0}});
  }
  return result;
}

Rect Surface::pixels_of(const Polygon& on_screen) const {
  if (on_screen.empty()) return {};
  const Box box = on_screen.box(&Corner::in_material);
  const glm::ivec2 low(glm::floor(glm::clamp(box.low, -1e6, 1e6)));
  const glm::ivec2 high(glm::ceil(glm::clamp(box.high, -1e6, 1e6)));
  return intersection(rect, {low.x, low.y, high.x - low.x, high.y - low.y});
}

glm::dmat4 Surface::to_pixels(const Rect& area) const {
  const Rect& port = view.viewport;
  const glm::dvec2 middle = port.half_size() + glm::dvec2(port.x - area.x, port.y - area.y) - 0.5;
  return translation({middle, 0}) * scaling({port.half_size(), 1}) * to_clip;
}

Projected Surface::projected(const glm::dmat4& matrix) const {
  Projected points{first_vertex_, std::vector<glm::vec4>(last_vertex_ - first_vertex_ + 1)};
  std::size_t index = first_vertex_;
  for (glm::vec4& point : points.values) {
    const glm::dvec4 clip = matrix * glm::dvec4(positions[index++], 1);
    const double largest_float = 1e30;
    point = glm::clamp(glm::dvec4(glm::dvec3(clip) * (1 / clip.w), clip.w), -largest_float,
                       largest_float);
  }
  return points;
}

glm::dmat3 Surface::window_corners(std::size_t first) const {
  const Rect& port = view.viewport;
  glm::dmat3 corners(0);
  for (int k = 0; k < 3; ++k) {
    const glm::dvec4 clip =
        to_clip * glm::dvec4(positions[vertex(first + static_cast<std::size_t>(k))], 1);
    corners[k] = {
        (glm::dvec2(clip) + clip.w) * port.half_size() + glm::dvec2(port.x, port.y) * clip.w,
        clip.w};
  }
  return corners;
}

glm::dmat4 Surface::plane_to_screen() const {
  const glm::dvec3 normal = glm::normalize(flat->area(&Corner::position));
  glm::dmat4 rows = glm::transpose(to_clip);
  rows[2] = {normal, -glm::dot(normal, (*flat)[0].position)};
  return glm::transpose(rows);
}

glm::dmat4 Surface::step_on_screen(const glm::dvec2& pixels) const {
  const glm::dmat4 to_screen = plane_to_screen();
  return glm::inverse(to_screen) * translation({pixels / view.viewport.half_size(), 0}) * to_screen;
}

double Surface::footprint(const glm::dvec3& point, const glm::dvec3& normal) const {
  // A pixel's ray lies in two planes, on which x / w and y / w stay as they are at the point.
  const glm::dmat4 rows = glm::transpose(to_clip);
  const glm::dvec4 clip = to_clip * glm::dvec4(point, 1);
  const glm::dmat3 steps = glm::inverse(glm::transpose(glm::dmat3(
      rows[0] - rows[3] * (clip.x / clip.w), rows[1] - rows[3] * (clip.y / clip.w), normal)));
  const double longest = 2 * clip.w *
                         glm::max(glm::length(steps[0]) / view.viewport.width,
                                  glm::length(steps[1]) / view.viewport.height);
  return std::isnan(longest) ? std::numeric_limits<double>::infinity() : longest;
}

Surface surface_of_quad(const std::array<glm::vec3, 4>& corners, const View& view) {
  static constexpr std::array<std::uint16_t, 6> indices{0, 1, 3, 0, 3, 2};
  return {{&corners[0].x, nullptr, corners.size(), nullptr, indices.size(), indices.data()},
          view,
          view.viewport};
}

}  // namespace ffnoise
