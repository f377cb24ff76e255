// The linear congruential generator of Frisvad and Wyvill, "Fast High-Quality Noise", section 4:
// x' = 3125 x + 49 modulo 2^32, from x = 1.
#pragma once

#include <cstdint>

namespace ffnoise {

class Generator {
 public:
  /// As after `index` steps, in one round for each bit of it: a step is an affine map, and a map
  /// that is applied to itself takes twice as many steps.
  explicit Generator(std::uint32_t index) {
    std::uint32_t a = multiplier;
    std::uint32_t c = increment;
    for (; index != 0; index >>= 1U) {
      if ((index & 1U) != 0) state_ = a * state_ + c;
      c += a * c;
      a *= a;
    }
  }

  /// From 0 to 1.
  double next() {
    state_ = multiplier * state_ + increment;
    return state_ / 0x1p32;
  }

 private:
  static constexpr std::uint32_t multiplier = 3125;
  static constexpr std::uint32_t increment = 49;

  std::uint32_t state_ = 1;
};

}  // namespace ffnoise
