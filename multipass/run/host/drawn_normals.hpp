// A shape's normals with no light in feedback mode. The shape is drawn as lit points in a
// framebuffer object, and each corner, whose position is known, is looked up in that picture.
#pragma once

#include <functional>
#include <vector>

#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

struct DrawnNormals {
  std::vector<glm::vec3> normals;  ///< One for each corner.
  /// The share of the corners whose normal was worked out from the faces, and not confirmed.
  double guessed = 0;
};

/// `corners` are those of the triangles that `draw` makes.
DrawnNormals draw_normals(const gl::Api& gl, const gl::Capabilities& can,
                          const std::vector<glm::vec3>& corners, const std::function<void()>& draw);

}  // namespace ffnoise
