#include "multipass/run/workspace.hpp"

#include "colormatrix/emulated.hpp"

namespace ffnoise {

Workspace::Workspace(const gl::Api& gl, const gl::Capabilities& can) : gl_(gl), state_(gl, can) {
  if (can.has_imaging_state) imaging_.emplace(gl);
}

void Workspace::copy(const Rect& rect, const PixelCopy& copy) const {
  if (copy.path == TransferPath::native) {
    imaging_.value().copy(rect, copy.transfer);
  } else {
    copy_through_pixel_maps(gl_, rect, copy.transfer);
  }
}

}  // namespace ffnoise
