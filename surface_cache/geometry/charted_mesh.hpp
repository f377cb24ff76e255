// A mesh with the charts that an atlas of it would have, and how its triangles meet.
#pragma once

#include "atlas/sheet.hpp"
#include "ffnoise/baked_mesh.hpp"
#include "multipass/geometry/topology.hpp"
#include "surface_cache/geometry/shells.hpp"

namespace ffnoise::cache {

class ChartedMesh {
 public:
  /// Of separate triangles. Throws InputError if they are unsound.
  ChartedMesh(const Triangles& triangles, bool with_tangents);

  /// See BakedMesh::bend.
  void bend(const Triangles& moved);

  [[nodiscard]] const std::vector<BakedVertex>& vertices() const { return page().vertices; }
  [[nodiscard]] const Indices& corners() const { return page().indices; }
  [[nodiscard]] std::uint32_t triangle_count() const {
    return static_cast<std::uint32_t>(corners().size() / 3);
  }
  [[nodiscard]] const glm::dvec2& place_at(std::uint32_t corner) const {
    return places_[corners()[corner]];
  }
  [[nodiscard]] glm::dmat3x2 places_of(std::uint32_t triangle) const {
    return {place_at(3 * triangle), place_at(3 * triangle + 1), place_at(3 * triangle + 2)};
  }
  /// The edge that leaves a corner, as two corners. Each triangle that has this edge gets them in
  /// the same order, and so works out the same points on it, to the last bit.
  [[nodiscard]] std::array<std::uint32_t, 2> ends_of(std::uint32_t corner) const;
  /// Calls `visit(corner)` for the same edge in each other triangle, if it lies elsewhere among the
  /// charts there.
  template <class Function>
  void for_each_across_a_seam(std::uint32_t corner, const Function& visit) const {
    for (std::uint32_t other = seams_[corner]; other != nothing && other != corner;
         other = seams_[other])
      visit(other);
  }

  /// With places for its texels. Nothing, if it has no area or another triangle paints its texels.
  [[nodiscard]] std::optional<SheetTriangle> to_paint(std::uint32_t triangle) const;

  [[nodiscard]] const std::vector<glm::vec2>& own_uvs() const { return own_uvs_; }
  [[nodiscard]] bool has_normals() const { return atlas_.has_normals; }
  [[nodiscard]] bool has_doubled_faces() const { return doubled_; }
  /// If it is closed, the side of its triangles that can be seen from outside. Otherwise both.
  [[nodiscard]] Side outer_side() const { return outer_side_; }

 private:
  [[nodiscard]] const AtlasPage& page() const { return atlas_.pages[0]; }
  void find_painters();
  void find_seams(const Indices& rings);
  [[nodiscard]] bool joints_hold() const;
  void find_outer_side();

  Atlas atlas_;  ///< Of one page, with no texels.
  bool with_tangents_;
  bool doubled_ = false;
  Side outer_side_ = Side::both;

  // For each vertex.
  std::vector<glm::dvec2> places_;
  std::vector<glm::dvec3> points_;  ///< In the material.
  std::vector<glm::vec3> normals_;  ///< As they were before any bend; or none.
  std::vector<glm::vec2> own_uvs_;  ///< Or none.
  // For each corner.
  Indices joints_;  ///< Equal for those at one position.
  Indices seams_;   ///< As edge_rings; or `nothing`, if all of the ring lie in one place.
  std::vector<bool> on_border_;
  // For each triangle.
  std::vector<bool> paints_;
  Indices shells_;  ///< Equal for those that are connected. None, unless the mesh is closed.
};

}  // namespace ffnoise::cache
