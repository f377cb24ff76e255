#include "atlas/draw/draw_batch.hpp"

#include <algorithm>
#include <functional>

#include "legacy_gl/state.hpp"
#include "multipass/geometry/ball_places.hpp"

namespace ffnoise {
namespace {

/// For each vertex, the place in the texture of directions that has its way to the light.
std::vector<glm::vec3> ways_to_light(const DrawBatch& batch, const glm::vec4& light) {
  std::vector<glm::vec3> places;
  places.reserve(batch.vertex_count);
  for (std::size_t i = 0; i < batch.vertex_count; ++i) {
    const BakedVertex& vertex = batch.vertices[i];
    const glm::vec3 way = glm::vec3(light) - light.w * glm::vec3(to_glm(vertex.position));
    const glm::vec3 tangent(vertex.tangent[0], vertex.tangent[1], vertex.tangent[2]);
    const glm::vec3 across =
        glm::cross(glm::vec3(to_glm(vertex.normal)), tangent) * vertex.tangent[3];
    const glm::vec2 squares =
        glm::max(glm::dot(way, way) * glm::vec2(1, glm::dot(across, across)), 1e-30F);
    places.emplace_back(0.5F + (0.5F - 0.5F / LightDirections::steps) * way *
                                   glm::mat2x3(tangent, across) / glm::sqrt(squares),
                        0);
  }
  return places;
}

const gl::Texture& texture_for(const DrawUnit& unit, const CrossFade& both) {
  const bool later = unit.key_frame == DrawUnit::KeyFrame::later && both.later != nullptr;
  const PageTextures& textures = unit.key_frame == DrawUnit::KeyFrame::nearest ? *both.nearest()
                                 : later                                       ? *both.later
                                                                               : *both.earlier;
  if (unit.reads == DrawUnit::Reads::term_map)
    return **std::next(textures.term_maps.begin(), static_cast<std::ptrdiff_t>(unit.map));
  return unit.reads == DrawUnit::Reads::bump ? *textures.bump : *textures.colors;
}

void draw_corners(const gl::Api& gl, const DrawBatch& batch, std::size_t first, std::size_t count) {
  std::visit(
      [&](const auto* indices) {
        gl.DrawElements(gl::TRIANGLES, static_cast<int>(count),
                        sizeof *indices == 2 ? gl::UNSIGNED_SHORT : gl::UNSIGNED_INT,
                        indices + first);
      },
      batch.indices);
}

/// Returns the coordinates that are not the page's, which must last for the draw.
std::vector<glm::vec3> set_up_units(const BatchSender& sender, const DrawBatch& batch) {
  const gl::Api& gl = sender.gl;
  std::vector<glm::vec3> made;
  for (const int unit : sender.hosts_units) {
    if (batch.own_uvs == nullptr) continue;
    gl.ClientActiveTexture(nth(gl::TEXTURE0, unit));
    gl.EnableClientState(gl::TEXTURE_COORD_ARRAY);
    gl.TexCoordPointer(2, gl::FLOAT, 0, batch.own_uvs);
  }
  int number = sender.first_unit;
  for (const DrawUnit& unit : sender.units) {
    if (sender.can.units_in_use > 1) gl::select_unit(gl, number++);
    if (unit.combiner) set_combiner(gl, *unit.combiner);
    gl.Enable(gl::TEXTURE_2D);
    gl.EnableClientState(gl::TEXTURE_COORD_ARRAY);
    if (unit.reads_the_page()) {
      gl.TexCoordPointer(2, gl::FLOAT, sizeof(BakedVertex), batch.vertices->uv.data());
      continue;
    }
    const bool reflects = unit.reads == DrawUnit::Reads::sphere_map;
    if (made.empty()) {
      made = reflects
                 ? places_on_the_ball(
                       gl::current_view(gl), {batch.vertices->position.data(), sizeof(BakedVertex)},
                       {batch.vertices->normal.data(), sizeof(BakedVertex)}, batch.vertex_count)
                 : ways_to_light(batch, glm::inverse(gl::get_matrix(gl, gl::MODELVIEW_MATRIX)) *
                                            first_light(gl));
    }
    (reflects ? sender.sphere_map->texture : sender.directions->texture).bind();
    gl.TexCoordPointer(2, gl::FLOAT, sizeof made[0], made.data());
  }
  return made;
}

}  // namespace

void BatchSender::send(const DrawBatch& batch,
                       const std::function<bool(const DrawBatch::Run&)>& before) const {
  gl.VertexPointer(3, gl::FLOAT, sizeof(BakedVertex), batch.vertices->position.data());
  gl.NormalPointer(gl::FLOAT, sizeof(BakedVertex), batch.vertices->normal.data());
  const std::vector<glm::vec3> made = set_up_units(*this, batch);
  if (std::none_of(units.begin(), units.end(), std::mem_fn(&DrawUnit::reads_the_page)))
    return draw_corners(gl, batch, 0, batch.runs.back().first + batch.runs.back().count);
  for (const DrawBatch::Run& run : batch.runs) {
    if (before && !before(run)) continue;
    for (std::size_t i = 0; i < units.size(); ++i) {
      if (!units[i].reads_the_page()) continue;
      if (units.size() > 1) gl.ActiveTexture(nth(gl::TEXTURE0, first_unit + static_cast<int>(i)));
      texture_for(units[i], run.textures).bind();
      const glm::vec4 share(run.textures.later_share);
      if (units[i].fades) gl.TexEnvfv(gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR, &share.r);
    }
    draw_corners(gl, batch, run.first, run.count);
  }
}

}  // namespace ffnoise
