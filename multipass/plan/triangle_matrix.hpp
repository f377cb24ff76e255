// The texture matrix that one triangle takes, where a stage has several.
#pragma once

#include <tuple>

#include "multipass/geometry/surface.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

class TriangleMatrix {
 public:
  /// Of the triangle that starts at the corner `first`.
  TriangleMatrix(const Texturing& stage, const Surface& surface, std::size_t first);

  [[nodiscard]] glm::dmat4 of(const Texturing& stage) const;
  [[nodiscard]] bool is_moved() const { return clearance_ != glm::dvec2(0); }

  bool operator<(const TriangleMatrix& other) const {
    return std::tie(side_, clearance_.x, clearance_.y) <
           std::tie(other.side_, other.clearance_.x, other.clearance_.y);
  }

 private:
  std::size_t side_ = 0;
  glm::dvec2 clearance_{0};
};

}  // namespace ffnoise
