#include "multipass/run/host/picture_draw.hpp"

namespace ffnoise {
namespace {

Surface with_pieces(const Surface& surface, const AffineMesh& mesh) {
  return surface.with(
      {mesh.positions.empty() ? nullptr : &mesh.positions[0].x, nullptr, mesh.positions.size()});
}

}  // namespace

PictureDraw::PictureDraw(const gl::Api& gl, const gl::Capabilities& can, const Surface& surface)
    : gl_(gl),
      count_(surface.corner_count / 3),
      affine_(can_project(can.features, surface.view) ? std::nullopt
                                                      : std::optional(AffineMesh(surface))),
      drawable_(can, affine_ ? with_pieces(surface, *affine_) : surface, {}),
      lookup_(can, drawable_.surface) {
  if (affine_ && !affine_->places.empty()) {
    lookup_.texcoords = VertexArray{&affine_->places[0].x};
    lookup_.view = {glm::dmat4(1), glm::dmat4(1), surface.view.viewport};
  }
  lookup_.texcoords.point_to(gl);
}

void PictureDraw::draw(std::size_t first, std::size_t end) const {
  first = affine_ ? affine_->starts[first] : 3 * first;
  end = affine_ ? affine_->starts[end] : 3 * end;
  if (first < end) draw_triangles(gl_, drawable_.surface, first, end);
}

}  // namespace ffnoise
