// Separate corners into shared vertices, so that each pass transforms a vertex once.
#pragma once

#include "core/space.hpp"
#include "ffnoise/renderer.hpp"

namespace ffnoise {

class Welder {
 public:
  explicit Welder(std::size_t most_corners);

  /// Three make a triangle. Corners are one vertex if they agree in every bit.
  void add(const glm::vec3& position, const glm::vec3& normal);
  CapturedShape take() { return std::move(shape_); }

 private:
  CapturedShape shape_;
  std::vector<std::uint32_t> slots_;  ///< A hash table of vertices, by their numbers from 1.
};

}  // namespace ffnoise
