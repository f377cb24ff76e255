// Integer hashes. A seed means the same noise on every platform, so these never change.
#pragma once

#include <cstdint>

namespace ffnoise {

/// One step of SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number
/// Generators"): a bijection in which every input bit reaches every output bit.
/// It takes a 64-bit word, or a register of them.
template <class Words>
constexpr void scramble_in_place(Words& x) {
  x += 0x9e3779b97f4a7c15U;
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  x ^= x >> 31U;
}

constexpr std::uint64_t scramble(std::uint64_t x) {
  scramble_in_place(x);
  return x;
}

constexpr std::uint64_t hash_cell(std::uint64_t seed, std::int64_t x, std::int64_t y,
                                  std::int64_t z) {
  std::uint64_t hash = scramble(seed);
  hash = scramble(hash ^ static_cast<std::uint64_t>(x));
  hash = scramble(hash ^ static_cast<std::uint64_t>(y));
  return scramble(hash ^ static_cast<std::uint64_t>(z));
}

}  // namespace ffnoise
