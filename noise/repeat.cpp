#include "noise/repeat.hpp"

#include <cmath>

#include "ffnoise/error.hpp"
#include "noise/bases/simplex.hpp"
#include "noise/pattern.hpp"

namespace ffnoise {
namespace {

constexpr int setting_digits = 12;

bool is_whole(double x) { return std::abs(x - std::round(x)) < 1e-7; }

/// Along each axis, the nearest frequency that puts a multiple of `stride` periods in the length.
/// A frequency that is the same along all axes stays so if a near one serves.
Vec3 nearest_frequency(const Vec3& frequency, const glm::dvec3& lengths, double stride) {
  const auto fits = [&](double f, int axis) { return is_whole(f * lengths[axis] / stride); };
  Vec3 nearest = frequency;
  int axis = 0;
  for (double& f : nearest) {
    const double step = stride / lengths[axis];
    if (!fits(f, axis++)) f = std::max(std::round(f / step), 1.0) * step;
  }
  if (nearest == frequency || frequency != Vec3{frequency[0], frequency[0], frequency[0]}) {
    return nearest;
  }
  for (const double f : nearest) {
    if (fits(f, 0) && fits(f, 1) && fits(f, 2)) return {f, f, f};
  }
  return nearest;
}

void add_setting(std::string& settings, const std::string& key, const Vec3& now,
                 const Vec3& needed) {
  if (now == needed) return;
  settings += (settings.empty() ? "" : " ") + key + "=" + number_text(needed[0], setting_digits);
  if (needed[1] == needed[0] && needed[2] == needed[0]) return;
  settings +=
      "," + number_text(needed[1], setting_digits) + "," + number_text(needed[2], setting_digits);
}

}  // namespace

std::string settings_to_repeat(const Noise& noise) {
  std::string settings;
  if (noise.repeat == Vec3{}) return settings;
  glm::dvec3 lengths = to_glm(noise.repeat);
  for (int axis = noise.dimensions; axis < 3; ++axis) lengths[axis] = 0;
  const bool skewed = noise.basis == Basis::simplex && noise.dimensions == 3;
  add_setting(settings, "noise.frequency", noise.frequency,
              nearest_frequency(noise.frequency, lengths, skewed ? simplex_stride : 1));
  add_setting(settings, "noise.rotation", noise.rotation, {});
  if (noise.octaves > 1 && !is_whole(noise.lacunarity)) {
    settings += (settings.empty() ? "" : " ") + std::string("noise.lacunarity=") +
                number_text(std::round(noise.lacunarity));
  }
  return settings;
}

std::string settings_to_repeat(const Pattern& pattern, const Vec3& lengths) {
  const PatternTerms terms(pattern);
  const PatternRow& row = row_of(patterns, pattern.kind);
  if (row.reads == Reads::first_channel) return {};
  if (row.reads == Reads::first_across && row.motif == nullptr) {
    throw InputError("pattern.kind is " + std::string(row.name) +
                     ", which cannot repeat; the kinds marble and wood (as in the preset cedar) "
                     "and the regular ones can");
  }
  glm::dvec3 read(row.reads == Reads::along ? 0 : 1);
  read[terms.axis] = row.reads == Reads::along ? 1 : 0;
  bool repeats = true;
  for (int axis = 0; axis < 3; ++axis) {
    const glm::dvec3 periods = glm::dvec3(terms.to_pattern[axis]) * read * to_glm(lengths)[axis];
    repeats = repeats && is_whole(periods.x) && is_whole(periods.y) && is_whole(periods.z);
  }
  std::string settings;
  if (repeats) return settings;
  add_setting(settings, "pattern.frequency", pattern.frequency,
              nearest_frequency(pattern.frequency, to_glm(lengths) * read, 1));
  add_setting(settings, "pattern.rotation", pattern.rotation, {});
  return settings;
}

std::string make_repeat(Material& material, const glm::dvec3& lengths) {
  const glm::dvec3 own = lengths / material.scale;
  material.noise.repeat = {own.x, own.y, own.z};
  const std::string of_noise = settings_to_repeat(material.noise);
  const std::string of_pattern = settings_to_repeat(material.pattern, material.noise.repeat);
  return of_noise + (of_noise.empty() || of_pattern.empty() ? "" : " ") + of_pattern;
}

}  // namespace ffnoise
