#include "materials/text/text_file.hpp"

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "ffnoise/error.hpp"
#include "materials/text/unicode.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

using namespace std::string_view_literals;

/// Names are UTF-8, which only Windows has to be told.
std::filesystem::path system_path(const std::string& path) {
  try {
    return std::filesystem::u8path(path);
  } catch (const std::filesystem::filesystem_error&) {
    throw InputError(quote(path) + " is not UTF-8; give the file's name in UTF-8");
  }
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

void require_size(std::uintmax_t size, const std::string& path, std::size_t limit,
                  const std::string& limit_name) {
  if (size > limit)
    throw InputError(path + ": is over the limit of " + limit_name + "; make it smaller");
}

std::string read_file(const std::string& path, std::size_t limit, const std::string& limit_name) {
  const auto unreadable = [&] {
    return InputError(path + ": cannot be read: " + std::strerror(errno) +
                      "; check the path and its permissions");
  };
  std::error_code no_size;  // A pipe has none.
  const std::uintmax_t size = std::filesystem::file_size(system_path(path), no_size);
  if (!no_size) require_size(size, path, limit, limit_name);
  std::ifstream file(system_path(path), std::ios::binary);
  if (!file) throw unreadable();
  std::string bytes;
  if (!no_size) bytes.reserve(static_cast<std::size_t>(size));
  std::array<char, 65536> buffer{};
  while (file.read(buffer.data(), buffer.size()).gcount() > 0) {
    const auto count = static_cast<std::size_t>(file.gcount());
    require_size(bytes.size() + count, path, limit, limit_name);
    bytes.append(buffer.data(), count);
  }
  if (file.bad()) throw unreadable();
  return bytes;
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(system_path(path), ignored);
  return exists(status) && !is_directory(status);
}

std::string folder_of(const std::string& path) {
  return system_path(path).parent_path().u8string();
}

std::string path_from(const std::string& folder, const std::string& name) {
  // A caller who supplies the files gets the same names on every system.
  const bool as_it_is = folder.empty() || system_path(name).has_root_path();
  return as_it_is ? name : folder + (folder.back() == '/' ? "" : "/") + name;
}

std::string clean_text(std::string bytes, const std::string& path) {
  std::string text = to_utf8(std::move(bytes), path);
  while (starts_with(text, byte_order_mark)) text.erase(0, byte_order_mark.size());
  text.erase(text.find_last_not_of("\x1A\0"sv) + 1);  // DOS's end of file, and padding.
  unify_line_ends(text);
  return text;
}

}  // namespace ffnoise
