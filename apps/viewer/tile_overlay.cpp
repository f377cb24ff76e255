#include "apps/viewer/tile_overlay.hpp"

#include <imgui/imgui.h>

#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

/// Stands for a surface's base, which is drawn where there is no tile yet.
constexpr int base_level = -1;

/// Neighbouring levels are far apart in hue, and a hue comes again only after eight.
glm::vec3 tint_of(int level) {
  if (level == base_level) return glm::vec3(0.6F);
  const auto hue = static_cast<float>(level * 3 % 8) / 8;
  const glm::vec3 distance = glm::abs(glm::fract(hue + glm::vec3(3, 2, 1) / 3.0F) * 6.0F - 3.0F);
  return glm::clamp(distance - 1.0F, 0.0F, 1.0F);
}

/// Triangles, and for each corner whether the edge that leaves it lies on a tile's border.
struct Outlines {
  std::vector<std::array<float, 3>> corners;
  std::vector<GLboolean> on_border;
};

/// For each vertex, a bit for each side of the tile's square that it lies on.
std::vector<unsigned> sides_touched(const cache::LeafPart& part, const cache::Square& leaf,
                                    const cache::Square& tile) {
  // The tile's sides in the leaf's uv, drawn in a little for the rounding of that.
  const glm::dvec2 low = leaf.texel_of(tile.low()) / double{cache::tile_side} + 1e-5;
  const glm::dvec2 high = leaf.texel_of(tile.high()) / double{cache::tile_side} - 1e-5;
  std::vector<unsigned> sides;
  for (const BakedVertex& vertex : part.vertices) {
    const auto [u, v] = vertex.uv;
    sides.push_back((u < low.x ? 1U : 0U) | (u > high.x ? 2U : 0U) | (v < low.y ? 4U : 0U) |
                    (v > high.y ? 8U : 0U));
  }
  return sides;
}

void add_outline(const cache::LeafPart& part, const std::vector<unsigned>& sides, Outlines& to) {
  for (std::size_t first = 0; first < part.indices.size(); first += 3) {
    const std::uint16_t* corners = &part.indices[first];
    const auto on_border = [&](int i) {
      return (sides[corners[i]] & sides[corners[(i + 1) % 3]]) != 0;
    };
    if (!on_border(0) && !on_border(1) && !on_border(2)) continue;
    for (int i = 0; i < 3; ++i) {
      to.corners.push_back(part.vertices[corners[i]].position);
      to.on_border.push_back(on_border(i) ? GL_TRUE : GL_FALSE);
    }
  }
}

/// As edges of polygons, since GL offsets the depth of those and not that of lines.
void draw_outlines(const Outlines& outlines) {
  WINDOW(glColor4f)(0, 0, 0, 0.8F);
  WINDOW(glPolygonMode)(GL_FRONT_AND_BACK, GL_LINE);
  WINDOW(glEnableClientState)(GL_EDGE_FLAG_ARRAY);
  WINDOW(glEdgeFlagPointer)(0, outlines.on_border.data());
  WINDOW(glVertexPointer)(3, GL_FLOAT, 0, outlines.corners.data());
  WINDOW(glDrawArrays)(GL_TRIANGLES, 0, static_cast<GLsizei>(outlines.corners.size()));
  WINDOW(glDisableClientState)(GL_EDGE_FLAG_ARRAY);
  WINDOW(glPolygonMode)(GL_FRONT_AND_BACK, GL_FILL);
}

void draw_tinted(const cache::LeafPart& part, int level) {
  const glm::vec3 tint = tint_of(level);
  WINDOW(glColor4f)(tint.r, tint.g, tint.b, 0.45F);
  WINDOW(glVertexPointer)(3, GL_FLOAT, sizeof(BakedVertex), part.vertices.front().position.data());
  WINDOW(glDrawElements)
  (GL_TRIANGLES, static_cast<GLsizei>(part.indices.size()), GL_UNSIGNED_SHORT, part.indices.data());
}

/// Of one draw.
void show_sighting(cache::CachedSurface& surface, const cache::Sighting& sighting,
                   std::set<int>& levels) {
  WINDOW(glLoadMatrixd)(&sighting.view.modelview[0].x);
  const cache::Viewpoint viewpoint(sighting.view);
  Outlines outlines;
  viewpoint.for_each_leaf(surface.tree.root(), sighting.side,
                          [&](const cache::Node& leaf, const cache::Glimpse& glimpse) {
                            const std::optional<cache::ShownTile> tile =
                                surface.tile_to_draw(leaf.square, glimpse, sighting.moment);
                            const int level = tile ? tile->square.level : base_level;
                            levels.insert(level);
                            for (const cache::LeafPart& part : leaf.parts) {
                              draw_tinted(part, level);
                              if (tile)
                                add_outline(part, sides_touched(part, leaf.square, tile->square),
                                            outlines);
                            }
                          });
  draw_outlines(outlines);
}

}  // namespace

std::set<int> show_tiles(const CachedScene& scene, const Shot& shot) {
  WINDOW(glPushAttrib)(GL_ENABLE_BIT | GL_DEPTH_BUFFER_BIT | GL_POLYGON_BIT | GL_COLOR_BUFFER_BIT);
  WINDOW(glDisable)(GL_LIGHTING);
  WINDOW(glDepthMask)(GL_FALSE);
  WINDOW(glEnable)(GL_BLEND);
  WINDOW(glBlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  WINDOW(glEnable)(GL_POLYGON_OFFSET_LINE);
  WINDOW(glPolygonOffset)(-1, -2);
  WINDOW(glEnableClientState)(GL_VERTEX_ARRAY);
  WINDOW(glMatrixMode)(GL_MODELVIEW);
  std::set<int> levels;
  std::set<const cache::CachedSurface*> shown;
  for (const Posed& posed : shot.order) {
    cache::CachedSurface& surface = scene.surface_of(shot, posed);
    if (!shown.insert(&surface).second) continue;
    // Each object that shares it has left a sighting, and a translucent one several alike.
    const glm::dmat4* last = nullptr;
    for (const cache::Sighting& sighting : surface.sightings) {
      if (last == nullptr || *last != sighting.view.modelview)
        show_sighting(surface, sighting, levels);
      last = &sighting.view.modelview;
    }
  }
  WINDOW(glDisableClientState)(GL_VERTEX_ARRAY);
  WINDOW(glPopAttrib)();
  return levels;
}

void show_legend(const std::set<int>& levels) {
  for (const int level : levels) {
    const std::string name = level == base_level ? "no tile" : "level " + std::to_string(level);
    const glm::vec3 tint = tint_of(level);
    ImGui::TextColored({tint.r, tint.g, tint.b, 1}, "%s", name.c_str());
    ImGui::SameLine();
  }
}

}  // namespace ffnoise
