#include "atlas/paint/cpu_brush.hpp"

namespace ffnoise {

CpuBrush::CpuBrush(const Material& material, Evaluator evaluator, double filter_width)
    : evaluator_(std::move(evaluator)),
      needs_uvs_(needs_uvs(material)),
      needs_normals_(needs_normals(material)),
      filter_width_(filter_width) {
  find_evaluators(material, evaluator_);
}

void CpuBrush::find_evaluators(const Material& material, Evaluator& its) {
  evaluators_[&material] = &its;
  for (std::size_t i = 0; i < material.layers.size(); ++i)
    find_evaluators(material.layers[i].material, its.layer(i));
}

void CpuBrush::start(Tile& tile) {
  samples_ = {};
  texels_.clear();
  to_uvs_.clear();
  for (const SheetTriangle* triangle : tile.triangles) {
    if (needs_uvs_) to_uvs_.push_back(triangle->to_own_uvs());
  }
  for (std::size_t i = 0; i < tile.owners.size(); ++i) {
    const std::uint32_t owner = tile.owners[i];
    if (owner == nothing) continue;
    const TexelFrame& frame = tile.frames[owner];
    if (needs_normals_ || texels_.empty() || tile.owners[texels_.back()] != owner) {
      samples_.start_run(
          {filter_width_ * frame.steps[0], filter_width_ * frame.steps[1],
           needs_uvs_ ? &to_uvs_[owner] : nullptr,
           needs_normals_ ? tile.triangles[owner]->normal_at(tile.centre(i)) : glm::dvec3(0)});
    }
    samples_.add(frame.point_at(tile.centre(i)));
    texels_.push_back(i);
  }
}

TileColors CpuBrush::colors(const Tile& tile, const Material& material) {
  Evaluator& evaluator = *evaluators_.at(&material);
  TileColors colors(tile.owners.size());
  auto texel = texels_.begin();
  for (const glm::dvec4& color : evaluator.colors(samples_)) colors[*texel++] = color;
  return colors;
}

TileColors CpuBrush::heights(const Tile& tile, const Material& material,
                             const TriangleOffsets& offsets) {
  auto run = samples_.runs().begin();
  const Samples moved = samples_.moved([&](const Footprint& /*of the next run*/) {
    return offsets.empty() ? glm::dvec3(0) : offsets[tile.owners[texels_[run++->first]]];
  });
  TileColors heights(tile.owners.size());
  auto texel = texels_.begin();
  for (const double height : evaluators_.at(&material)->bump_heights(moved))
    heights[*texel++].r = static_cast<float>(height);
  return heights;
}

}  // namespace ffnoise
