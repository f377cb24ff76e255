#include "mesa_ci/bench/comparison.hpp"

#include <cmath>
#include <iostream>
#include <numeric>

#include "core/text.hpp"
#include "scenes/scene.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

/// After the first.
constexpr std::size_t least_frames = 3;
constexpr double milliseconds_each = 2000;

}  // namespace

std::vector<Timing> time_in_turn(const std::vector<Contestant>& contestants,
                                 std::size_t most_frames) {
  std::vector<std::vector<double>> times(contestants.size());
  const auto has_run_enough = [&](std::size_t i) {
    return times[i].size() > least_frames &&
           std::accumulate(times[i].begin() + 1, times[i].end(), 0.0) >= milliseconds_each;
  };
  // The first two are the pair that a target compares, so they stop together.
  for (std::size_t frame = 0; frame <= most_frames && !has_run_enough(0) && !has_run_enough(1);
       ++frame) {
    const double seconds = static_cast<double>(frame) / frames_a_second;
    for (std::size_t i = 0; i < contestants.size(); ++i) {
      if (i > 1 && has_run_enough(i)) continue;
      if (contestants[i].prepare) contestants[i].prepare(seconds);
      times[i].push_back(milliseconds_of([&] { contestants[i].frame(seconds); }));
    }
  }
  std::vector<Timing> timings;
  timings.reserve(times.size());
  for (const std::vector<double>& all : times)
    timings.push_back({all[0], median({all.begin() + 1, all.end()}),
                       *std::max_element(all.begin() + 1, all.end())});
  return timings;
}

std::string time_text(double milliseconds) {
  return milliseconds < 100 ? number_text(milliseconds, 3)
                            : std::to_string(std::lround(milliseconds));
}

void compare(const std::string& work, const std::vector<Contestant>& contestants) {
  const std::vector<Timing> timings = time_in_turn(contestants);
  const double memory = peak_mebibytes();
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    const Timing& time = timings[i];
    std::cout << work << '\t' << contestants[i].name << '\t' << time_text(time.median) << '\t'
              << number_text(time.median / timings[0].median, 3) << '\t'
              << number_text(contestants[i].items / time.median / 1000, 4) << '\t'
              << contestants[i].details() << '\t'
              << std::lround(contestants[i].mebibytes.value_or(memory)) << '\t'
              << time_text(time.first) << '\t' << time_text(time.worst) << std::endl;
  }
}

std::string ratio_text(const Timing& time, const Timing& peer) {
  return number_text(time.median / peer.median, 3);
}

}  // namespace ffnoise::bench
