// Draws a shot from the materials' definitions, with no GL and no plan.
#pragma once

#include "scenes/picture.hpp"

namespace ffnoise {

/// Picks every so many blocks of pixels along each side.
struct Sieve {
  int block = 1;
  int stride = 1;

  [[nodiscard]] bool takes(int column_or_row) const {
    return column_or_row / block % stride == stride / 2;
  }
};

class CpuEngine final : public Engine {
 public:
  /// Pixels that the sieve does not take are left as the background.
  explicit CpuEngine(const Sieve& sieve = {}) : sieve_(sieve) {}

  [[nodiscard]] glm::ivec2 largest_tile() const override { return {1024, 1024}; }
  Texels draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) override;

 private:
  Sieve sieve_;
};

}  // namespace ffnoise
