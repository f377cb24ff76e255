// Texels from the evaluator, with no GL and no plan.
#pragma once

#include <map>

#include "atlas/paint/brush.hpp"
#include "evaluate/evaluator.hpp"

namespace ffnoise {

/// For one thread.
class CpuBrush final : public Brush {
 public:
  /// Its texels then stay in the processor's cache.
  static constexpr int largest_tile = 130;

  /// It paints that material and its layers, with a copy of their evaluator. Each texel is the
  /// material as a pixel of that width would show it, in texels.
  CpuBrush(const Material& material, Evaluator evaluator, double filter_width = 1);

  /// From now on it paints them as they are at another time; see Evaluator::move_to.
  void move_to(const Material& moved) { evaluator_.move_to(moved); }

  void start(Tile& tile) override;
  TileColors colors(const Tile& tile, const Material& material) override;
  TileColors heights(const Tile& tile, const Material& material,
                     const TriangleOffsets& offsets) override;

 private:
  void find_evaluators(const Material& material, Evaluator& its);

  Evaluator evaluator_;
  std::map<const Material*, Evaluator*> evaluators_;
  bool needs_uvs_;
  bool needs_normals_;
  double filter_width_;
  // These are of the tile in hand.
  Samples samples_;
  std::vector<std::size_t> texels_;  ///< Of each sample.
  std::vector<glm::dmat4> to_uvs_;   ///< Of each triangle, if they are needed.
};

}  // namespace ffnoise
