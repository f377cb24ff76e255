// Builds small glTF files. JSON is written with ' for ", which is easier to read in a test.
#pragma once

#include <vector>

#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/testing.hpp"

namespace ffnoise::testing {

using PointList = std::vector<glm::dvec3>;

// Each function that adds something returns its number, as text.
class GltfFile {
 public:
  // `more` is further members, each after a comma.
  std::string view(const std::string& bytes, const std::string& more = "");
  // Of bytes that EXT_meshopt_compression unpacks; the plain ones are not in the file.
  std::string packed_view(const std::string& bytes, const std::string& members);
  std::string accessor(const std::string& members);

  template <class Number>
  std::string array(const std::vector<Number>& numbers, int components,
                    const std::string& more = "") {
    // GL_BYTE and GL_UNSIGNED_BYTE are 5120 and 5121; the shorts and the ints follow.
    const int of_integer = 5120 + sizeof(Number) / 2 * 2 + std::is_unsigned_v<Number>;
    const int gl_type = std::is_same_v<Number, float> ? 5126 : of_integer;
    const std::string bytes(reinterpret_cast<const char*>(numbers.data()),
                            numbers.size() * sizeof(Number));
    return accessor("'bufferView': " + view(bytes) + ", " +
                    layout(gl_type, components, numbers.size() / components) + more);
  }

  static std::string layout(int gl_type, int components, std::size_t count);

  // `members` has the meshes and nodes. With a `uri`, the buffer is said to be there.
  [[nodiscard]] std::string json(const std::string& members, const std::string& uri = "") const;
  [[nodiscard]] std::string glb(const std::string& members) const;
  [[nodiscard]] const std::string& buffer() const { return buffer_; }

 private:
  std::string append(const std::string& bytes);

  std::string buffer_;
  std::vector<std::string> views_;
  std::vector<std::string> accessors_;
};

// A chunk of a binary file, with no padding added.
std::string glb_chunk(const char* type, const std::string& bytes);
std::string glb_of(const std::string& chunks, std::uint32_t version = 2);

// A mesh with one primitive, on one node.
std::string lone_mesh(const std::string& primitive, const std::string& of_node = "");

Soup soup_of(const std::string& bytes, Uvs uvs = Uvs::ignored);
void check_corners(const PointList& seen, const PointList& expected, double tolerance = 1e-6);

}  // namespace ffnoise::testing
