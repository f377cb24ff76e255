#include "scenes/files/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <numeric>

#include "ffnoise/error.hpp"

namespace ffnoise {
namespace {

using namespace std::string_view_literals;

bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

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

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t swapped = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({swapped, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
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

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::optional<double> parse_number(std::string_view word) {
  if (starts_with(word, "+")) word.remove_prefix(1);
  std::string with_point;
  if (const std::size_t comma = word.find(',');
      comma != std::string_view::npos && comma + 1 < word.size()) {
    with_point = word;
    with_point[comma] = '.';
    word = with_point;
  }
  double number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
  return number;
}

std::string quote(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 60);
  const auto within_character = [](char byte) {
    return (static_cast<unsigned char>(byte) >> 6U) == 2;
  };
  while (shown > 0 && shown < text.size() && within_character(text[shown])) --shown;
  std::string inside(text.substr(0, shown));
  std::replace(inside.begin(), inside.end(), '\0', '?');
  return "\"" + inside + (shown < text.size() ? "...\"" : "\"");
}

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string wanted = lower_case(word.substr(0, 60));
  // A shortened name, such as "freq", is nearer than its count of edits says.
  const auto distance = [&](const std::string& candidate) {
    return wanted.size() > 2 && starts_with(candidate, wanted) ? 0
                                                               : edit_distance(wanted, candidate);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

std::string one_of(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? " or " : ", ";
    text += names[i];
  }
  return text;
}

}  // namespace ffnoise
