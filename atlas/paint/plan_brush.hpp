// Texels from the passes of a live draw. A triangle's positions are its texels, and its coordinates
// are where it lies in the material.
//
// No texel is covered twice, so the passes need no depth buffer and no stencil. To make sure of
// that, GL first shows which texels its triangles cover. Rectangles then cover the rest of those
// that have an owner, which are the gutters.
#pragma once

#include <functional>

#include "atlas/paint/brush.hpp"
#include "atlas/paint/tile_target.hpp"

namespace ffnoise {

/// Throws Error, with the cause, if the plan's picture may be under 30 dB.
void refuse_a_shortfall(const Plan& plan);

class PlanBrush final : public Brush {
 public:
  /// Is shown each plan, with its cost for a tile of so many texels, and may throw Error to refuse
  /// it.
  using Vetting = std::function<void(const Plan& plan, double texels)>;

  /// `bounds` holds all that will be painted. The other members throw Error where GL would do
  /// badly.
  PlanBrush(Painter& painter, const TileTarget& target, const Box& bounds, PlanOptions options,
            Vetting vetting);
  PlanBrush(const PlanBrush&) = delete;
  PlanBrush& operator=(const PlanBrush&) = delete;
  ~PlanBrush() override { painter_.release_scratch(); }

  void start(Tile& tile) override;
  TileColors colors(const Tile& tile, const Material& material) override {
    return paint(tile, material, {});
  }
  TileColors heights(const Tile& tile, const Material& material,
                     const TriangleOffsets& offsets) override;

  /// Where and how the last colours were drawn.
  [[nodiscard]] std::string note() const;

 private:
  TileColors paint(const Tile& tile, const Material& material, const TriangleOffsets& offsets);
  void add_vertex(const Tile& tile, std::uint32_t owner, const glm::dvec2& texel);
  /// How many of the vertices' triangles cover each texel.
  [[nodiscard]] std::vector<int> count_cover(const Tile& tile) const;
  void add_gutters(const Tile& tile, Indices wanted);

  Painter& painter_;
  const TileTarget& target_;
  Box bounds_;
  PlanOptions options_;
  Vetting vetting_;
  std::vector<glm::vec3> positions_;
  std::vector<glm::dvec3> points_;
  Indices owners_;  ///< Of each vertex.
  std::size_t passes_ = 0;
  std::string shortfall_;  ///< For the note.
};

}  // namespace ffnoise
