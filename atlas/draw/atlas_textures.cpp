#include "atlas/draw/atlas_textures.hpp"

#include "atlas/draw/shading.hpp"
#include "atlas/lightings.hpp"
#include "legacy_gl/error_trap.hpp"
#include "multipass/geometry/topology.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

/// A software driver lights a triangle's corners before it culls the triangle, so it is spared
/// those.
std::optional<Indices> culled_early(const gl::Api& gl, const gl::Capabilities& can,
                                    const AtlasPage& page) {
  const Faces drawn = unculled_faces(gl);
  if (can.features.profile != Profile::automatic || !can.features.software || drawn == Faces::all ||
      compiles_a_list(gl, can))
    return std::nullopt;
  Triangles triangles{page.vertices[0].position.data(), nullptr, page.vertices.size(),
                      page.indices.data(), page.indices.size()};
  triangles.position_stride = sizeof(BakedVertex);
  return unculled_indices(triangles, gl::current_view(gl).to_clip(), drawn);
}

}  // namespace

AtlasTextures::AtlasTextures(const Painter& painter, const Atlas& atlas) : painter_(painter) {
  if (atlas.pages.empty()) return;
  const gl::Capabilities& can = painter.capabilities();
  form_ = {atlas.translucent, !atlas.pages[0].normals.empty(), works(can.features.dot3),
           atlas.sixteen_bits};
  form_.dithered = atlas.sixteen_bits;
  const std::vector<Lighting> lightings = lightings_of(atlas);
  form_.term_maps = TermMaps(lightings);
  const gl::ErrorTrap errors(painter.gl());
  const Workspace workspace(painter.gl(), can);
  for (const AtlasPage& page : atlas.pages) {
    textures_.emplace_back(painter, page, form_);
    mean_colors_.push_back(mean_color(page));
    short_batches_.push_back(can.es() ? short_batches(page) : std::vector<ShortBatch>());
    if (form_.has_slopes() || !form_.term_maps.terms.empty() ||
        !works(can.features.separate_highlights))
      doubled_ = doubled_ || has_doubled_faces(page);
  }
  if (form_.has_slopes()) directions_.emplace(painter);
  if (form_.term_maps.reflects()) sphere_map_.emplace(painter, lightings);
  painter.gl().check_calls();
}

std::string_view AtlasTextures::draw(const Atlas& atlas, bool keeps_later_units) const {
  if (atlas.pages.empty()) return {};
  TexturedDraw draw(
      painter_, {atlas.lighting, form_, directions_ ? &*directions_ : nullptr, atlas.has_normals,
                 doubled_, keeps_later_units, sphere_map_ ? &*sphere_map_ : nullptr});
  std::vector<DrawBatch> batches;
  std::deque<std::optional<Indices>> unculled;
  for (std::size_t i = 0; i < atlas.pages.size(); ++i) {
    const AtlasPage& page = atlas.pages[i];
    const auto add = [&](std::size_t first, std::size_t count, const auto& indices) {
      const bool mapped = keeps_later_units && !page.own_uvs.empty();
      batches.push_back({&page.vertices[first],
                         count,
                         mapped ? page.own_uvs[first].data() : nullptr,
                         indices.data(),
                         mean_colors_[i],
                         {{0, indices.size(), {&textures_[i]}}}});
    };
    for (const ShortBatch& batch : short_batches_[i])
      add(batch.first_vertex, batch.vertex_count, batch.indices);
    if (!short_batches_[i].empty()) continue;
    const std::optional<Indices>& fewer =
        unculled.emplace_back(culled_early(painter_.gl(), painter_.capabilities(), page));
    add(0, page.vertices.size(), fewer ? *fewer : page.indices);
  }
  draw.run(batches);
  return draw.shortfall();
}

}  // namespace ffnoise
