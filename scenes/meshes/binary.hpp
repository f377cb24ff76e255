// Numbers as binary mesh files hold them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ffnoise {

enum class Storage { signed_integer, unsigned_integer, real };
enum class ByteOrder { little, big };

struct BinaryType {
  std::size_t size;  ///< In bytes.
  Storage storage;
};

/// The number at the start of `bytes`, which must be there.
double read_binary(std::string_view bytes, const BinaryType& type,
                   ByteOrder order = ByteOrder::little);

/// The little-endian number in four bytes at `offset`, which must be there.
std::uint32_t read_uint32(std::string_view bytes, std::size_t offset);

/// These write four little-endian bytes.
void append_uint32(std::string& bytes, std::uint32_t value);
void append_float(std::string& bytes, float value);
/// As a float, or as an integer of up to four bytes, which must be able to hold it.
void append_binary(std::string& bytes, double value, const BinaryType& type);

}  // namespace ffnoise
