// A pass's textures, each on a unit of its own, and a draw through them.
#pragma once

#include <deque>

#include "legacy_gl/texture_cache.hpp"
#include "multipass/plan/plan.hpp"
#include "multipass/run/texcoords.hpp"

namespace ffnoise {

/// Turns on a texture unit for each stage, and turns them off at its end.
class Stages {
 public:
  /// A vertex's place in the material is its texture coordinate: that makes the texture solid.
  Stages(const gl::Api& gl, gl::TextureCache& textures, const std::vector<Texturing>& stages,
         const Texcoords& coordinates);
  /// With the surface's coordinates, slid for a stage that asks.
  Stages(const gl::Api& gl, gl::TextureCache& textures, const std::vector<Texturing>& stages,
         const gl::Capabilities& can, const Surface& surface);
  Stages(const Stages&) = delete;
  Stages& operator=(const Stages&) = delete;
  ~Stages();

 private:
  void add(gl::TextureCache& textures, const Texturing& stage, std::size_t units,
           const Texcoords& coordinates);

  const gl::Api& gl_;
  std::vector<gl::Enum> targets_;
  std::deque<std::vector<glm::vec3>> made_;  ///< Coordinates that the surface has no array of.
  std::deque<Texcoords> texcoords_;
  bool combines_ = false;
};

/// All of the triangles, through these stages.
void draw_textured(const gl::Api& gl, gl::TextureCache& textures,
                   const std::vector<Texturing>& stages, const gl::Capabilities& can,
                   const Surface& surface);

}  // namespace ffnoise
