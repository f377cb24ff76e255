// The one place where a way of drawing is chosen over another. Each is built on a plan of its own,
// rewritten for the driver and priced. The one with the least score wins:
//
//   score = (a plain frame's time + its own) (1.15 + 3 (its squared error) / that of 38 dB)
//
// For an exact way the second factor is 1. So a way of 45 dB has to be 1.8 times as fast, a way of
// 38 dB 4 times, and one of 30 dB 20 times. Under 30 dB the error counts twice over, and under 20
// dB a way is not taken.
#pragma once

#include <functional>
#include <string>
#include <vector>
#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Whether a sequence of passes is one of the papers' own, or departs from them to be faster.
enum class Style { papers, fastest };

/// One way to do a job.
struct Way {
  std::string name;
  /// It may throw Error, to say why it cannot be used.
  std::function<void(const Draft&)> add_passes;
  Style style = Style::fastest;
  /// The mean square by which the object's colours will be off, beyond what 8 bits cost.
  std::function<double()> error{};
  /// False if the driver lacks what it needs, so that `add_passes` always throws. It must then be
  /// followed by the way that stands in for it.
  bool supported = true;
};

/// The index of the best. It adds a note, and no pass. If none can be used, it throws what the
/// first did, and if that is unsupported, why its stand-in failed too. With no surface to price
/// them on, it takes the first that can.
std::size_t choose(const Brief& brief, const Draft& draft, const std::string& job,
                   const std::vector<Way>& ways);

/// For ways to draw noise: adds the passes of the best, and its error to the forecast. Where a
/// steep colour map or a step has a large error in any case, that is added to the score's 38 dB.
void add_best(const Brief& brief, const Draft& draft, const std::string& job,
              const std::vector<Way>& ways);

}  // namespace ffnoise
