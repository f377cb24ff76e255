// Texels from the evaluator, on all cores, with no GL and no plan.
#pragma once

#include "atlas/paint/brush.hpp"

namespace ffnoise {

class CpuBrush final : public Brush {
 public:
  [[nodiscard]] int largest_tile() const override { return 514; }
  TileColors paint(const Tile& tile, const Material& material, const glm::dvec2& slide) override;
};

}  // namespace ffnoise
