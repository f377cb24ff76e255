// What all peers on GL share. They call it directly, as the programs that they stand for would.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include "mesa_ci/bench/track.hpp"

namespace ffnoise::bench {

/// Is given the shot, and a function that draws its meshes. Their positions are also their texture
/// coordinates.
using PeerWork = std::function<void(const Shot& shot, const std::function<void()>& draw)>;

/// `work` runs between the clear and the finish, and the state that it changes is put back.
Contestant peer(const std::string& name, const Track& track, const Scene& scene,
                const PeerWork& work);

/// Filtered linearly, and left bound.
GLuint make_texture(const glm::ivec2& size, GLint wrap,
                    const std::function<glm::dvec4(const glm::dvec2&)>& color);

}  // namespace ffnoise::bench
