#include "surface_cache/timeline.hpp"

#include <limits>

#include "materials/keys.hpp"

namespace ffnoise::cache {
namespace {

/// A host may draw several frames for each step of its clock.
constexpr int frames_until_standing = 3;
/// In seconds. A longer step of the clock may be a jump.
constexpr double longest_frame = 0.1;
/// For the rounding of times.
constexpr double slack = 1.001;

/// From 0 up to the period, unless that is 0.
double wrapped(double value, double period) {
  return period > 0 ? value - period * std::floor(value / period) : value;
}

/// A material has no value beyond these times.
double within_time(double seconds) { return glm::clamp(seconds, -most_distance, most_distance); }

}  // namespace

void Timeline::tick(double earliest, double latest) {
  const glm::dvec2 times(earliest, latest);
  const glm::dvec2 moved = times - last_.value_or(times);
  // One copy of a mesh may be frozen while others move.
  double step = moved[0] != 0 ? moved[0] : moved[1];
  // A host may wrap its own clock round the loop.
  if (pace_.loop > 0) step = std::remainder(step, pace_.loop);
  last_ = times;
  frames_standing_ = step == 0 ? std::min(frames_standing_ + 1, frames_until_standing) : 0;
  const bool starts_running = steps_[0] == 0 && std::abs(step) <= longest_frame;
  if (step != 0) steps_ = {step, starts_running ? step : steps_[0]};
  if (frames_standing_ == frames_until_standing) steps_ = {};
}

/// The smaller of two, so that one jump of the clock is not taken for its speed.
double Timeline::step() const {
  return std::abs(steps_[0]) <= std::abs(steps_[1]) ? steps_[0] : steps_[1];
}

Rendering Timeline::rendering(KeyFrames& key_frames, const Moment& moment) const {
  using Fit = Rendering::Fit;
  if (!pace_.moves()) return {key_frames.begin(), key_frames.begin(), 0, Fit::right};
  const double seconds = wrapped(moment.seconds, pace_.loop);
  // Beyond the last key frame of a loop comes its first.
  const double round = pace_.loop > 0 ? pace_.loop : std::numeric_limits<double>::infinity();
  const auto after = key_frames.upper_bound(seconds);
  const auto later = after != key_frames.end() ? after : key_frames.begin();
  const auto earlier = std::prev(after != key_frames.begin() ? after : key_frames.end());
  const double since = seconds - earlier->first + (after == key_frames.begin() ? round : 0);
  const double until = later->first - seconds + (after == key_frames.end() ? round : 0);
  const double off = std::min(since, until);
  if (moment.cross_fades && since + until <= slack * pace_.faded && off > 1e-3 * pace_.faded)
    return {earlier, later, since / (since + until), Fit::right};
  const auto nearest = since <= until ? earlier : later;
  // A frame seldom comes just when it was foreseen.
  const double jitter = std::min(std::abs(step()), longest_frame) / 4;
  if (off <= slack * std::max(pace_.held / 2, jitter)) return {nearest, nearest, 0, Fit::right};
  const bool late = off <= slack * std::max(interval(moment), std::abs(step()));
  return {nearest, nearest, 0, late ? Fit::late : Fit::stale};
}

Schedule Timeline::schedule(const Moment& moment) const {
  if (!pace_.moves()) return {{0}, {}, {}};
  const double every = interval(moment);
  const double count = std::round(pace_.loop / every);
  const double next = within_time(moment.seconds + step());
  if (step() == 0) return {{wrapped(moment.seconds, pace_.loop)}, {}, {}};
  // Where frames are further apart than key frames would be, each frame gets just its own.
  if (std::abs(step()) >= every && pace_.loop == 0) return {{moment.seconds}, {next}, {}, 1};

  const auto time_of = [&](double number) { return within_time(wrapped(number, count) * every); };
  const auto round = [&](double seconds) -> std::vector<double> {
    const double number = seconds / every;
    if (!moment.cross_fades) return {time_of(std::round(number))};
    return {time_of(std::floor(number)), time_of(std::floor(number) + 1)};
  };
  Schedule schedule{round(moment.seconds), round(next), {}, 0, static_cast<std::size_t>(count)};
  schedule.renewal = std::min(std::abs(step()) / every, static_cast<double>(schedule.next.size()));
  if (std::abs(step()) >= every) return schedule;
  const std::vector<double> further = round(moment.seconds + std::copysign(every, step()));
  schedule.ahead = step() > 0 ? further.back() : further.front();
  return schedule;
}

}  // namespace ffnoise::cache
