// A 3D texture that holds a moving part of an endless grid of texels. Texel k lies at k modulo the
// texture's size, as GL_REPEAT looks for it. So when the part moves, nothing is copied: the texels
// that have come into it take the places of those that have left.
#pragma once

#include <functional>
#include <vector>

#include "noise/cell.hpp"

namespace ffnoise::gl {

/// From `low`, up to but not including `high`.
struct TexelBox {
  Cell low{0};
  Cell high{0};

  [[nodiscard]] glm::ivec3 size() const { return high - low; }
};

struct Scrolling {
  TexelBox needed;  ///< No larger than the texture.
  /// Grey levels, with x varying fastest.
  std::function<std::vector<std::uint8_t>(const TexelBox&)> bake;
};

bool contains(const TexelBox& outer, const TexelBox& inner);
/// Whether a texture of this size can hold both at once.
bool fit_together(const TexelBox& a, const TexelBox& b, const glm::ivec3& size);

/// Makes `held` take in `needed`, and keeps as much of the rest as fits. Calls `fill` for each new
/// box, which is in one piece in the texture. `held` may be empty.
void scroll(TexelBox& held, const TexelBox& needed, const glm::ivec3& size,
            const std::function<void(const TexelBox&)>& fill);

}  // namespace ffnoise::gl
