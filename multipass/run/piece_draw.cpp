#include "multipass/run/piece_draw.hpp"

#include "legacy_gl/state.hpp"
#include "multipass/geometry/wedges.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/stages.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t most_piece_vertices = 30000;

/// A piece's depth is only close to its triangle's, so it is pulled towards the eye by a pixel's
/// slope and some roundings. A hidden piece that then shows is in nearly the same place anyway.
void pull_forward(gl::Undo& undo, const gl::Capabilities& can, gl::Enum depth_function) {
  const glm::vec2 pull(1, can.bits.depth > 16 ? 64 : 2);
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

void execute_cells(const gl::Api& gl, const gl::Capabilities& can, const CellDraw& draw,
                   const Surface& surface, gl::Enum depth_function) {
  gl::Undo undo(gl);
  pull_forward(undo, can, depth_function);
  std::vector<glm::vec3> positions;
  std::vector<Rgba8> colors;
  const auto flush = [&] {
    if (positions.empty()) return;
    set_positions(gl, {&positions[0].x});
    gl.ColorPointer(4, gl::UNSIGNED_BYTE, 0, colors.data());
    gl.DrawArrays(gl::TRIANGLES, 0, static_cast<int>(positions.size()));
    positions.clear();
    colors.clear();
  };
  gl.EnableClientState(gl::COLOR_ARRAY);
  for_each_cell_piece(draw, surface, [&](const Polygon& piece, double level) {
    for (std::size_t i = 2; i < piece.size(); ++i)
      positions.insert(positions.end(),
                       {piece[0].position, piece[i - 1].position, piece[i].position});
    colors.resize(positions.size(), Rgba8(to_level(level)));
    if (positions.size() >= most_piece_vertices) flush();
  });
  flush();
  gl.DisableClientState(gl::COLOR_ARRAY);
}

}  // namespace ffnoise
