#include "evaluate/lost_contrast.hpp"

#include "evaluate/evaluator.hpp"

namespace ffnoise {
namespace {

/// The rms distance of its colours from their mean.
double contrast_at(const Material& material, const Box& region, double texel) {
  const int places = 512;
  Samples samples;
  samples.start_run({{texel, 0, 0}, {0, texel, 0}});
  for (int i = 0; i < places; ++i) samples.add(region.low + evenly_spread(i) * region.size());
  glm::dvec4 mean(0);
  double squares = 0;
  for (const glm::dvec4& color : Evaluator(material, texel).colors(samples)) {
    mean += color / double{places};
    squares += glm::dot(color, color) / places;
  }
  return std::sqrt(std::max(squares - glm::dot(mean, mean), 0.0));
}

}  // namespace

bool fades_away(const Material& material, const Box& region, double texel) {
  const double whole = contrast_at(material, region, 0);
  return whole > 2.0 / 255 && contrast_at(material, region, texel) < whole / 5;
}

}  // namespace ffnoise
