#include "atlas/paint/cpu_brush.hpp"

#include "core/parallel.hpp"
#include "evaluate/evaluator.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t texels_at_a_time = 4096;

}  // namespace

TileColors CpuBrush::paint(const Tile& tile, const Material& material, const glm::dvec2& slide) {
  TileColors colors(tile.owners.size());
  std::vector<glm::dmat4> maps(needs_uvs(material) ? tile.triangles.size() : 0);
  for (std::size_t i = 0; i < maps.size(); ++i) maps[i] = tile.triangles[i]->to_own_uvs();
  const Evaluator original(material, 1 / tile.density);
  in_turns((colors.size() - 1) / texels_at_a_time + 1, [&](const auto& next) {
    Evaluator evaluator = original;
    while (const std::optional<std::size_t> part = next()) {
      Samples samples;
      std::vector<std::size_t> texels;
      glm::dvec3 slid(0);
      for (std::size_t i = *part * texels_at_a_time;
           i < std::min((*part + 1) * texels_at_a_time, colors.size()); ++i) {
        const std::uint32_t owner = tile.owners[i];
        if (owner == nothing) continue;
        const TexelFrame& frame = tile.frames[owner];
        if (texels.empty() || tile.owners[texels.back()] != owner) {
          samples.start_run(
              {frame.steps[0], frame.steps[1], maps.empty() ? nullptr : &maps[owner]});
          if (slide != glm::dvec2(0)) slid = frame.tangents() * slide;
        }
        samples.add(frame.point_at(tile.centre(i)) + slid);
        texels.push_back(i);
      }
      auto texel = texels.begin();
      for (const glm::dvec4& color : evaluator.colors(samples)) colors[*texel++] = color;
    }
  });
  return colors;
}

}  // namespace ffnoise
