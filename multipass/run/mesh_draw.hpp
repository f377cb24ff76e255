// The GL calls that draw a surface's triangles, textured or not.
#pragma once

#include "legacy_gl/capabilities.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Turns on a texture unit for each stage, and turns them off at its end.
class Stages {
 public:
  /// A vertex's place in the material is its texture coordinate: that makes the texture solid.
  Stages(const gl::Api& gl, gl::TextureCache& textures, const std::vector<Texturing>& stages,
         const VertexArray& coordinates);
  /// With the surface's coordinates, slid for a stage that asks.
  Stages(const gl::Api& gl, gl::TextureCache& textures, const std::vector<Texturing>& stages,
         const Surface& surface);
  Stages(const Stages&) = delete;
  Stages& operator=(const Stages&) = delete;
  ~Stages();

 private:
  const gl::Api& gl_;
  std::vector<gl::Enum> targets_;
  std::vector<std::vector<glm::vec3>> slid_;
  bool combines_ = false;
};

Faces unculled_faces(const gl::Api& gl);

void set_texcoords(const gl::Api& gl, const VertexArray& coordinates);
void set_positions(const gl::Api& gl, const VertexArray& positions);

/// All of the triangles, or those with these vertices.
void draw_triangles(const gl::Api& gl, const Surface& surface);
void draw_triangles(const gl::Api& gl, const Surface& surface,
                    const std::vector<std::uint32_t>& vertices);

}  // namespace ffnoise
