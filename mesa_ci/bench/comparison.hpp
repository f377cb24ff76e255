// Runs contestants in turn, frame by frame, so that a slow moment of the machine falls on all.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ffnoise::bench {

struct Contestant {
  std::string name;
  double items;                               ///< The pixels or samples of a frame.
  std::function<void(double seconds)> frame;  ///< Returns when the work is done.
  std::function<std::string()> details = [] { return "-\t-"; };  ///< Its passes and its error.
  std::function<void(double seconds)> prepare{};  ///< Comes before each frame, and is not timed.
  std::optional<double> mebibytes{};  ///< Its own peak, if that was noted before others were made.
  std::function<double()> psnr{};     ///< Against the definition with 16 samples in a pixel.
};

/// In milliseconds.
struct Timing {
  double first;  ///< It makes textures, and the driver compiles.
  double median;
  double worst;  ///< Of those after the first.
};

/// `most_frames` come after the first.
std::vector<Timing> time_in_turn(const std::vector<Contestant>& contestants,
                                 std::size_t most_frames = 41);

/// Prints a line for each: work, name, median ms, that over the first's, millions of items a
/// second, passes, error, the peak memory of the process, and its first and worst frames in ms.
/// Tabs lie between them.
void compare(const std::string& work, const std::vector<Contestant>& contestants);

std::string time_text(double milliseconds);
/// Of their medians.
std::string ratio_text(const Timing& time, const Timing& peer);

}  // namespace ffnoise::bench
