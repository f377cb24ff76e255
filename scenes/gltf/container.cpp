#include "scenes/gltf/container.hpp"

#include "materials/text/words.hpp"
#include "scenes/meshes/binary.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {
namespace {

constexpr std::size_t file_header_size = 12;
constexpr std::size_t chunk_header_size = 8;  // Its length, then its type.

[[noreturn]] void fail_truncated(std::string_view file, const std::string& path) {
  mesh_fault(path, "the file is truncated at byte " + std::to_string(file.size()));
}

bool is_chunk(std::string_view file, std::size_t at, std::string_view type) {
  return at + chunk_header_size <= file.size() && starts_with(file.substr(at + 4), type);
}

std::string_view chunk_at(std::string_view file, std::size_t at, const std::string& path) {
  const std::size_t length = read_uint32(file, at);
  const std::string_view chunk = file.substr(at + chunk_header_size, length);
  if (length - chunk.size() > most_padding) fail_truncated(file, path);
  return chunk;
}

/// Chunks of other types are passed over.
std::optional<std::size_t> find_binary_chunk(std::string_view file, std::size_t at) {
  while (true) {
    for (std::size_t padded = at; padded <= at + most_padding; ++padded) {
      if (is_chunk(file, padded, "BIN")) return padded;
    }
    at = (at + most_padding) / 4 * 4;
    if (!is_chunk(file, at, "") || read_uint32(file, at) > file.size()) return std::nullopt;
    at += chunk_header_size + read_uint32(file, at);
  }
}

}  // namespace

Container open_container(std::string_view file, const std::string& path) {
  if (!starts_with(file, "glTF")) return {file, {}};
  if (!is_chunk(file, file_header_size, "")) fail_truncated(file, path);
  const std::string_view json = chunk_at(file, file_header_size, path);
  const std::size_t after = file_header_size + chunk_header_size + json.size();
  // Version 1 has zeros for that type, and then its bytes with no header.
  if (!is_chunk(file, file_header_size, "JSON")) return {json, file.substr(after)};
  if (const auto at = find_binary_chunk(file, after)) return {json, chunk_at(file, *at, path)};
  // The length of the whole is often miscounted, so it is asked only now.
  if (read_uint32(file, 8) > file.size() + most_padding) fail_truncated(file, path);
  return {json, {}};
}

}  // namespace ffnoise::gltf
