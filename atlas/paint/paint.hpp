// Painting a material on sheets, tile by tile, by GL where that does well and else by the CPU.
#pragma once

#include "atlas/paint/mipmaps.hpp"
#include "atlas/sheet.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

struct PaintJob {
  Material material;
  Painter* painter = nullptr;  ///< With none there is no context.
  BakedBy by = BakedBy::automatic;
  glm::dvec3 to_light{0, 0, 1};  ///< A unit vector.
  PlanOptions plan{};
  std::function<void(double done)> progress{};           ///< It may throw to stop the work.
  std::string why_by_definition = "that was asked for";  ///< If `by` says so.
};

struct PaintedSheet {
  Painting colors;
  Painting normals;  ///< Empty with no bump. See AtlasPage.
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

}  // namespace ffnoise
