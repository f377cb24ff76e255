#include "scenes/meshes/prepare_stl.hpp"

#include <cmath>
#include <cstring>

#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/binary.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t title_size = 80;
constexpr std::size_t header_size = title_size + 4;
constexpr std::size_t normal_size = 12;
constexpr std::size_t facet_size = 50;

Prepared to_binary(const std::vector<glm::dvec3>& corners) {
  Box bounds;
  for (const glm::dvec3& corner : corners) bounds.include(corner);
  std::string bytes(title_size, '\0');
  append_uint32(bytes, static_cast<std::uint32_t>(corners.size() / 3));
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (i % 3 == 0) bytes.append(normal_size, '\0');
    const glm::vec3 corner(to_unit_size(corners[i], bounds));
    for (int axis = 0; axis < 3; ++axis) append_float(bytes, corner[axis]);
    if (i % 3 == 2) bytes.append(2, '\0');
  }
  return {std::move(bytes), OwnUnits().before(bounds)};
}

Prepared from_text(const std::string& text, const std::string& path) {
  std::vector<glm::dvec3> corners;
  std::size_t facets = 0;
  std::string keyword;
  WordLines lines(text, path);
  while (lines.next()) {
    keyword = lower_case(lines.words()[0]);
    if (keyword == "vertex")
      corners.emplace_back(lines.number(1), lines.number(2), lines.number(3));
    if (keyword != "endfacet") continue;
    if (corners.size() != 3 * ++facets) lines.fail("the facet does not have three vertices");
    require_triangle_limit(facets, path);
  }
  if (keyword.substr(0, 3) != "end" || keyword == "endloop" || keyword == "endfacet" ||
      corners.size() != 3 * facets) {
    lines.fail("the file is truncated: it has no endsolid");
  }
  if (facets == 0) mesh_fault(path, "it has no triangles");
  return to_binary(corners);
}

/// A binary file may start with "solid" too, but its count has a zero byte and its title no facet.
bool is_text(std::string_view bytes) {
  std::string start;
  for (const char byte : bytes.substr(0, 4096)) {
    if (byte != '\0') start += byte;
  }
  start = lower_case(start);
  const bool has_words =
      start.find("vertex") != std::string::npos || start.find("endsolid") != std::string::npos;
  return start.find("solid") != std::string::npos &&
         (has_words || bytes.find('\0') == std::string_view::npos);
}

}  // namespace

Prepared prepare_stl(std::string bytes, const std::string& path, Uvs /*uvs*/) {
  const std::size_t facets = bytes.size() < header_size ? 0 : read_uint32(bytes, title_size);
  const std::size_t size = header_size + facets * facet_size;
  if (bytes.size() != size && is_text(bytes))
    return from_text(clean_text(std::move(bytes), path), path);
  require_triangle_limit(facets, path);
  if (bytes.size() < size) {
    mesh_fault(path, "the file is truncated at byte " + std::to_string(bytes.size()) + " of " +
                         std::to_string(size));
  }
  if (facets == 0) mesh_fault(path, "it has no triangles");
  bytes.resize(size);
  std::memset(bytes.data(), 0, title_size);
  for (std::size_t at = header_size; at < size; at += facet_size)
    std::memset(&bytes[at], 0, normal_size);
  return {std::move(bytes)};
}

}  // namespace ffnoise
