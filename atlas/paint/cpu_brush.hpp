// Texels from the definition, on all cores, with no GL and no plan.
#pragma once

#include "atlas/paint/brush.hpp"

namespace ffnoise {

class DefinitionBrush final : public Brush {
 public:
  [[nodiscard]] int largest_tile() const override { return 514; }
  TileColors paint(const Tile& tile, const Material& material, const glm::dvec2& slide) override;
};

}  // namespace ffnoise
