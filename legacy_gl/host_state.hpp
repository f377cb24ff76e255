// What the host's state would do to a plain textured mesh, as far as a live draw has to know.
#pragma once

#include "legacy_gl/lighting.hpp"

namespace ffnoise::gl {

/// What it takes to obey the state. Each includes the ones before it.
enum class Need {
  nothing,      ///< The passes may run where the object is, as they would anyway.
  one_picture,  ///< The object has to be finished off screen, and then drawn once.
  every_ply,    ///< And a face behind the nearest may show.
};

struct HostState {
  Need need = Need::nothing;
  std::vector<HostsTerm> terms;  ///< Emission, and what GL_COLOR_MATERIAL tracks.
  glm::vec4 tint{1};             ///< Multiplies the finished object, light and all.
  bool shows_texture = true;     ///< Otherwise no texel could change what is written.
  bool has_other_textures = false;
  bool uses_stencil = false;  ///< Its stencil state is not that of a new context.
  int outline = 0;            ///< In pixels: how far lines or points reach beyond a triangle.
};

/// Beyond the first, which is the object's own. The lowest comes first.
std::vector<int> later_units_that_are_on(const Api& gl, const Capabilities& can);

/// `lit` and `translucent` are the object's.
HostState read_host_state(const Api& gl, const Capabilities& can, bool lit, bool translucent);

}  // namespace ffnoise::gl
