// Reading files as people and their editors save them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace ffnoise {

/// Throws InputError if a file's size is over `limit`, which `limit_name` names.
void require_size(std::uintmax_t size, const std::string& path, std::size_t limit,
                  const std::string& limit_name);

/// Throws InputError for that, and if the file cannot be read.
std::string read_file(const std::string& path, std::size_t limit, const std::string& limit_name);

/// Whether `path` names something to read; a folder does not.
bool is_file(const std::string& path);

std::string folder_of(const std::string& path);
/// A name that may be relative to the folder.
std::string path_from(const std::string& folder, const std::string& name);

/// UTF-8 with \n line ends, from UTF-8, -16 or -32 with or without a byte-order mark. Bytes of some
/// other code page become U+FFFD, which is harmless in a comment and is refused in a name.
std::string clean_text(std::string bytes, const std::string& path);

}  // namespace ffnoise
