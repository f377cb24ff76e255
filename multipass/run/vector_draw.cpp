#include "multipass/run/vector_draw.hpp"

#include "legacy_gl/state.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/texcoords.hpp"

namespace ffnoise {
namespace {

/// Calls `draw(1)` for all faces; or `draw(1)` for the front ones and `draw(-1)` for the back ones,
/// as far as the host does not cull them.
void for_each_side(const gl::Api& gl, bool two_sided, const std::function<void(double)>& draw) {
  if (!two_sided) return draw(1);
  const bool culls = gl.IsEnabled(gl::CULL_FACE) != 0;
  const gl::Enum hosts = gl.enumerant(gl::CULL_FACE_MODE);
  gl::Undo undo(gl);
  undo.later([=](const gl::Api& api) {
    api.set_enabled(gl::CULL_FACE, culls);
    api.CullFace(hosts);
  });
  gl.Enable(gl::CULL_FACE);
  for (const gl::Enum culled : {gl::BACK, gl::FRONT}) {
    if (culls && hosts != culled) continue;
    gl.CullFace(culled);
    draw(culled == gl::BACK ? 1 : -1);
  }
}

}  // namespace

void execute_vectors(const gl::Api& gl, const gl::Capabilities& can, const VectorDraw& draw,
                     const std::vector<const Snapshot*>& snapshots, const Surface& surface) {
  const ScreenLookup lookup(can, surface);
  const auto for_each_unit = [&](const auto& visit) {
    for (std::size_t unit = snapshots.size(); unit-- > 0;) {
      gl::select_unit(gl, static_cast<int>(unit));
      visit(unit);
    }
  };
  for_each_unit([&](std::size_t unit) {
    gl::set_combiner(gl, draw.units[unit].combiner);
    lookup.texcoords.point_to(gl);
    gl.Enable(gl::TEXTURE_2D);
  });
  gl.EnableClientState(gl::COLOR_ARRAY);
  std::vector<glm::vec4> colors(surface.triangles.vertex_count);
  for_each_side(gl, draw.two_sided, [&](double side) {
    for (std::size_t i = 0; i < colors.size(); ++i)
      colors[i] = {draw.color(surface.positions[i], side * glm::dvec3(surface.normals[i])), 1};
    gl.ColorPointer(4, gl::FLOAT, 0, colors.data());
    snapshots[0]->project(lookup.view, {0, 0}, [&](std::size_t tile) {
      for_each_unit([&](std::size_t unit) { snapshots[unit]->select(tile, lookup.view); });
      draw_triangles(gl, surface);
    });
  });
  gl.DisableClientState(gl::COLOR_ARRAY);
  for_each_unit([&](std::size_t /*unit*/) {
    gl.TexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::MODULATE);
    gl.Disable(gl::TEXTURE_2D);
    gl.DisableClientState(gl::TEXTURE_COORD_ARRAY);
  });
  gl::scissor(gl, surface.rect);
}

}  // namespace ffnoise
