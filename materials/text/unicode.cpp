#include "materials/text/unicode.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "ffnoise/error.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

struct Encoding {
  std::string_view name;
  std::size_t width;  ///< Of a code unit, in bytes.
  bool big_endian = false;
};

struct Character {
  char32_t code;
  std::size_t bytes;
};

/// The first code point that takes one, two, three and four bytes of UTF-8.
constexpr std::array<char32_t, 4> first_of_length{0, 0x80, 0x800, 0x10000};

/// Without a byte-order mark, a first character in ASCII gives the encoding away by its zeros.
Encoding encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 2) return {"UTF-8", 1};
  if (starts_with(bytes, "\xFF\xFE\0\0"sv) || bytes.substr(1, 3) == "\0\0\0"sv)
    return {"UTF-32LE", 4};
  if (starts_with(bytes, "\0\0"sv)) return {"UTF-32BE", 4, true};
  if (starts_with(bytes, "\xFF\xFE") || bytes[1] == '\0') return {"UTF-16LE", 2};
  if (starts_with(bytes, "\xFE\xFF") || bytes[0] == '\0') return {"UTF-16BE", 2, true};
  return {"UTF-8", 1};
}

/// Past the end it is a value that no text has.
char32_t code_unit(std::string_view bytes, std::size_t number, const Encoding& encoding) {
  if ((number + 1) * encoding.width > bytes.size()) return ~char32_t{0};
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    const std::size_t place = encoding.big_endian ? i : encoding.width - 1 - i;
    unit = unit << 8U | static_cast<unsigned char>(bytes[number * encoding.width + place]);
  }
  return unit;
}

std::optional<Character> checked_character(char32_t code, std::size_t bytes) {
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return surrogate || code > 0x10FFFF ? std::nullopt : std::optional(Character{code, bytes});
}

std::optional<Character> first_character(std::string_view bytes, const Encoding& encoding) {
  const auto unit = [&](std::size_t number) { return code_unit(bytes, number, encoding); };
  if (encoding.width == 2 && unit(0) >> 10U == 0xD800 >> 10U && unit(1) >> 10U == 0xDC00 >> 10U)
    return Character{0x10000 + ((unit(0) & 0x3FFU) << 10U | (unit(1) & 0x3FFU)), 4};
  if (encoding.width > 1 || unit(0) < 0x80) return checked_character(unit(0), encoding.width);
  // In UTF-8 the first byte's leading ones count the bytes, and the others start with 10.
  if (unit(0) < 0xC0 || unit(0) >= 0xF8) return std::nullopt;
  const std::size_t length = unit(0) < 0xE0 ? 2 : unit(0) < 0xF0 ? 3 : 4;
  char32_t code = unit(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (unit(i) >> 6U != 2) return std::nullopt;
    code = code << 6U | (unit(i) & 0x3FU);
  }
  return code < first_of_length[length - 1] ? std::nullopt : checked_character(code, length);
}

void append_utf8(std::string& text, char32_t code) {
  unsigned more = 3;
  while (code < first_of_length[more]) --more;
  constexpr std::array<char32_t, 4> first_bits{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(first_bits[more] | code >> (6 * more));
  while (more-- > 0) text += static_cast<char>(0x80U | (code >> (6 * more) & 0x3FU));
}

}  // namespace

std::string to_utf8(std::string bytes, const std::string& path) {
  const Encoding encoding = encoding_of(bytes);
  if (encoding.width == 1 && std::all_of(bytes.begin(), bytes.end(), is_ascii)) return bytes;
  std::string text;
  for (std::size_t at = 0; at < bytes.size();) {
    if (const auto character = first_character(std::string_view(bytes).substr(at), encoding)) {
      append_utf8(text, character->code);
      at += character->bytes;
    } else if (encoding.width == 1) {
      text.append(replacement_character);
      ++at;
    } else {
      throw InputError(path + ": byte " + std::to_string(at) + " is not valid " +
                       std::string(encoding.name) +
                       " text; the file may be cut short or not be text. Save it again as UTF-8");
    }
  }
  return text;
}

}  // namespace ffnoise
