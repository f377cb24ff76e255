// Feedback mode: GL transforms and lights what is drawn, and writes it into an array in place of
// the framebuffer.
#pragma once

#include <vector>

#include "core/space.hpp"
#include "legacy_gl/api.hpp"

namespace ffnoise::gl {

struct FedCorner {
  glm::vec3 window;
  glm::vec4 color;
};

/// Three corners for each triangle that `draw` makes. `buffer` is kept between calls; when it
/// proves too short it grows, and `draw` is called again. Throws InputError for anything but
/// polygons.
std::vector<FedCorner> feed_back(const Api& gl, std::vector<float>& buffer,
                                 const std::function<void()>& draw);

}  // namespace ffnoise::gl
