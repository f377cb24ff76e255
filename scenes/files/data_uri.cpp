#include "scenes/files/data_uri.hpp"

namespace ffnoise {
namespace {

constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

std::string data_uri(std::string_view type, std::string_view bytes) {
  std::string text = "data:" + std::string(type) + ";base64,";
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    unsigned group = 0;
    for (std::size_t k = i; k < i + 3; ++k)
      group = group << 8U | (k < bytes.size() ? static_cast<unsigned char>(bytes[k]) : 0U);
    for (unsigned k = 0; k < 4; ++k)
      text += i + k <= bytes.size() ? base64_digits[group >> (18 - 6 * k) & 63U] : '=';
  }
  return text;
}

std::optional<std::string> from_base64(std::string_view text) {
  std::string bytes;
  std::size_t group = 0;
  unsigned bits = 0;
  for (const char letter : text) {
    if (letter == '=') bits = 0;
    if (letter == '=' || static_cast<unsigned char>(letter) <= ' ') continue;
    const char usual = letter == '-' ? '+' : letter == '_' ? '/' : letter;
    const std::size_t digit = base64_digits.find(usual);
    if (digit == std::string_view::npos) return std::nullopt;
    group = group << 6U | digit;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes += static_cast<char>(group >> bits & 255U);
  }
  return bytes;
}

}  // namespace ffnoise
