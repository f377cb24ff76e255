// What the texture bakers make: 8-bit images of one to three dimensions.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <vector>

namespace ffnoise {

using Rgba8 = glm::vec<4, std::uint8_t>;

/// The nearest of the 256 levels, clamped.
inline std::uint8_t to_level(double value) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is not negative, and lround is slow.
  return static_cast<std::uint8_t>(glm::clamp(value, 0.0, 1.0) * 255 + 0.5);
}

inline Rgba8 to_levels(const glm::dvec4& color) {
  return {to_level(color.r), to_level(color.g), to_level(color.b), to_level(color.a)};
}

inline glm::dvec4 from_levels(const Rgba8& color) { return glm::dvec4(color) / 255.0; }

/// Rows from the bottom, then slices. A texture's format keeps the channels that it needs.
using Texels = std::vector<Rgba8>;

/// Four bytes to a texel, red first; and back.
inline std::vector<std::uint8_t> bytes_of(const Texels& texels) {
  const auto* first = reinterpret_cast<const std::uint8_t*>(texels.data());
  return {first, first + 4 * texels.size()};
}

inline Texels texels_of(const std::vector<std::uint8_t>& bytes) {
  Texels texels(bytes.size() / 4);
  std::memcpy(&texels[0].r, bytes.data(), bytes.size());
  return texels;
}

inline std::size_t index_of(const glm::ivec2& pixel, int width) {
  return static_cast<std::size_t>(std::int64_t{pixel.y} * width + pixel.x);
}

inline std::size_t texel_count(const glm::ivec3& size) {
  return static_cast<std::size_t>(std::int64_t{size.x} * size.y * size.z);
}

/// The least that is `least` or more. GL before 2.0 takes no other size of texture.
template <class Integer>
constexpr Integer power_of_two_from(Integer least) {
  Integer power = 1;
  while (power < least) power *= 2;
  return power;
}

/// Calls `color(glm::ivec3)` for each texel.
template <class Function>
Texels bake_texels(const glm::ivec3& size, const Function& color) {
  Texels texels;
  texels.reserve(texel_count(size));
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) texels.push_back(to_levels(color(glm::ivec3(x, y, z))));
    }
  }
  return texels;
}

}  // namespace ffnoise
