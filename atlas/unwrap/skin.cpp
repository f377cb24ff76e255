#include "atlas/unwrap/skin.hpp"

namespace ffnoise {
namespace {

/// Of the diagonal. Across a thinner triangle a double could not tell one side from the other.
constexpr double least_height = 1e-9;

glm::dvec3 twice_area(const std::vector<glm::dvec3>& points, const std::uint32_t* corners) {
  const glm::dvec3& start = points[corners[0]];
  return glm::cross(points[corners[1]] - start, points[corners[2]] - start);
}

Indices weld_within_groups(const RestMesh& mesh, std::vector<glm::dvec3>& points) {
  if (mesh.groups.empty()) return weld(mesh.points, points);
  std::vector<glm::dvec4> places;
  places.reserve(mesh.points.size());
  for (std::size_t i = 0; i < mesh.points.size(); ++i)
    places.emplace_back(mesh.points[i], mesh.groups[i]);
  std::vector<glm::dvec4> different;
  Indices numbers = weld(places, different);
  points.assign(different.begin(), different.end());
  return numbers;
}

}  // namespace

Skin::Skin(const RestMesh& mesh) : point_of(weld_within_groups(mesh, points)) {
  Box bounds;
  for (const glm::dvec3& point : points) bounds.include(point);
  diagonal = points.empty() ? 0 : glm::length(bounds.size());

  Indices welded;
  for (const std::uint32_t corner : mesh.corners) welded.push_back(point_of[corner]);
  const Indices originals = first_of_doubles(welded);
  for (std::size_t triangle = 0; triangle < originals.size(); ++triangle) {
    const std::uint32_t* three = &welded[3 * triangle];
    const double length = glm::distance(points[three[0]], points[three[1]]) +
                          glm::distance(points[three[0]], points[three[2]]);
    if (originals[triangle] != triangle) {
      face_of.push_back(face_of[originals[triangle]]);
    } else if (glm::length(twice_area(points, three)) > least_height * diagonal * length) {
      face_of.push_back(static_cast<std::uint32_t>(corners.size() / 3));
      corners.insert(corners.end(), three, three + 3);
    } else {
      face_of.push_back(nothing);
    }
  }

  wind_alike(corners);
  twins = twin_edges(corners);
  for (std::uint32_t corner = 0; corner < twins.size(); ++corner) {
    // A Moebius strip cannot be wound alike all the way round.
    if (twins[corner] != nothing && corners[twins[corner]] == corners[corner])
      twins[corner] = nothing;
  }
  for (std::uint32_t first = 0; first < corners.size(); first += 3) {
    const glm::dvec3 normal = twice_area(points, &corners[first]);
    normals.push_back(glm::normalize(normal));
    middles.push_back((point_at(first) + point_at(first + 1) + point_at(first + 2)) / 3.0);
    area += areas.emplace_back(glm::length(normal) / 2);
  }
}

}  // namespace ffnoise
