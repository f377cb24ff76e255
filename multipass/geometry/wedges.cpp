#include "multipass/geometry/wedges.hpp"

#include <algorithm>
#include <cmath>

namespace ffnoise {
namespace {

/// A chord may be this far from its arc: so many rings, and so many pixels more.
constexpr double chord_rings = 1.0 / 512;
constexpr double chord_pixels = 0.1;
constexpr double narrowest_wedge = 2 * pi / 65536;

double radius_of(const Corner& corner) { return glm::length(corner.in_material); }

class WedgeCutter {
 public:
  WedgeCutter(const Surface& surface, const glm::dmat4& to_section)
      : surface_(surface), to_section_(to_section), to_w_(glm::transpose(surface.to_clip)[3]) {
    const glm::dmat3 rows = glm::transpose(glm::dmat3(to_section));
    rings_a_pixel_ = glm::min(glm::length(rows[0]), glm::length(rows[1])) * surface.material_scale /
                     surface.view.pixels_per_unit();
  }

  [[nodiscard]] bool needs_cutting(std::size_t first) const {
    for (std::size_t k = 0; k < 3; ++k) {
      const Corner a = surface_.corner(first + k);
      const Corner b = surface_.corner(first + (k + 1) % 3);
      const glm::dvec3 from = apply(to_section_, a.in_material);
      const glm::dvec3 to = apply(to_section_, b.in_material);
      const double gap = (glm::length(from) + glm::length(to) - glm::length(from + to)) / 2;
      // Along a radius there is no gap, but single precision cannot span any number of rings.
      const double rounding = glm::distance(from, to) * 1e-6;
      if (gap + rounding > glm::min(tolerance(a), tolerance(b))) return true;
    }
    return false;
  }

  /// It must be visible.
  void take(const Polygon& polygon) {
    if (polygon.empty()) return;
    // The chord of a wedge of angle a is r a^2 / 8 from its arc.
    for (const Corner& corner : polygons_.emplace_back(polygon.carried(to_section_)))
      widest_ = glm::min(widest_, std::sqrt(8 * tolerance(corner) / radius_of(corner)));
  }

  /// All are cut by the same planes, so neighbours meet with no crack.
  [[nodiscard]] std::vector<WedgeVertex> pieces() const {
    std::vector<WedgeVertex> vertices;
    for (const Polygon& polygon : polygons_) halve(polygon, -pi, pi, vertices);
    return vertices;
  }

 private:
  [[nodiscard]] double tolerance(const Corner& corner) const {
    const double w = glm::dot(to_w_, glm::dvec4(corner.position, 1));
    return chord_rings + chord_pixels * rings_a_pixel_ * glm::max(w, 0.0);
  }

  /// The piece lies between these angles.
  // NOLINTNEXTLINE(misc-no-recursion): it goes 16 deep at most.
  void halve(const Polygon& piece, double from, double to, std::vector<WedgeVertex>& out) const {
    if (piece.empty()) return;
    if (to - from <= glm::max(widest_, narrowest_wedge)) return add_fan(piece, out);
    const double middle = (from + to) / 2;
    const glm::dvec3 normal(-std::sin(middle), std::cos(middle), 0);
    const auto side = [&](const Corner& corner) { return glm::dot(normal, corner.in_material); };
    halve(piece.where([&](const Corner& corner) { return -side(corner); }), from, middle, out);
    halve(piece.where(side), middle, to, out);
  }

  /// Whole rings are counted from the nearest corner, where precision matters most.
  void add_fan(const Polygon& piece, std::vector<WedgeVertex>& out) const {
    const Corner& nearest = *std::min_element(
        piece.begin(), piece.end(),
        [&](const Corner& a, const Corner& b) { return tolerance(a) < tolerance(b); });
    const double whole = std::floor(radius_of(nearest));
    for (std::size_t i = 2; i < piece.size(); ++i) {
      for (const Corner& corner : {piece[0], piece[i - 1], piece[i]})
        out.push_back({corner.position, {radius_of(corner) - whole, 0, 0}});
    }
  }

  const Surface& surface_;
  glm::dmat4 to_section_;
  glm::dvec4 to_w_;
  double rings_a_pixel_;  ///< Where w is 1.
  double widest_ = pi / 2;
  std::vector<Polygon> polygons_;
};

}  // namespace

std::vector<WedgeVertex> cut_into_wedges(const Surface& surface, const glm::dmat4& to_section) {
  WedgeCutter cutter(surface, to_section);
  if (surface.flat) cutter.take(*surface.flat);
  for (std::size_t first = 0; first < surface.corner_count && !surface.flat; first += 3) {
    if (cutter.needs_cutting(first)) cutter.take(surface.visible(surface.triangle(first)));
  }
  return cutter.pieces();
}

std::vector<glm::vec3> vertex_radii(const Surface& surface, const glm::dmat4& to_section) {
  const auto radius = [&](const glm::dvec3& place) {
    return glm::length(apply(to_section, place));
  };
  const double whole = std::floor(radius(surface.material_bounds.center()));
  std::vector<glm::vec3> radii(surface.triangles.vertex_count);
  for (std::size_t i = 0; i < radii.size(); ++i)
    radii[i].x = static_cast<float>(radius(surface.coordinates[i]) - whole);
  return radii;
}

}  // namespace ffnoise
