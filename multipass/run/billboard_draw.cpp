#include "multipass/run/billboard_draw.hpp"

#include "multipass/plan/depth_kernel.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t billboards_in_a_batch = 2048;

}  // namespace

void BillboardBatch::add(const Billboard& billboard) {
  if (vertices_.size() >= 4 * billboards_in_a_batch) flush();
  const glm::dvec2 half = rect_.half_size();
  for (const auto& [pixel, q] : billboard.corners) {
    vertices_.push_back({glm::dvec3((pixel + 0.5) / half - 1.0, 0), glm::vec3(q.x, q.y, 0),
                         depth_kernel_color(q.z, billboard.slope, billboard.height)});
  }
}

void BillboardBatch::flush() {
  if (vertices_.empty()) return;
  const gl::ScreenSpace screen(gl_, rect_);
  const Stages stages(gl_, textures_, stages_,
                      VertexArray{&vertices_[0].texcoord.x, sizeof(SplatVertex)});
  const VertexArray positions{&vertices_[0].position.x, sizeof(SplatVertex)};
  gl::select_unit(gl_, 0);
  Texcoords(positions).point_to(gl_);
  set_positions(gl_, positions);
  gl_.ColorPointer(4, gl::FLOAT, sizeof(SplatVertex), &vertices_[0].color);
  gl_.EnableClientState(gl::COLOR_ARRAY);
  const gl::Enum callers_shading = gl_.enumerant(gl::SHADE_MODEL);
  gl_.ShadeModel(gl::SMOOTH);
  depths_.project({glm::dmat4(1), glm::dmat4(1), rect_}, {0, 0}, [&](std::size_t /*tile*/) {
    gl_.DrawArrays(gl::QUADS, 0, static_cast<int>(vertices_.size()));
  });
  gl_.ShadeModel(callers_shading);
  gl_.DisableClientState(gl::COLOR_ARRAY);

  vertices_.clear();
  if (can_.software)
    gl_.Flush();  // Its other threads can then draw these while the next are found.
}

}  // namespace ffnoise
