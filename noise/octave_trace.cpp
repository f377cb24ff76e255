#include "noise/octave_trace.hpp"

#include <cmath>

namespace ffnoise {
namespace {

constexpr int mean_samples = 2048;
constexpr std::size_t close_samples = 4096;
constexpr std::size_t wide_samples = 8192;
constexpr double close_steps_a_feature = 8;

/// The fractions of the golden ratio, root 2 and root 3, so that the line never meets itself.
glm::dvec3 line_through(const Noise& noise) {
  return {0.6180, noise.dimensions > 1 ? 0.4142 : 0, noise.dimensions > 2 ? 0.7321 : 0};
}

}  // namespace

double octave_mean(const Noise& noise) {
  const BasisRow& basis = row_of(bases, noise.basis);
  if (noise.sum == Sum::fbm && basis.symmetric) return 0.5;
  const BasisFunction function = basis.function({noise});
  const glm::dvec3 step = 2.0 * line_through(noise) / detail_of(noise);
  double sum = 0;
  for (int i = 0; i < mean_samples; ++i) {
    const double s = function(step * double(i));
    sum += noise.sum == Sum::fbm ? s : std::abs(2 * s - 1);
  }
  return sum / mean_samples;
}

OctaveTrace::OctaveTrace(const Noise& noise)
    : mean(octave_mean(noise)),
      steps_a_cell_(close_steps_a_feature * detail_of(noise)),
      symmetric_(row_of(bases, noise.basis).symmetric) {
  const BasisFunction function = row_of(bases, noise.basis).function({noise});
  const glm::dvec3 step = glm::normalize(line_through(noise)) / steps_a_cell_;
  for (std::size_t i = 0; i < close_samples; ++i)
    close_.push_back(static_cast<float>(function(step * static_cast<double>(i))));
  for (std::size_t i = 0; i < wide_samples; ++i)
    wide_.push_back(
        static_cast<float>(function(step * close_steps_a_feature * static_cast<double>(i))));
}

double OctaveTrace::at(std::uint64_t start, double cells) const {
  const double steps = glm::min(cells * steps_a_cell_, 1e9);
  const std::uint64_t before = start + static_cast<std::uint64_t>(steps);
  return turned(glm::mix(close_[before % close_samples], close_[(before + 1) % close_samples],
                         glm::fract(steps)),
                start);
}

double OctaveTrace::any(std::uint64_t number) const {
  return turned(wide_[number % wide_samples], number);
}

double OctaveTrace::slope() const {
  double squares = 0;
  for (std::size_t i = 1; i < close_samples; ++i) squares += std::pow(close_[i] - close_[i - 1], 2);
  return std::sqrt(squares / close_samples) * steps_a_cell_;
}

}  // namespace ffnoise
