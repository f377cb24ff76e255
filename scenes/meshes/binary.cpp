#include "scenes/meshes/binary.hpp"

#include <cmath>
#include <cstring>

namespace ffnoise {
namespace {

template <class Real, class Bits>
double real_from(Bits bits) {
  Real real = 0;
  std::memcpy(&real, &bits, sizeof real);
  return real;
}

}  // namespace

double read_binary(std::string_view bytes, const BinaryType& type, ByteOrder order) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < type.size; ++i) {
    const char byte = bytes[order == ByteOrder::big ? i : type.size - 1 - i];
    bits = bits << 8U | static_cast<unsigned char>(byte);
  }
  if (type.storage == Storage::real) {
    return type.size == 4 ? real_from<float>(static_cast<std::uint32_t>(bits))
                          : real_from<double>(bits);
  }
  const auto range = static_cast<double>(std::uint64_t{1} << 8 * type.size);
  const auto number = static_cast<double>(bits);
  return type.storage == Storage::signed_integer && number >= range / 2 ? number - range : number;
}

std::uint32_t read_uint32(std::string_view bytes, std::size_t offset) {
  return static_cast<std::uint32_t>(
      read_binary(bytes.substr(offset), {4, Storage::unsigned_integer}));
}

void append_uint32(std::string& bytes, std::uint32_t value) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(value >> shift);
}

void append_float(std::string& bytes, float value) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  append_uint32(bytes, bits);
}

void append_binary(std::string& bytes, double value, const BinaryType& type) {
  if (type.storage == Storage::real) return append_float(bytes, static_cast<float>(value));
  const auto bits = static_cast<std::uint64_t>(std::llround(value));
  for (std::size_t i = 0; i < type.size; ++i) bytes += static_cast<char>(bits >> 8 * i);
}

}  // namespace ffnoise
