// Triangles whose every fragment takes its own pixel from a snapshot, on any driver.
#pragma once

#include "multipass/geometry/affine_mesh.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/texcoords.hpp"

namespace ffnoise {

/// They may be cut up, so their depths need not be those of another draw.
class PictureDraw {
 public:
  /// It sets the first unit's array. The surface's own arrays must outlive it.
  PictureDraw(const gl::Api& gl, const gl::Capabilities& can, const Surface& surface);

  /// For Snapshot::project.
  [[nodiscard]] const View& view() const { return lookup_.view; }
  [[nodiscard]] std::size_t triangle_count() const { return count_; }
  /// A run of the surface's triangles.
  void draw(std::size_t first, std::size_t end) const;

 private:
  const gl::Api& gl_;
  std::size_t count_;
  std::optional<AffineMesh> affine_;
  Drawable drawable_;
  ScreenLookup lookup_;
};

}  // namespace ffnoise
