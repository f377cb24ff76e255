#include "core/dither.hpp"

#include <array>

namespace ffnoise {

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
      texels[i][channel] = static_cast<std::uint8_t>((step * 255 + steps / 2) / steps);
    }
  }
}

}  // namespace ffnoise
