// The texels of a tile, by the brushes that paint an atlas.
#pragma once

#include "atlas/paint/cpu_brush.hpp"
#include "atlas/paint/paint.hpp"
#include "atlas/paint/tile_target.hpp"
#include "surface_cache/geometry/node.hpp"

namespace ffnoise::cache {

struct PaintedTile {
  AtlasPage texels{};  ///< With no triangles.
  double roughness = 0;
};

class TilePainter {
 public:
  /// The mesh must outlive it. The job's painter is not used.
  TilePainter(const ChartedMesh& mesh, PaintJob job, const gl::Features& features);
  TilePainter(const TilePainter&) = delete;
  TilePainter& operator=(const TilePainter&) = delete;

  /// For tiles that GL will hardly magnify. It comes before any is painted.
  void average_whole_texels() { filter_width_ = 1; }

  [[nodiscard]] const PaintJob& job() const { return job_; }
  [[nodiscard]] const Evaluator& evaluator() const { return evaluator_; }
  /// Whether GL's passes are to be tried. They are until they have once done badly.
  [[nodiscard]] bool tries_gl() const { return why_by_the_cpu_.empty(); }
  /// One line: who paints the tiles, and if not GL, why.
  [[nodiscard]] std::string note() const;

  /// Each thread has a number below core_count().
  PaintedTile paint_by_the_cpu(const Node& node, double seconds, std::size_t thread);
  /// Throws Error if a plan would be slower than the CPU, fall short, or need more than the
  /// painter's cache of textures.
  PaintedTile paint_by_gl(const Node& node, double seconds, Painter& painter,
                          const TileTarget& target);
  /// After such an error. Throws if GL was insisted on.
  void give_up_gl(const std::string& reason);

 private:
  CpuBrush& brush_at(double seconds, std::size_t thread);
  /// Raises the roughness of a tile that seems smooth, if its texels have missed something.
  void look_between_texels(const Node& node, double seconds, std::size_t thread, double& roughness);

  const ChartedMesh& mesh_;
  PaintJob job_;
  Evaluator evaluator_;
  double filter_width_;
  std::vector<std::optional<CpuBrush>> brushes_;  ///< Of each thread, once it has painted.
  double cpu_ms_;                                 ///< For a tile.
  std::string why_by_the_cpu_;
  std::string gl_note_;
};

/// Of the pixels that GL paints a tile in.
inline constexpr int painted_side = tile_side + 2;

}  // namespace ffnoise::cache
