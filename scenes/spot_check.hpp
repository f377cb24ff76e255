// Some of a picture's pixels, held against the definition's. A bake cannot know from where it will
// be seen, so nothing can forecast a baked picture's error.
#pragma once

#include "scenes/difference.hpp"
#include "scenes/picture.hpp"

namespace ffnoise {

class SpotCheck {
 public:
  /// As Engine::expect.
  explicit SpotCheck(int tiles = 1, int samples = 1) : tiles_(tiles), samples_(samples) {}

  /// `seen` is what Engine::draw gave for the other arguments.
  void add(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size,
           const Texels& seen);
  /// Of the tiles so far. `max` is not measured.
  [[nodiscard]] Difference difference() const {
    return {std::sqrt(squares_ / std::max(count_, 1.0))};
  }

 private:
  int tiles_;
  int samples_;
  double squares_ = 0;
  double count_ = 0;
};

}  // namespace ffnoise
