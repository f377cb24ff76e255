// From loose triangles to a mesh that is ready to draw.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "core/space.hpp"
#include "ffnoise/renderer.hpp"

namespace ffnoise {

/// A mesh is brought to this size in its material.
inline const Box unit_cube{glm::dvec3(-0.5), glm::dvec3(0.5)};

/// Takes a mesh of unit size back to where its file had it.
struct OwnUnits {
  glm::dvec3 centre{0};
  double size = 1;

  /// The same, for a mesh that lay in `bounds` and has been brought to unit size again.
  [[nodiscard]] OwnUnits before(const Box& bounds) const {
    return {centre + size * (bounds.low / 2.0 + bounds.high / 2.0), size * largest(bounds.size())};
  }
};

/// Centred, with its longest side one unit. Each triangle winds anticlockwise about its normals.
struct Mesh {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
  std::vector<std::uint32_t> indices;
  OwnUnits units{};
  std::vector<glm::vec2> uvs{};  ///< One for each vertex, or none.
  /// Where each vertex lies in the material, if it has been moved from there.
  std::vector<glm::vec3> coordinates{};
  std::vector<std::string> lost{}, libraries{};  ///< As in Soup.
  bool had_doubles = false;  ///< Of faces that lay on each other, only the first is here.

  [[nodiscard]] Triangles triangles() const;
  [[nodiscard]] Box bounds() const;
};

/// What a file calls some of its faces. Any of these may be empty.
struct FaceNames {
  std::string material;
  std::string object{};
  std::string group{};

  [[nodiscard]] const std::string& label() const { return material.empty() ? object : material; }
  bool operator<(const FaceNames& other) const {
    return std::tie(material, object, group) < std::tie(other.material, other.object, other.group);
  }
};

/// Three corners for each triangle, in any units and either winding.
struct Soup {
  std::vector<glm::dvec3> corners;
  std::vector<glm::vec3> normals;  ///< One for each corner, which is 0 if it has none; or none.
  std::vector<glm::vec2> uvs{};    ///< One for each corner, or none. v runs up the picture.
  OwnUnits units{};
  /// If UVs are wanted: the corners at which a part starts, such as a material's faces, and its
  /// names.
  std::map<std::size_t, FaceNames> parts{};
  /// What its file has that one mesh cannot hold, such as `the nodes "frame" and "door"`.
  std::vector<std::string> lost{};
  std::vector<std::string> unread{};     ///< What is lost even if its parts are kept apart.
  std::vector<std::string> libraries{};  ///< The `mtllib` lines of an OBJ file.

  [[nodiscard]] Box bounds() const;
};

/// Joins corners that meet, and makes missing normals: smooth, except across a sharp edge.
/// A vertex is split where its corners have different UVs.
/// Throws InputError, under `name`, if no triangle has any area.
Mesh make_mesh(const Soup& soup, const std::string& name);
/// The same for a part of a whole that lies in `bounds`, and that is brought to unit size. The mesh
/// is empty if no triangle has any area.
Mesh mesh_within(const Soup& soup, const Box& bounds);

Mesh stretched(Mesh mesh, const glm::dvec3& scale);

/// The map that centres `bounds` and makes its longest side one unit.
glm::dvec3 to_unit_size(const glm::dvec3& point, const Box& bounds);

/// Of the triangle with these corners. It has unit length, or is zero if there is no area.
glm::dvec3 normal_of_face(const glm::dvec3* three);

/// Whether all are finite, and not all are the zeros that stand for none.
bool are_usable(const std::vector<glm::vec2>& uvs);

[[noreturn]] void fail_with_no_area(const std::string& name);
/// Throws InputError past ten million.
void require_triangle_limit(std::size_t triangles, const std::string& name);

}  // namespace ffnoise
