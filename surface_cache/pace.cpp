#include "surface_cache/pace.hpp"

#include "core/hash.hpp"
#include "materials/animation.hpp"
#include "materials/warp.hpp"

namespace ffnoise::cache {
namespace {

/// In levels rms: the error half way between two key frames that are cross-faded, and the jump from
/// one that is held to the next.
constexpr double most_fading_error = 4;
constexpr double most_jump = 4;

constexpr double shortest_interval = 1.0 / 128;
constexpr int intervals_a_doubling = 3;
constexpr int intervals_tried = 9 * intervals_a_doubling + 1;
constexpr std::uint64_t points_tried = 256;
/// The material is judged as it looks where a cell of its coarsest noise is so many pixels wide.
constexpr double pixels_a_cell = 64;

Samples trial_points(const Material& material, const Box& bounds) {
  double cell = 0;
  for_each_material(material, [&](const Material& one) {
    if (!changes_with_time(one)) return;
    for_each_noise(one, [&](std::string_view /*table*/, const Noise& noise) {
      cell = std::max(cell, cell_width(noise));
    });
  });
  const double pixel = std::min(cell, glm::length(bounds.size())) / pixels_a_cell;
  Samples samples;
  for (std::uint64_t i = 0; i < points_tried; ++i) {
    const std::uint64_t bits = scramble(i);
    const glm::dvec3 shares(bits & 0xffffU, bits >> 16U & 0xffffU, bits >> 32U & 0xffffU);
    // A slope may show its noise only on faces that lean some way.
    const glm::dvec3 normal = unit_or_zero(evenly_spread(static_cast<int>(i)) - 0.5);
    samples.start_run({{pixel, 0, 0}, {0, pixel, 0}, nullptr, normal});
    samples.add(glm::mix(bounds.low, bounds.high, shares / 65535.0));
  }
  return samples;
}

/// Lit from one side, so that a bump counts.
std::vector<glm::dvec4> colors_at(double seconds, const Material& material, Evaluator& evaluator,
                                  const Samples& samples) {
  evaluator.move_to(at_time(material, seconds));
  std::vector<glm::dvec4> colors = evaluator.colors(samples);
  const std::vector<glm::dvec3> slopes = evaluator.slopes(samples, {{0.5, 0.5, 0}, {}, {}});
  for (std::size_t i = 0; i < colors.size(); ++i)
    colors[i] = premultiplied(colors[i]) * glm::dvec4(glm::dvec3(1 + slopes[i].x), 1);
  return colors;
}

template <class Function>
double rms_levels(const Function& error_at) {
  double sum = 0;
  for (std::size_t i = 0; i < points_tried; ++i) sum += glm::dot(error_at(i), error_at(i));
  return 255 * std::sqrt(sum / (3 * points_tried));
}

}  // namespace

Pace pace_of(const Material& material, Evaluator evaluator, const Box& bounds) {
  if (!any_material(material, changes_with_time) || bounds.low.x > bounds.high.x) return {};
  const Samples samples = trial_points(material, bounds);
  const auto at = [&](double seconds) { return colors_at(seconds, material, evaluator, samples); };
  const std::vector<glm::dvec4> middle = at(0);
  Pace pace{shortest_interval, shortest_interval, longest_loop(material)};
  bool jumps = false;
  for (int i = 1; i < intervals_tried; ++i) {
    const double interval = shortest_interval * std::exp2(double(i) / intervals_a_doubling);
    const std::vector<glm::dvec4> before = at(-interval / 2);
    const std::vector<glm::dvec4> after = at(interval / 2);
    if (rms_levels([&](std::size_t k) { return (before[k] + after[k]) / 2.0 - middle[k]; }) >
        most_fading_error)
      break;
    jumps = jumps || rms_levels([&](std::size_t k) { return after[k] - before[k]; }) > most_jump;
    pace.faded = interval;
    if (!jumps) pace.held = interval;
  }
  for (double* interval : {&pace.faded, &pace.held}) {
    if (pace.loop > 0) *interval = pace.loop / std::max(std::ceil(pace.loop / *interval), 4.0);
  }
  return pace;
}

}  // namespace ffnoise::cache
