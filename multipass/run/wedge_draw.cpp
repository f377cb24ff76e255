#include "multipass/run/wedge_draw.hpp"

#include "legacy_gl/state.hpp"
#include "multipass/geometry/wedges.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

/// A piece's depth is only close to its triangle's, so it is pulled towards the eye by a pixel's
/// slope and some roundings. A hidden piece that then shows is in nearly the same place anyway.
void pull_forward(gl::Undo& undo, const gl::Capabilities& can, gl::Enum depth_function) {
  const gl::Api& api = undo.gl;
  const bool was_on = api.IsEnabled(gl::POLYGON_OFFSET_FILL) != 0;
  glm::vec2 callers(0);
  api.GetFloatv(gl::POLYGON_OFFSET_FACTOR, &callers.x);
  api.GetFloatv(gl::POLYGON_OFFSET_UNITS, &callers.y);
  undo.later([=](const gl::Api& gl) {
    gl.PolygonOffset(callers.x, callers.y);
    gl.set_enabled(gl::POLYGON_OFFSET_FILL, was_on);
  });
  const glm::vec2 pull(1, can.depth_bits > 16 ? 64 : 2);
  const glm::vec2 offset =
      (was_on ? callers : glm::vec2(0)) + (depth_function == gl::GEQUAL ? pull : -pull);
  api.PolygonOffset(offset.x, offset.y);
  api.Enable(gl::POLYGON_OFFSET_FILL);
  api.DepthFunc(depth_function);
}

}  // namespace

void execute_wedges(const gl::Api& gl, const gl::Capabilities& can, gl::TextureCache& textures,
                    const WedgeDraw& draw, const Surface& surface, gl::Enum depth_function) {
  gl::set_color(gl, {glm::dvec3(draw.shade), 1});
  gl::Undo undo(gl);
  std::optional<gl::Unhindered> unhindered;
  if (surface.flat) {
    unhindered.emplace(gl);
  } else {
    const std::vector<glm::vec3> radii = vertex_radii(surface, draw.to_section);
    const Stages stages(gl, textures, {{draw.texture}}, VertexArray{&radii[0].x});
    draw_triangles(gl, surface);
    pull_forward(undo, can, depth_function);
  }
  const std::vector<WedgeVertex> pieces = cut_into_wedges(surface, draw.to_section);
  if (pieces.empty()) return;
  const Stages stages(gl, textures, {{draw.texture}},
                      VertexArray{&pieces[0].radius.x, sizeof(WedgeVertex)});
  set_positions(gl, {&pieces[0].position.x, sizeof(WedgeVertex)});
  gl.DrawArrays(gl::TRIANGLES, 0, static_cast<int>(pieces.size()));
}

}  // namespace ffnoise
