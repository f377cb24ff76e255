#include "atlas/unwrap/flatten.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace ffnoise {
namespace {

constexpr int least_rounds = 2;
constexpr int most_rounds = 10;
/// A sliver's cotangents would make the equations stiff, and an obtuse angle's is negative.
constexpr double least_weight = 0.05;
constexpr double most_weight = 10;
constexpr double mild_strain = 0.3;
constexpr double stiffening = 2;

/// The face's own shape, in a plane.
std::array<glm::dvec2, 3> shape_of(const Skin& skin, std::uint32_t face) {
  const glm::dvec3 base = skin.point_at(3 * face + 1) - skin.point_at(3 * face);
  const glm::dvec3 side = skin.point_at(3 * face + 2) - skin.point_at(3 * face);
  const double length = glm::length(base);
  return {{{0, 0}, {length, 0}, glm::dvec2(glm::dot(base, side), 2 * skin.areas[face]) / length}};
}

glm::dvec2 stretch_by(const glm::dmat2& map) {
  // A 2 x 2 matrix is a scaled rotation plus a scaled mirror.
  const double rotation = glm::length(glm::dvec2(map[0].x + map[1].y, map[0].y - map[1].x)) / 2;
  const double mirror = glm::length(glm::dvec2(map[0].x - map[1].y, map[0].y + map[1].x)) / 2;
  return {rotation - mirror, rotation + mirror};
}

/// One edge of one face, which pulls its ends towards being `way` apart, rotated as the face is.
struct Spring {
  std::uint32_t from, to;
  double weight;
  glm::dvec2 way;
};

using Vectors = std::vector<glm::dvec2>;

/// The pull on each point, with each face rotated to suit its springs best.
Vectors pulls_on(const Vectors& points, const std::vector<Spring>& springs) {
  Vectors pulls(points.size(), glm::dvec2(0));
  for (const Spring* face = springs.data(); face != springs.data() + springs.size(); face += 3) {
    glm::dvec2 rotation(1e-150, 0);
    for (const Spring* s = face; s != face + 3; ++s)
      rotation += s->weight * rotated(points[s->to] - points[s->from], {s->way.x, -s->way.y});
    rotation = glm::normalize(rotation);
    for (const Spring* s = face; s != face + 3; ++s) {
      const glm::dvec2 pull =
          s->weight * (rotated(s->way, rotation) - points[s->to] + points[s->from]);
      pulls[s->to] += pull;
      pulls[s->from] -= pull;
    }
  }
  return pulls;
}

/// A face that is far from its shape pulls harder in the next round, so that its neighbours share
/// the strain and it need not be cut out. Says whether there was one.
bool stiffen_the_strained(const Vectors& points, std::vector<Spring>& springs) {
  bool found = false;
  for (Spring* face = springs.data(); face != springs.data() + springs.size(); face += 3) {
    const auto now = [&](const Spring& s) { return points[s.to] - points[s.from]; };
    const glm::dvec2 stretch = stretch_by(glm::dmat2(now(face[0]), now(face[1])) *
                                          glm::inverse(glm::dmat2(face[0].way, face[1].way)));
    if (stretch.x > 1 - mild_strain && stretch.y < 1 + mild_strain) continue;
    for (Spring* s = face; s != face + 3; ++s) s->weight *= stiffening;
    found = true;
  }
  return found;
}

/// Steps of the conjugate gradient method towards where those pulls are balanced.
void yield_to(Vectors pulls, const std::vector<Spring>& springs, int steps, Vectors& points) {
  std::vector<double> stiffness(points.size());
  for (const Spring& spring : springs) {
    stiffness[spring.from] += spring.weight;
    stiffness[spring.to] += spring.weight;
  }
  Vectors way(points.size(), glm::dvec2(0));
  Vectors answer(points.size());
  for (double before = 1, first = 0; steps-- > 0;) {
    double left = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
      left += glm::dot(pulls[i], pulls[i]) / stiffness[i];
    first = std::max(first, left);
    if (left <= 1e-8 * first) return;
    const double kept = left / std::exchange(before, left);
    for (std::size_t i = 0; i < points.size(); ++i) {
      way[i] = pulls[i] / stiffness[i] + kept * way[i];
      answer[i] = glm::dvec2(0);
    }
    double curvature = 0;
    for (const Spring& spring : springs) {
      const glm::dvec2 change = way[spring.to] - way[spring.from];
      answer[spring.to] += spring.weight * change;
      answer[spring.from] -= spring.weight * change;
      curvature += spring.weight * glm::dot(change, change);
    }
    if (!(curvature > 0)) return;
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i] += left / curvature * way[i];
      pulls[i] -= left / curvature * answer[i];
    }
  }
}

}  // namespace

void project(const Skin& skin, const Region& region, Places& places) {
  const glm::dvec3& axis = region.axis;
  const glm::dvec3 up = std::abs(axis.y) < 0.9 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, -1);
  const glm::dvec3 across = glm::normalize(glm::cross(up, axis));
  const glm::dmat2x3 frame(across, glm::cross(axis, across));
  const glm::dvec3& origin = skin.middles[region.faces[0]];
  for (const std::uint32_t face : region.faces) {
    for (const std::uint32_t corner : corners_of(face))
      places[corner] = (skin.point_at(corner) - origin) * frame;
  }
}

void relax(const Skin& skin, const Indices& faces, Places& places) {
  const auto is_true = [&](std::uint32_t face) { return stretch_of(skin, face, places).x > 0.999; };
  if (std::all_of(faces.begin(), faces.end(), is_true)) return;

  std::unordered_map<std::uint32_t, std::uint32_t> numbers(faces.size());
  Vectors points;
  const auto number_at = [&](std::uint32_t corner) {
    const auto [entry, is_new] = numbers.try_emplace(skin.corners[corner], points.size());
    if (is_new) points.push_back(places[corner]);
    return entry->second;
  };
  std::vector<Spring> springs;
  for (const std::uint32_t face : faces) {
    const std::array<glm::dvec2, 3> shape = shape_of(skin, face);
    for (const std::uint32_t corner : corners_of(face)) {
      const glm::dvec2& from = shape[corner % 3];
      const glm::dvec2& to = shape[(corner + 1) % 3];
      const glm::dvec2& opposite = shape[(corner + 2) % 3];
      const double cotangent = glm::dot(from - opposite, to - opposite) / (2 * skin.areas[face]);
      springs.push_back({number_at(corner), number_at(next_corner(corner)),
                         glm::clamp(cotangent, least_weight, most_weight), to - from});
    }
  }
  // A step carries a pull one edge further, so a wider region needs more of them.
  const int steps = glm::clamp(static_cast<int>(std::sqrt(points.size())) / 4, 10, 40);
  for (int round = 0; round < most_rounds; ++round) {
    if (round >= least_rounds && !stiffen_the_strained(points, springs)) break;
    yield_to(pulls_on(points, springs), springs, steps, points);
  }
  auto spring = springs.begin();
  for (const std::uint32_t face : faces) {
    for (const std::uint32_t corner : corners_of(face)) places[corner] = points[spring++->from];
  }
}

glm::dvec2 stretch_of(const Skin& skin, std::uint32_t face, const Places& places) {
  const std::array<glm::dvec2, 3> shape = shape_of(skin, face);
  const auto [a, b, c] = corners_of(face);
  const glm::dmat2 map = glm::dmat2(places[b] - places[a], places[c] - places[a]) *
                         glm::inverse(glm::dmat2(shape[1], shape[2]));
  return stretch_by(map);
}

}  // namespace ffnoise
