#include "noise/octave_trace.hpp"

#include <cmath>

#include "noise/batch/batch_sum.hpp"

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

/// s at so many steps from the origin.
std::vector<double> along_a_line(const Noise& noise, const glm::dvec3& step, int count) {
  Noise plain = noise;
  plain.sum = Sum::fbm;
  plain.repeat = {};
  plain.w = 0;
  glm::dmat4 to_line(0);
  to_line[0] = {step, 0};
  std::vector<double> values;
  for (const glm::dvec3& t :
       BatchSum(plain, {{Octave()}}, {true, false, false}).at({{to_line, {count, 1, 1}}, {}}))
    values.push_back(t.x);
  return values;
}

}  // namespace

double octave_mean(const Noise& noise) {
  const BasisRow& basis = row_of(bases, noise.basis);
  if (noise.sum == Sum::fbm && basis.symmetric) return 0.5;
  double sum = 0;
  for (const double s :
       along_a_line(noise, 2.0 * line_through(noise) / detail_of(noise), mean_samples))
    sum += row_of(sums, noise.sum).folded(s);
  return sum / mean_samples;
}

OctaveTrace::OctaveTrace(const Noise& noise)
    : mean(octave_mean(noise)),
      steps_a_cell_(close_steps_a_feature * detail_of(noise)),
      symmetric_(row_of(bases, noise.basis).symmetric) {
  const glm::dvec3 step = glm::normalize(line_through(noise)) / steps_a_cell_;
  for (const double s : along_a_line(noise, step, close_samples))
    close_.push_back(static_cast<float>(s));
  for (const double s : along_a_line(noise, step * close_steps_a_feature, wide_samples))
    wide_.push_back(static_cast<float>(s));
}

double OctaveTrace::at(std::uint64_t start, double cells) const {
  const double steps = glm::min(cells * steps_a_cell_, 1e9);
  const std::uint64_t before = start + static_cast<std::uint64_t>(steps);
  return maybe_inverted(glm::mix(close_[before % close_samples],
                                 close_[(before + 1) % close_samples], glm::fract(steps)),
                        start);
}

double OctaveTrace::any(std::uint64_t number) const {
  return maybe_inverted(wide_[number % wide_samples], number);
}

double OctaveTrace::slope() const {
  double squares = 0;
  for (std::size_t i = 1; i < close_samples; ++i) squares += std::pow(close_[i] - close_[i - 1], 2);
  return std::sqrt(squares / close_samples) * steps_a_cell_;
}

}  // namespace ffnoise
