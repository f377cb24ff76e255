// Strips, fans and quads as separate triangles, which are all that the rest of the library knows.
#pragma once

#include <vector>

#include "ffnoise/renderer.hpp"

namespace ffnoise {

class Triangulated {
 public:
  /// Throws InputError for a count of corners that would leave some over.
  explicit Triangulated(const Triangles& given);
  Triangulated(const Triangulated&) = delete;
  Triangulated& operator=(const Triangulated&) = delete;

  [[nodiscard]] const Triangles& triangles() const { return triangles_; }

 private:
  Triangles triangles_;
  std::vector<std::uint32_t> indices_;
};

}  // namespace ffnoise
