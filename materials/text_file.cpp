#include "materials/text_file.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "ffnoise/error.hpp"
#include "materials/unicode.hpp"
#include "materials/words.hpp"

namespace ffnoise {
namespace {

using namespace std::string_view_literals;

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string read_file(const std::string& path, std::size_t limit, const std::string& limit_name) {
  const auto fail = [&](const std::string& problem) { throw InputError(path + ": " + problem); };
  const std::string too_large = "is over the limit of " + limit_name + "; make it smaller";
  const auto unreadable = [] {
    return std::string("cannot be read: ") + std::strerror(errno) +
           "; check the path and its permissions";
  };
  std::error_code no_size;  // A pipe has none.
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  if (!no_size && size > limit) fail(too_large);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) fail(unreadable());
  std::string bytes;
  if (!no_size) bytes.reserve(static_cast<std::size_t>(size));
  std::array<char, 65536> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    if (bytes.size() + count > limit) fail(too_large);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file.get()) != 0) fail(unreadable());
  return bytes;
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored);
}

std::string clean_text(std::string bytes, const std::string& path) {
  std::string text = to_utf8(std::move(bytes), path);
  const std::string_view byte_order_mark = "\xEF\xBB\xBF";
  while (starts_with(text, byte_order_mark)) text.erase(0, byte_order_mark.size());
  text.erase(text.find_last_not_of("\x1A\0"sv) + 1);  // DOS's end of file, and padding.
  unify_line_ends(text);
  return text;
}

}  // namespace ffnoise
