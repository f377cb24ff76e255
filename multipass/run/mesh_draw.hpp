// The GL calls that draw a surface's triangles.
#pragma once

#include "legacy_gl/capabilities.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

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

}  // namespace ffnoise
