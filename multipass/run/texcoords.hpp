// An array of points as texture coordinates.
#pragma once

#include "legacy_gl/capabilities.hpp"
#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// Where the points reach farther than the driver's coordinates do, it holds a smaller copy.
class Texcoords {
 public:
  // NOLINTNEXTLINE(*-explicit-*): most arrays are known to be small.
  Texcoords(const VertexArray& points) : given_(points) {}
  explicit Texcoords(const UvArray& uvs) : given_{uvs.data, uvs.stride}, size_(2) {}
  explicit Texcoords(const std::vector<glm::vec4>& projective)
      : given_{&projective[0].x, sizeof projective[0]}, size_(4) {}
  Texcoords(const gl::Capabilities& can, const VertexArray& points, std::size_t count,
            const Box& bounds);

  /// On the active unit.
  void point_to(const gl::Api& gl) const;
  /// From what GL is given to the points.
  [[nodiscard]] glm::dmat4 to_points() const { return scaling(glm::dvec3(unit_)); }

 private:
  VertexArray given_;
  int size_ = 3;
  std::vector<glm::vec3> smaller_;
  double unit_ = 1;
};

/// A surface's positions, for looking up the pixel that each is drawn on.
struct ScreenLookup {
  ScreenLookup(const gl::Capabilities& can, const Surface& surface);

  Texcoords texcoords;
  View view;  ///< For Snapshot::project.
};

}  // namespace ffnoise
