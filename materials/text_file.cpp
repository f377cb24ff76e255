#include "materials/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "ffnoise/error.hpp"
#include "materials/words.hpp"

namespace ffnoise {
namespace {

using namespace std::string_view_literals;

/// Without a byte-order mark, a first character in ASCII gives the encoding away by its zeros.
const char* encoding_of(std::string_view bytes) {
  if (bytes.size() < 2) return "UTF-8";
  if (starts_with(bytes, "\xFF\xFE\0\0"sv) || bytes.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
  if (starts_with(bytes, "\0\0"sv)) return "UTF-32BE";
  if (starts_with(bytes, "\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (starts_with(bytes, "\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return "UTF-8";
}

std::string to_utf8(std::string& bytes, const char* encoding, const std::string& path) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error(path + ": this system cannot read " + encoding + "; save the file as UTF-8");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  std::array<char, 4096> buffer{};
  while (input_left > 0) {
    char* output = buffer.data();
    std::size_t output_left = buffer.size();
    const bool stopped = iconv(converter.get(), &input, &input_left, &output, &output_left) ==
                             static_cast<std::size_t>(-1) &&
                         errno != E2BIG;
    text.append(buffer.data(), output);
    if (!stopped) continue;
    if (encoding != "UTF-8"sv) {
      throw InputError(path + ": byte " + std::to_string(bytes.size() - input_left) +
                       " is not valid " + encoding +
                       " text; the file may be cut short or not be text. Save it again as UTF-8");
    }
    text.append(replacement_character);
    ++input;
    --input_left;
  }
  return text;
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
  const char* encoding = encoding_of(bytes);
  const bool ascii = encoding == "UTF-8"sv &&
                     std::all_of(bytes.begin(), bytes.end(),
                                 [](char byte) { return static_cast<unsigned char>(byte) < 128; });
  std::string text = ascii ? std::move(bytes) : to_utf8(bytes, encoding, path);
  const std::string_view byte_order_mark = "\xEF\xBB\xBF";
  while (starts_with(text, byte_order_mark)) text.erase(0, byte_order_mark.size());
  text.erase(text.find_last_not_of("\x1A\0"sv) + 1);  // DOS's end of file, and padding.
  unify_line_ends(text);
  return text;
}

}  // namespace ffnoise
