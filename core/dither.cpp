#include "core/dither.hpp"

#include <algorithm>
#include <array>

namespace ffnoise {
namespace {

/// GL takes the highest of `steps` for 1.
std::uint8_t level_of_step(int step, int steps) {
  return static_cast<std::uint8_t>(steps == 0 ? 255 : (step * 255 + steps / 2) / steps);
}

/// Of each channel's lowest bit in a word.
glm::ivec4 shifts_of(const glm::ivec4& bits) {
  return {bits.g + bits.b + bits.a, bits.b + bits.a, bits.a, 0};
}

}  // namespace

void dither(Texels& texels, int width, const glm::ivec4& bits) {
  static constexpr std::array<int, 16> order{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  const auto columns = static_cast<std::size_t>(width);
  for (std::size_t i = 0; i < texels.size(); ++i) {
    // Fewer texels than the pattern has would not average out, so they are rounded.
    const int threshold = width < 4 ? 127 : 16 * order[i / columns % 4 * 4 + i % 4] + 7;
    for (int channel = 0; channel < 4; ++channel) {
      const int steps = (1 << bits[channel]) - 1;
      if (steps == 0) continue;
      const int step = (texels[i][channel] * steps + threshold) / 255;
      texels[i][channel] = level_of_step(step, steps);
    }
  }
}

std::vector<std::uint16_t> in_16_bits(const Texels& texels, const glm::ivec4& bits) {
  const glm::ivec4 dropped = 8 - bits;
  const glm::ivec4 shifts = shifts_of(bits);
  std::vector<std::uint16_t> words(texels.size());
  std::transform(texels.begin(), texels.end(), words.begin(), [=](const Rgba8& texel) {
    const glm::ivec4 parts = glm::ivec4(texel) >> dropped << shifts;
    return static_cast<std::uint16_t>(parts.r | parts.g | parts.b | parts.a);
  });
  return words;
}

Texels from_16_bits(const std::vector<std::uint16_t>& words, const glm::ivec4& bits) {
  const glm::ivec4 steps = (glm::ivec4(1) << bits) - 1;
  const glm::ivec4 shifts = shifts_of(bits);
  std::array<Rgba8, 64> levels{};  // Of each step, since a division for each texel is slow.
  for (int step = 0; step < 64; ++step) {
    for (int channel = 0; channel < 4; ++channel)
      levels[static_cast<std::size_t>(step)][channel] = level_of_step(step, steps[channel]);
  }
  const auto texel_of = [&levels, steps, shifts](int word) {
    const glm::uvec4 step = glm::ivec4(word) >> shifts & steps;
    return Rgba8(levels[step.r].r, levels[step.g].g, levels[step.b].b, levels[step.a].a);
  };
  Texels texels(words.size());
  std::transform(words.begin(), words.end(), texels.begin(), texel_of);
  return texels;
}

}  // namespace ffnoise
