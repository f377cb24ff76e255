// A host's own program, with a lit mesh in perspective.
#pragma once

#include "tests/support/host.hpp"

namespace ffnoise::testing {

struct Stage {
  static constexpr glm::ivec2 size{64, 64};

  // The renderer sees the driver through the setup's shims, and the host sees it as it is.
  explicit Stage(const Setup& setup = {"", Profile::automatic},
                 const std::string& shape = "minimal", const glm::ivec2& window = size);

  // Clears to a colour, draws, and reads.
  Pixels picture(const std::function<void()>& draw) const;
  Pixels picture(Renderer& renderer, const Material& material) const;
  // By a new renderer, which must leave the state alone.
  [[nodiscard]] Pixels hosted_picture(const Material& material,
                                      Profile profile = Profile::automatic) const;
  // With depth and stencil. It stays bound.
  GLuint bind_framebuffer(GLenum format, int samples = 0) const;  // NOLINT(*-use-nodiscard)
  // Copies it to the window, and leaves it bound.
  void resolve(GLuint framebuffer) const;

  template <class Function>
  Function* function(const char* name) const {
    return rig.function<Function>(name);
  }

  Rig rig;
  std::unique_ptr<shims::Shim> faulty;
  GlLoader loader;
  gl::Api gl{rig.loader};
  Mesh mesh;
};

}  // namespace ffnoise::testing
