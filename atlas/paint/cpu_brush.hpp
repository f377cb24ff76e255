// Texels from the evaluator, with no GL and no plan.
#pragma once

#include <map>

#include "atlas/paint/brush.hpp"
#include "evaluate/evaluator.hpp"

namespace ffnoise {

/// For one thread, and for tiles of one density.
class CpuBrush final : public Brush {
 public:
  /// Its texels then stay in the processor's cache.
  static constexpr int largest_tile = 130;

  /// It takes a copy of the material's evaluator, so that all brushes share its pictures.
  CpuBrush(const Material& material, const Evaluator& evaluator)
      : evaluators_{{&material, evaluator}} {}

  void start(Tile& tile) override;
  TileColors colors(const Tile& tile, const Material& material) override;
  TileColors heights(const Tile& tile, const Material& material, const glm::dvec2& slide) override;

 private:
  std::map<const Material*, Evaluator> evaluators_;
  std::map<const Material*, BatchSum> heights_;
  // These are of the tile in hand.
  Samples samples_;
  std::vector<std::size_t> texels_;     ///< Of each sample.
  std::vector<glm::dmat4> to_uvs_;      ///< Of each triangle.
  std::vector<glm::dmat2x3> tangents_;  ///< Of each run of samples, once they are needed.
};

}  // namespace ffnoise
