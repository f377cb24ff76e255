// OpenGL ES has no 32-bit indices. So they are made short, or if they are too large, done without.
#pragma once

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// Holds the arrays that its triangles point into.
class ShortIndexed {
 public:
  explicit ShortIndexed(const Surface& surface);
  ShortIndexed(const ShortIndexed&) = delete;
  ShortIndexed& operator=(const ShortIndexed&) = delete;

  [[nodiscard]] const Triangles& triangles() const { return triangles_; }

 private:
  struct Vertex {
    glm::vec3 position, coordinate, normal;
    glm::vec2 uv;
  };

  Triangles triangles_;
  std::vector<std::uint16_t> indices_;
  std::vector<Vertex> vertices_;
};

}  // namespace ffnoise
