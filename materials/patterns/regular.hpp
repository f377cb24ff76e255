// Regular patterns. Each is a distance to its edges, which noise perturbs and a step then cuts:
//
//   f = step((1 - A) (1/2 + 2 distance) + A t)
//
// Gustavson, "Procedural Textures in GLSL", sections 1.2 and 1.3.
#pragma once

#include "core/image.hpp"
#include "noise/cell.hpp"

namespace ffnoise {

/// One period of a regular pattern, such as a brick: the shape that repeats.
struct Motif {
  /// In periods, and positive inside. The place is within one period, from 0 to 1.
  double (*distance)(const glm::dvec2& place, double width);
  double default_width;
  double (*thinnest)(double width);  ///< Its finest feature, in periods.
  /// The plane is cut into squares of half a period. Gives the first square of the brick, tile or
  /// the like that has this one.
  Cell (*piece)(const Cell& square);
  bool has_joints = true;  ///< Otherwise what is outside is made of pieces too.
};

extern const Motif stripes_motif, checks_motif, dots_motif, tiles_motif, bricks_motif;

/// A motif is read this far ahead, in periods. A face that lies on one of its edges then takes one
/// side of it, where rounding would otherwise scatter it over both.
inline constexpr double motif_lead = 1.0 / 65536;

/// 1/2 + 2 distance, kept from 0 to 1; `gain` steepens it.
double motif_field(const Motif& motif, double width, const glm::dvec2& place, double gain = 1);

/// A motif that no noise perturbs, cut at a threshold.
struct CutMotif {
  const Motif* motif;
  double width;
  double threshold;

  /// Eight bits of field cannot tell which side a face takes if it lies along an edge. This moves
  /// a triangle with these corners, in periods, well into that side. For all others it is 0.
  [[nodiscard]] glm::dvec2 clearance(const glm::dmat3x2& places) const;
};

/// Places within a pixel, from -1/2 to 1/2, no two of which share a row or a column.
inline constexpr int pixel_samples = 15;
inline glm::dvec2 pixel_sample(int i) {
  return (glm::dvec2(i, (4 * i + 9) % pixel_samples) + 0.5) / double{pixel_samples} - 0.5;
}

/// From afar a motif gives way to its mipmaps, whose red is the share that is inside. Their alpha
/// is 0 at the size `side` and 1 at all the smaller ones. That is where its finest feature has a
/// pixel or two; or, if it is sampled within each pixel, a quarter of that.
int far_side(const Motif& motif, double width, bool sampled);
Raster far_motif(const Motif& motif, double width, int side, const glm::ivec2& size);

/// Gustavson's antialiased step at 0: smooth over 1.4 pixels, given the change from one pixel to
/// the next.
inline double smooth_step(double value, const glm::dvec2& change) {
  const double half = 0.7 * glm::length(change);
  if (!(std::abs(value) < half)) return value > 0 ? 1 : 0;
  return glm::smoothstep(-half, half, value);
}

}  // namespace ffnoise
