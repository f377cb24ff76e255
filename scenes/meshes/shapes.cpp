#include "scenes/meshes/shapes.hpp"

#include <cmath>
#include <complex>

namespace ffnoise {
namespace {

/// Sides of a round shape. Fixed-function lighting is computed at vertices, so a highlight needs
/// many.
constexpr int around = 96;

/// Adds the sheet `point(u, v)`, with u and v from 0 to 1. Those are its UVs.
template <class Function>
void add_sheet(Soup& soup, int columns, int rows, const Function& point) {
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i) {
      for (const glm::ivec2& step : {glm::ivec2(0, 0), {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}}) {
        const glm::dvec2 uv = glm::dvec2(i + step.x, j + step.y) / glm::dvec2(columns, rows);
        soup.corners.push_back(point(uv.x, uv.y));
        soup.uvs.emplace_back(uv);
      }
    }
  }
}

template <class Function>
Soup sheet(int columns, int rows, const Function& point) {
  Soup soup;
  add_sheet(soup, columns, rows, point);
  return soup;
}

/// A point on the unit circle. It is exactly the same after a whole revolution, so seams close.
glm::dvec2 circle(double revolutions) {
  const double angle = 2 * pi * glm::fract(revolutions);
  return {std::cos(angle), std::sin(angle)};
}

/// Revolves `profile(v)`, a radius and a height, about y.
template <class Function>
Soup lathe(int rows, const Function& profile) {
  return sheet(around, rows, [&](double u, double v) {
    const glm::dvec2 p = profile(v);
    const double radius = p.x < 1e-9 ? 0 : p.x;
    return glm::dvec3(radius * circle(u).x, p.y, -radius * circle(u).y);
  });
}

/// Rounds the corners of an outline by Chaikin's corner cutting, then revolves it.
Soup revolved(std::vector<glm::dvec2> outline) {
  for (int round = 0; round < 3; ++round) {
    std::vector<glm::dvec2> cut{outline.front()};
    for (std::size_t i = 1; i < outline.size(); ++i) {
      if (i > 1) cut.push_back(glm::mix(outline[i - 1], outline[i], 0.25));
      if (i + 1 < outline.size()) cut.push_back(glm::mix(outline[i - 1], outline[i], 0.75));
    }
    cut.push_back(outline.back());
    outline = cut;
  }
  const int rows = static_cast<int>(outline.size()) - 1;
  return lathe(rows,
               [&](double v) { return outline[static_cast<std::size_t>(std::lround(v * rows))]; });
}

/// A side's sheet runs along the next two axes. Its UVs are to run right and up, seen from outside.
glm::vec2 upright(const glm::vec2& uv, int axis, double side) {
  if (axis == 2) return uv;
  return (axis == 0) == (side > 0) ? glm::vec2(1 - uv.y, uv.x) : glm::vec2(uv.y, 1 - uv.x);
}

/// The six sides of the cube from -1 to 1, with each point moved by `shape`.
template <class Function>
Soup box(int divisions, const Function& shape) {
  Soup soup;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double side : {-1.0, 1.0}) {
      const std::size_t first = soup.uvs.size();
      add_sheet(soup, divisions, divisions, [&](double u, double v) {
        glm::dvec3 point(side);
        point[(axis + 1) % 3] = (2 * u - 1) * side;
        point[(axis + 2) % 3] = 2 * v - 1;
        return shape(point);
      });
      for (std::size_t i = first; i < soup.uvs.size(); ++i)
        soup.uvs[i] = upright(soup.uvs[i], axis, side);
    }
  }
  return soup;
}

Soup make_sphere() {
  return lathe(around / 2, [](double v) { return glm::dvec2(circle(v / 2).y, -circle(v / 2).x); });
}

Soup make_torus() {
  return lathe(around / 2, [](double v) { return glm::dvec2(1, 0) + 0.45 * circle(v); });
}

Soup make_cube() {
  return box(16, [](const glm::dvec3& point) { return point; });
}

Soup make_block() {
  return box(32, [](const glm::dvec3& point) {
    // The outer quarter of each half side is squeezed into the rounded edge.
    const double flat = 0.75;
    const double radius = 0.08;
    const glm::dvec3 inner = glm::clamp(point, -flat, flat);
    return inner * ((1 - radius) / flat) + radius * glm::normalize(point - inner);
  });
}

Soup make_cylinder() {
  return lathe(24, [](double v) {
    return glm::dvec2(0.4 * glm::min(1.0, 3 * glm::min(v, 1 - v)), glm::clamp(3 * v - 1, 0.0, 1.0));
  });
}

Soup make_vase() {
  return revolved({{0, 0},
                   {.17, 0},
                   {.19, .01},
                   {.17, .06},
                   {.30, .25},
                   {.35, .50},
                   {.24, .68},
                   {.10, .76},
                   {.11, .90},
                   {.20, .99},
                   {.17, 1.01},
                   {.08, .90},
                   {.07, .72},
                   {0, .70}});
}

