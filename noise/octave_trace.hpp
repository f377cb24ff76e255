// What one octave of a basis is like, found from fixed samples along a line.
#pragma once

#include <vector>

#include "noise/basis.hpp"

namespace ffnoise {

/// The mean of what s counts as in the sum, to about one level.
double octave_mean(const Noise& noise);

/// s at close steps, which show how fast it changes; and at wide ones, which show more of its
/// values.
class OctaveTrace {
 public:
  explicit OctaveTrace(const Noise& noise);

  /// s, this many cells on from one of the samples. Any `start` will do.
  [[nodiscard]] double at(std::uint64_t start, double cells) const;
  /// One of the wide steps, by any number.
  [[nodiscard]] double any(std::uint64_t number) const;
  /// Of s, rms, in a cell.
  [[nodiscard]] double slope() const;

  double mean;  ///< See octave_mean.

 private:
  /// Half of all numbers see a symmetric basis upside down, which makes its mean exact.
  [[nodiscard]] double maybe_inverted(double s, std::uint64_t number) const {
    return symmetric_ && number >> 63U == 1 ? 1 - s : s;
  }

  std::vector<float> close_;
  std::vector<float> wide_;
  double steps_a_cell_;
  bool symmetric_;
};

}  // namespace ffnoise
