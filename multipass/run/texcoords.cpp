#include "multipass/run/texcoords.hpp"

namespace ffnoise {

Texcoords::Texcoords(const gl::Capabilities& can, const VertexArray& points, std::size_t count,
                     const Box& bounds)
    : given_(points) {
  // Half, to leave room for a bump's slide.
  const double excess = largest(glm::max(-bounds.low, bounds.high)) / (gl::promised_coordinate / 2);
  if (works(can.quirks.long_coordinates) || excess <= 1) return;
  unit_ = std::exp2(std::ceil(std::log2(excess)));  // A power of two loses no bit.
  smaller_.reserve(count);
  for (std::size_t i = 0; i < count; ++i) smaller_.push_back(points[i] / static_cast<float>(unit_));
}

void Texcoords::point_to(const gl::Api& gl) const {
  const VertexArray array = smaller_.empty() ? given_ : VertexArray{&smaller_[0].x};
  gl.TexCoordPointer(size_, gl::FLOAT, static_cast<int>(array.stride), array.data);
  gl.EnableClientState(gl::TEXTURE_COORD_ARRAY);
}

ScreenLookup::ScreenLookup(const gl::Capabilities& can, const Surface& surface)
    : texcoords(can, surface.positions, surface.triangles.vertex_count, surface.bounds),
      view{surface.view.modelview * texcoords.to_points(), surface.view.projection,
           surface.view.viewport} {
  if (works(can.quirks.long_coordinates)) return;
  // s, t and q may all be scaled alike. This brings the clip coordinates within 1.
  double longest = 1;
  for (const glm::dvec3& corner : surface.bounds.corners())
    longest = std::max(longest, glm::length(surface.to_clip * glm::dvec4(corner, 1)));
  view.projection /= longest;
}

}  // namespace ffnoise
