// How far two pictures are apart.
#pragma once

#include "core/texels.hpp"

namespace ffnoise {

/// The pixels that count. An empty mask counts all.
using Mask = std::vector<bool>;

/// In levels, over red, green and blue. Alpha counts towards `max` alone.
struct Difference {
  double rms = 0;
  double max = 0;

  /// The peak signal-to-noise ratio, in decibels.
  [[nodiscard]] double psnr() const { return 20 * std::log10(255 / rms); }
};

/// `rms` is NaN if no pixel counts.
Difference difference(const Texels& expected, const Texels& actual, const Mask& mask = {});

/// Black where they agree. Each channel's difference is multiplied by 16, so that small ones show.
Texels picture_of_difference(const Texels& expected, const Texels& actual);

}  // namespace ffnoise
