#include "apps/fade_warning.hpp"

#include <iostream>

#include "materials/words.hpp"
#include "noise/definition.hpp"

namespace ffnoise {
namespace {

bool has_contrast(const Material& material, const Box& region, double pixel) {
  const Definition definition(material, pixel);
  const Footprint footprint{{pixel, 0, 0}, {0, pixel, 0}};
  const glm::dvec4 first = definition.color(region.low, footprint);
  for (int i = 1; i < 1024; ++i) {
    const glm::dvec3 point = region.low + evenly_spread(i) * region.size();
    if (glm::distance(definition.color(point, footprint), first) > 2.0 / 255) return true;
  }
  return false;
}

}  // namespace

void warn_if_faded_away(const std::string& name, const Material& material, const Box& region,
                        double pixel) {
  if (has_contrast(material, region, pixel) || !has_contrast(material, region, 0)) return;
  std::cerr << "ffnoise: warning: " << quote(name)
            << " is too fine for this picture, and has faded to one colour; raise --size, or lower "
               "noise.frequency or pattern.frequency\n";
}

}  // namespace ffnoise
