#include "tests/support/gltf_file.hpp"

namespace ffnoise::testing {
namespace {

std::string add_to(std::vector<std::string>& list, const std::string& members) {
  list.push_back("{" + members + "}");
  return std::to_string(list.size() - 1);
}

std::string json_list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ",\n") + item;
  return "[" + text + "]";
}

std::string padded_with(std::string bytes, char filling) {
  bytes.resize((bytes.size() + 3) / 4 * 4, filling);
  return bytes;
}

}  // namespace

std::string GltfFile::append(const std::string& bytes) {
  const std::size_t offset = buffer_.size();
  buffer_ += padded_with(bytes, '\0');
  return "'buffer': 0, 'byteOffset': " + std::to_string(offset) +
         ", 'byteLength': " + std::to_string(bytes.size());
}

std::string GltfFile::view(const std::string& bytes, const std::string& more) {
  return add_to(views_, append(bytes) + more);
}

std::string GltfFile::packed_view(const std::string& bytes, const std::string& members) {
  return add_to(views_, "'buffer': 1, 'extensions': {'EXT_meshopt_compression': {" + append(bytes) +
                            ", " + members + "}}");
}

std::string GltfFile::accessor(const std::string& members) { return add_to(accessors_, members); }

std::string GltfFile::layout(int gl_type, int components, std::size_t count) {
  const std::string type = components == 1    ? "SCALAR"
                           : components == 16 ? "MAT4"
                                              : "VEC" + std::to_string(components);
  return "'componentType': " + std::to_string(gl_type) + ", 'type': '" + type +
         "', 'count': " + std::to_string(count);
}

std::string GltfFile::json(const std::string& members, const std::string& uri) const {
  const std::string buffer = (uri.empty() ? "" : "'uri': '" + uri + "', ") +
                             "'byteLength': " + std::to_string(buffer_.size());
  return replaced("{'asset': {'version': '2.0'},\n" + members + ",\n'accessors': " +
                      json_list(accessors_) + ",\n'bufferViews': " + json_list(views_) +
                      ",\n'buffers': [{" + buffer + "}, {'byteLength': 9999}]}",
                  "'", "\"");
}

std::string GltfFile::glb(const std::string& members) const {
  return glb_of(glb_chunk("JSON", padded_with(json(members), ' ')) + glb_chunk("BIN", buffer_));
}

std::string glb_chunk(const char* type, const std::string& bytes) {
  return bytes_of<std::uint32_t>(bytes.size()) + std::string(type, 4) + bytes;
}

std::string glb_of(const std::string& chunks, std::uint32_t version) {
  return "glTF" + bytes_of(version) + bytes_of<std::uint32_t>(12 + chunks.size()) + chunks;
}

std::string lone_mesh(const std::string& primitive, const std::string& of_node) {
  return "'meshes': [{'primitives': [{" + primitive + "}]}], 'nodes': [{'mesh': 0" + of_node + "}]";
}

Soup soup_of(const std::string& bytes, Uvs uvs) {
  return read_soup(Scratch().write("t.glb", bytes), uvs);
}

void check_corners(const PointList& seen, const PointList& expected, double tolerance) {
  BOOST_REQUIRE_EQUAL(seen.size(), expected.size());
  for (std::size_t i = 0; i < seen.size(); ++i) {
    BOOST_TEST_INFO("corner " << i << " is at " << seen[i].x << ", " << seen[i].y << ", "
                              << seen[i].z);
    CHECK_NEAR(glm::distance(seen[i], expected[i]), 0, tolerance);
  }
}

}  // namespace ffnoise::testing
