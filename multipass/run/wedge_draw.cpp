#include "multipass/run/wedge_draw.hpp"

#include "legacy_gl/state.hpp"
#include "multipass/geometry/wedges.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

/// A piece's depth is only close to its triangle's, so it is pulled towards the eye by a pixel's
/// slope and some roundings. A hidden piece that then shows is in nearly the same place anyway.
void pull_forward(gl::Undo& undo, const gl::Capabilities& can, gl::Enum depth_function) {
  const glm::vec2 pull(1, can.depth_bits > 16 ? 64 : 2);
  offset_depth(undo, depth_function == gl::GEQUAL ? pull : -pull);
  undo.gl.DepthFunc(depth_function);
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
