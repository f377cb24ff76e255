// Draws a shot from the materials' definitions, with no GL and no plan.
#pragma once

#include "scenes/picture.hpp"

namespace ffnoise {

class CpuEngine final : public Engine {
 public:
  [[nodiscard]] glm::ivec2 largest_tile() const override { return {1024, 1024}; }
  Texels draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) override;
};

}  // namespace ffnoise
