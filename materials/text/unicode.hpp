// From the encodings that editors save in to UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace ffnoise {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
inline constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

inline bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 128; }
/// In UTF-8 a character's later bytes start with 10.
inline bool continues_a_character(char byte) { return static_cast<unsigned char>(byte) >> 6U == 2; }

/// From UTF-8, -16 or -32. In the first, each byte that is not valid becomes the replacement
/// character; in the others it throws InputError, which starts with `path`.
std::string to_utf8(std::string bytes, const std::string& path);

}  // namespace ffnoise
