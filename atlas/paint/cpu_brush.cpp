#include "atlas/paint/definition_brush.hpp"

#include "core/parallel.hpp"
#include "evaluate/definition.hpp"

namespace ffnoise {

TileColors DefinitionBrush::paint(const Tile& tile, const Material& material,
                                  const glm::dvec2& slide) {
  TileColors colors(tile.owners.size());
  const auto width = static_cast<std::size_t>(tile.rect.width);
  std::vector<glm::dmat4> maps(needs_uvs(material) ? tile.triangles.size() : 0);
  for (std::size_t i = 0; i < maps.size(); ++i) maps[i] = tile.triangles[i]->to_own_uvs();
  in_turns(static_cast<std::size_t>(tile.rect.height), [&](const auto& next) {
    const Definition definition(material, 1 / tile.density);
    while (const std::optional<std::size_t> row = next()) {
      for (std::size_t i = *row * width; i < (*row + 1) * width; ++i) {
        if (tile.owners[i] == nothing) continue;
        const TexelFrame& frame = tile.frames[tile.owners[i]];
        glm::dvec3 point = frame.point_at(tile.centre(i));
        if (slide != glm::dvec2(0)) point += frame.tangents() * slide;
        colors[i] = definition.color(point, {frame.steps[0], frame.steps[1],
                                             maps.empty() ? nullptr : &maps[tile.owners[i]]});
      }
    }
  });
  return colors;
}

}  // namespace ffnoise