Soup make_bowl() {
  return revolved({{0, 0},
                   {.20, 0},
                   {.23, .005},
                   {.23, .035},
                   {.42, .12},
                   {.50, .30},
                   {.505, .36},
                   {.465, .36},
                   {.46, .29},
                   {.38, .14},
                   {.20, .06},
                   {0, .05}});
}

Soup make_knot() {
  const auto spine = [](double u) {
    const double radius = 2 + 0.9 * circle(3 * u).x;
    return glm::dvec3(radius * circle(2 * u), 1.1 * circle(3 * u).y);
  };
  return sheet(3 * around, around / 3, [&](double share, double v) {
    const double u = glm::fract(share);
    const glm::dvec3 along = spine(u + 1e-4) - spine(u - 1e-4);
    const glm::dvec3 side = glm::normalize(glm::cross(along, glm::dvec3(0, 0, 1)));
    const glm::dvec3 over = glm::normalize(glm::cross(side, along));
    return spine(u) + 0.62 * (circle(v).x * side + circle(v).y * over);
  });
}

/// Enneper's surface of order 2, from its Weierstrass form, cut off before it crosses itself.
Soup make_minimal() {
  return sheet(54, 9, [](double u, double v) {
    const std::complex<double> z = 1.12 * std::sqrt(v) * std::complex(circle(u).x, circle(u).y);
    const std::complex<double> z3 = z * z * z;
    const std::complex<double> across = std::conj(z) - z3 * z * z / 5.0;
    return glm::dvec3(across.real(), 2 * z3.real() / 3, across.imag());
  });
}

/// Adds a square slab about y, between two heights.
void add_slab(Soup& soup, double half_width, double bottom, double top) {
  const Soup slab = box(1, [&](const glm::dvec3& point) {
    return glm::dvec3(half_width * point.x, point.y < 0 ? bottom : top, half_width * point.z);
  });
  soup.corners.insert(soup.corners.end(), slab.corners.begin(), slab.corners.end());
  soup.uvs.insert(soup.uvs.end(), slab.uvs.begin(), slab.uvs.end());
}

/// A round base, shaft and capital, between two square slabs. A flute is a groove up the shaft.
Soup make_column() {
  constexpr int flutes = 16;
  constexpr int sides_of_a_flute = 3;
  struct Ring {
    double radius;
    double height;
    double flute_depth = 0;  ///< As a share of the radius.
  };
  const std::vector<Ring> rings{
      {.078, .030},      {.087, .039},      {.087, .050},      {.079, .059}, {.068, .063},  // Base
      {.064, .080, .11}, {.062, .400, .11}, {.052, .895, .11},                              // Shaft
      {.054, .908},      {.060, .914},      {.056, .922},      {.074, .945}, {.080, .964}};
  const int rows = static_cast<int>(rings.size()) - 1;
  Soup soup = sheet(flutes * sides_of_a_flute, rows, [&](double u, double v) {
    const Ring& ring = rings[static_cast<std::size_t>(std::lround(v * rows))];
    const double hollow = std::abs(circle(glm::fract(u) * flutes / 2).y);
    const double radius = ring.radius * (1 - ring.flute_depth * hollow);
    return glm::dvec3(radius * circle(u).x, ring.height, -radius * circle(u).y);
  });
  add_slab(soup, 0.092, 0, rings.front().height);
  add_slab(soup, 0.086, rings.back().height, 1);
  return soup;
}

Soup make_square() {
  return sheet(1, 1, [](double u, double v) { return glm::dvec3(u, v, 0); });
}

}  // namespace

Soup Shape::unit_soup() const {
  Soup loose = soup();
  const OwnUnits raw = OwnUnits().before(loose.bounds());
  loose.units = {-raw.centre / raw.size, 1 / raw.size};
  return loose;
}

Mesh Shape::make(Uvs uvs) const {
  Soup loose = soup();
  if (uvs == Uvs::ignored) loose.uvs.clear();
  Mesh mesh = make_mesh(loose, "shape");
  mesh.units = {};  // A shape has no other units to go back to.
  return mesh;
}

Mesh make_quad() { return Shape{"", "", make_square}.make(); }

const std::vector<Shape>& shapes() {
  static const std::vector<Shape> table{
      {"sphere", "The default", make_sphere},
      {"torus", "A ring about y", make_torus},
      {"cube", "Sharp edges", make_cube},
      {"block", "A cube with rounded edges", make_block},
      {"cylinder", "A log along y", make_cylinder},
      {"quad", "A square that fills the picture", make_square},
      {"vase", "A turned vase", make_vase},
      {"bowl", "A turned bowl", make_bowl},
      {"knot", "A trefoil knot", make_knot},
      {"minimal", "Enneper's minimal surface, in 918 faces", make_minimal},
      {"column", "A fluted column with a base and a capital", make_column},
  };
  return table;
}

}  // namespace ffnoise
