// The header of a saved atlas, which tells that it is one, and whole.
#pragma once

#include "atlas/store/words.hpp"

namespace ffnoise::store {

/// The signature, the version, the length of the whole, and the checksum of what follows them.
inline constexpr std::size_t header_size = 8 + 4 + 8 + 16;

/// With a right header in place of its first so many bytes.
std::vector<std::uint8_t> sealed(std::vector<std::uint8_t> bytes);

/// A reader that stands after the header. Throws InputError unless that is right.
Reader opened(const std::uint8_t* bytes, std::size_t size);

}  // namespace ffnoise::store
