// Painting a material on sheets, tile by tile, by GL where that does well and else by the CPU.
#pragma once

#include "atlas/paint/brush.hpp"
#include "atlas/paint/mipmaps.hpp"
#include "core/progress.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

struct PaintJob {
  Material material;
  Painter* painter = nullptr;  ///< With none there is no context.
  BakedBy by = BakedBy::automatic;
  glm::dvec3 to_light{0, 0, 1};  ///< A unit vector.
  PlanOptions plan{};
  Progress progress{};
  std::string why_by_definition = "that was asked for";  ///< If `by` says so.
  /// If set, only this group's triangles and their gutters are painted.
  std::optional<std::uint32_t> group{};
  /// If set, the colours are those of paint_heights, and nothing else is painted. It needs a bump.
  bool heights = false;
};

struct PaintedSheet {
  Painting colors;
  Painting normals;  ///< Empty with no bump. See AtlasPage.
  Painting lighting_shares{};
  /// Of the texels under triangles, the share that triangles from two places lie on.
  double contested = 0;
};

struct Painted {
  std::vector<PaintedSheet> sheets;
  BakedBy by = BakedBy::definition;
  std::string note;
};

/// The material has been validated, and the sheets have one density. Throws Error if GL was
/// insisted on and would do badly.
Painted paint(const std::vector<Sheet>& sheets, const PaintJob& job);

/// All groups of a small sheet, by a brush that the caller has chosen. GL may get the outermost
/// texels of a step wrong.
PaintedSheet paint_in_one_tile(Brush& brush, const Sheet& sheet, const PaintJob& job);

/// Of all that the gutters and the bump can sample.
Box sampled_bounds(const std::vector<Sheet>& sheets, const Material& material);

/// Why GL is not to be tried; or nothing.
std::string why_not_by_gl(const PaintJob& job);
/// What the CPU takes to paint so many texels, to be compared with a plan's cost.
Cost cost_of_evaluating(const Material& material, double texels);

}  // namespace ffnoise
