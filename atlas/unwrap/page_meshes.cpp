#include "atlas/unwrap/page_meshes.hpp"

#include <algorithm>
#include <utility>

namespace ffnoise {
namespace {

/// A vertex is made again if it is further back than this, so that short_batches can do its work.
constexpr std::size_t longest_look_back = 60000;

/// A texel's position along a Z-shaped curve. Triangles in this order meet their neighbours soon,
/// which suits the driver's caches of vertices and of texels.
std::uint32_t morton_code(const glm::uvec2& texel) {
  glm::uvec2 bits = texel & 0xffffU;
  bits = (bits | bits << 8U) & 0x00ff00ffU;
  bits = (bits | bits << 4U) & 0x0f0f0f0fU;
  bits = (bits | bits << 2U) & 0x33333333U;
  bits = (bits | bits << 1U) & 0x55555555U;
  return bits.x | bits.y << 1U;
}

void add_faces(const Charts& charts, const Chart& chart, const Placement& placement,
               const std::vector<bool>& on_border, const RestMesh& mesh, const Indices& points,
               Sheet& sheet) {
  for (const std::uint32_t face : chart.faces) {
    SheetTriangle& triangle = sheet.triangles.emplace_back();
    for (const std::uint32_t corner : corners_of(face)) {
      const auto k = static_cast<int>(corner % 3);
      triangle.texels[k] = placement.texel_of(charts.places[corner]);
      triangle.points[k] = charts.skin.point_at(corner);
      triangle.on_border[k] = on_border[corner];
      if (!mesh.uvs.empty()) triangle.uvs[k] = mesh.uvs[points[corner]];
      if (!mesh.normals.empty()) triangle.normals[k] = mesh.normals[points[corner]];
      if (!mesh.groups.empty()) triangle.group = mesh.groups[points[corner]];
    }
  }
}

/// Hands the mesh's triangles out to the charts.
class Dealer {
 public:
  Dealer(const RestMesh& mesh, const Charts& charts)
      : mesh_(mesh),
        charts_(charts),
        triangles_(charts.all.size()),
        anchors_(charts.skin.face_of.size()),
        known_(mesh.points.size(), {nothing, 0}) {
    const Skin& skin = charts.skin;
    Indices chart_of(skin.face_count());
    for (std::uint32_t chart = 0; chart < charts.all.size(); ++chart) {
      for (const std::uint32_t face : charts.all[chart].faces) chart_of[face] = chart;
    }
    Indices a_corner_at(skin.points.size(), 0);
    for (std::uint32_t corner = 0; corner < skin.corners.size(); ++corner)
      a_corner_at[skin.corners[corner]] = corner;
    for (std::uint32_t triangle = 0; triangle < anchors_.size(); ++triangle) {
      std::uint32_t& anchor = anchors_[triangle];
      for (const std::uint32_t corner : corners_of(triangle))
        anchor = std::max(anchor, a_corner_at[skin.point_of[mesh.corners[corner]]]);
      if (has_area(triangle)) anchor = 3 * skin.face_of[triangle];
      triangles_[chart_of[anchor / 3]].push_back(triangle);
    }
  }

  void deal(std::uint32_t chart, const Placement& placement, AtlasPage& page) {
    const Indices& triangles = triangles_[chart];
    const auto texel_at = [&](std::uint32_t corner) {
      return placement.texel_of(charts_.places[corner]);
    };
    // Those with no area come last, and use what vertices the others have made.
    std::vector<std::pair<bool, std::uint32_t>> keys;
    for (const std::uint32_t triangle : triangles)
      keys.emplace_back(!has_area(triangle), morton_code(texel_at(anchors_[triangle])));
    for (const std::uint32_t i : sorted_by(keys.size(), [&](std::uint32_t k) { return keys[k]; })) {
      for (const std::uint32_t corner : corners_of(triangles[i])) {
        const std::uint32_t point = mesh_.corners[corner];
        auto& [its_chart, vertex] = known_[point];
        if (std::exchange(its_chart, chart) != chart ||
            page.vertices.size() - vertex > longest_look_back) {
          vertex = static_cast<std::uint32_t>(page.vertices.size());
          const glm::vec2 uv =
              texel_at(corner_on_skin(corner)) / glm::dvec2(page.width, page.height);
          page.vertices.push_back({{}, {}, {uv.x, uv.y}, {}});
          page.sources.push_back(mesh_.sources[point]);
        }
        page.indices.push_back(vertex);
      }
    }
  }

  /// A point of the mesh for each corner of the skin.
  [[nodiscard]] Indices points_on_skin() const {
    Indices points(charts_.skin.corners.size());
    for (std::uint32_t corner = 0; corner < mesh_.corners.size(); ++corner) {
      if (has_area(corner / 3)) points[corner_on_skin(corner)] = mesh_.corners[corner];
    }
    return points;
  }

 private:
  [[nodiscard]] bool has_area(std::uint32_t triangle) const {
    return charts_.skin.face_of[triangle] != nothing;
  }

  [[nodiscard]] std::uint32_t corner_on_skin(std::uint32_t corner) const {
    const std::uint32_t anchor = anchors_[corner / 3];
    for (const std::uint32_t candidate : corners_of(anchor / 3)) {
      if (charts_.skin.corners[candidate] == charts_.skin.point_of[mesh_.corners[corner]])
        return candidate;
    }
    return anchor;
  }

  const RestMesh& mesh_;
  const Charts& charts_;
  std::vector<Indices> triangles_;  ///< Of each chart.
  /// For each triangle, a corner of its face. One with no area is kept, since it may open when the
  /// mesh bends, and has a corner of a face beside it.
  Indices anchors_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>>
      known_;  ///< A point's last chart and vertex.
};

}  // namespace

Layout page_meshes(const RestMesh& mesh, const Charts& charts, const Packed& packed,
                   const glm::ivec2& page_size, int gutter) {
  std::vector<bool> on_border(charts.places.size());
  for (const Chart& chart : charts.all) {
    for (const std::uint32_t corner : chart.border) on_border[corner] = true;
  }
  Layout layout;
  Atlas& atlas = layout.atlas;
  Dealer dealer(mesh, charts);
  const Indices points = dealer.points_on_skin();
  for (std::uint32_t chart = 0; chart < charts.all.size(); ++chart) {
    const Placement& placement = packed.placements[chart];
    const auto page = static_cast<std::size_t>(placement.page);
    while (atlas.pages.size() <= page) {
      atlas.pages.push_back({page_size.x, page_size.y, {}, {}, {}, {}, {}});
      layout.sheets.push_back({page_size, packed.density, gutter, {}});
    }
    dealer.deal(chart, placement, atlas.pages[page]);
    add_faces(charts, charts.all[chart], placement, on_border, mesh, points, layout.sheets[page]);
  }
  for (const Sheet& sheet : layout.sheets) {
    for (const SheetTriangle& triangle : sheet.triangles) atlas.coverage += triangle.area();
  }
  atlas.coverage /= Pages{page_size, static_cast<int>(atlas.pages.size())}.texels();
  atlas.density = packed.density;
  atlas.charts = static_cast<int>(charts.all.size());
  return layout;
}

}  // namespace ffnoise
