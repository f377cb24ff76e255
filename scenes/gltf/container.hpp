// The two parts of a glTF file: JSON and, in a binary one, the bytes after it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ffnoise::gltf {

struct Container {
  std::string_view json;
  std::optional<std::string_view> binary;
};

/// Chunks should be padded to four bytes. Exporters leave that out, or count it and do not write
/// it.
inline constexpr std::size_t most_padding = 3;

/// The bytes say which kind of file it is, and not its name. Throws InputError.
Container open_container(std::string_view file, const std::string& path);

}  // namespace ffnoise::gltf
