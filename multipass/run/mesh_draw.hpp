// The GL calls that draw a surface's triangles, textured or not.
#pragma once

#include <deque>

#include "legacy_gl/capabilities.hpp"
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

/// A surface, or the triangles of it that have these vertices, with indices that the driver takes.
class Drawable {
 public:
  /// With no vertices it is all of the surface. They must outlive this.
  Drawable(const gl::Capabilities& can, const Surface& whole,
           const std::vector<std::uint32_t>& vertices);
  Drawable(const Drawable&) = delete;
  Drawable& operator=(const Drawable&) = delete;

  Surface surface;

 private:
  struct Vertex {
    glm::vec3 position, coordinate, normal;
    glm::vec2 uv;
  };

  void shorten_indices();
  void do_without_indices();

  std::vector<std::uint16_t> shorts_;
  std::vector<Vertex> unshared_;
  std::vector<std::uint32_t> in_order_;
};

/// The same triangles, with no care for the driver.
Surface part_of(const Surface& whole, const std::vector<std::uint32_t>& vertices);

Faces unculled_faces(const gl::Api& gl);

void set_positions(const gl::Api& gl, const VertexArray& positions);

/// All of the triangles; a run of their corners; or those with these vertices.
void draw_triangles(const gl::Api& gl, const Surface& surface);
void draw_triangles(const gl::Api& gl, const Surface& surface, std::size_t first, std::size_t end);
void draw_triangles(const gl::Api& gl, const Surface& surface,
                    const std::vector<std::uint32_t>& vertices);

/// All of the triangles, through these stages.
void draw_textured(const gl::Api& gl, gl::TextureCache& textures,
                   const std::vector<Texturing>& stages, const gl::Capabilities& can,
                   const Surface& surface);

}  // namespace ffnoise
