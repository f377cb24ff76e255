// Triangles to pixels in double precision, for the CPU engine.
//
// Nothing is clipped or projected: a pixel's ray meets a triangle where three linear functions of
// the pixel's position are all positive, and those are its perspective-correct weights.
// Olano and Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates".
#pragma once

#include "core/space.hpp"

namespace ffnoise {

class ScreenTriangle {
 public:
  /// Corners in clip coordinates.
  ScreenTriangle(const std::array<glm::dvec4, 3>& corners, const glm::ivec2& viewport);

  /// Holds every pixel that it covers.
  [[nodiscard]] Rect bounds() const;
  /// Whether it winds anticlockwise on the screen.
  [[nodiscard]] bool faces_front() const { return determinant_ > 0; }
  /// Of its plane at a pixel's centre. They add up to 1.
  [[nodiscard]] glm::dvec3 weights(const glm::ivec2& pixel) const;
  /// From -1 to 1 where it covers the pixel's centre within the depth range; else infinity.
  [[nodiscard]] double depth(const glm::ivec2& pixel) const;

 private:
  [[nodiscard]] glm::dvec3 edges(const glm::ivec2& pixel) const;

  std::array<glm::dvec4, 3> corners_;
  glm::dvec2 viewport_;
  glm::dmat3 edges_{0};
  double determinant_ = 0;
};

}  // namespace ffnoise
