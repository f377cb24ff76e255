// A part of a sheet that is painted in one go, and the triangle that each of its texels shows.
#pragma once

#include "atlas/sheet.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise {

struct Tile {
  /// `numbers` are those of the sheet's triangles that are within `reach` texels of `area`.
  Tile(const Sheet& sheet, const Indices& numbers, const Rect& area, double reach);

  /// Leaves out the triangles of other groups, with their texels.
  void keep_only(std::uint32_t group);

  [[nodiscard]] std::size_t index(const glm::ivec2& texel) const;
  /// The middle of a texel, in the sheet's coordinates.
  [[nodiscard]] glm::dvec2 centre(std::size_t index) const;

  Rect rect;
  double density;
  std::vector<const SheetTriangle*> triangles;
  std::vector<TexelFrame> frames;  ///< One for each triangle.
  /// For each texel: the triangle that covers it, or else the nearest within reach, or `nothing`.
  Indices owners;
  std::vector<float> distances;  ///< From that triangle; 0 under it.
  std::vector<bool> contested;   ///< Whether triangles from two places in the material cover it.
  std::size_t contested_count = 0;

 private:
  void cover(std::uint32_t number);
  void line(std::uint32_t number, const glm::dvec2& from, const glm::dvec2& to, double reach);
  /// Far texels in a small square take one owner, if that moves them little in the material. GL
  /// then has fewer and larger rectangles to draw.
  void merge_far_owners(const glm::ivec2& corner);
  /// The first and the last texels of the tile whose centres are in a box.
  [[nodiscard]] std::pair<glm::ivec2, glm::ivec2> within(const glm::dvec2& low,
                                                         const glm::dvec2& high) const;
};

}  // namespace ffnoise
