#include "atlas/draw/shading.hpp"

#include <cstring>

namespace ffnoise {

Texels texels_of(const std::vector<std::uint8_t>& bytes) {
  Texels texels(bytes.size() / 4);
  std::memcpy(&texels[0].r, bytes.data(), bytes.size());
  return texels;
}

Texels colors_in_relief(const AtlasPage& page, std::size_t level) {
  Texels texels = texels_of(page.colors[level]);
  for (std::size_t i = 0; i < texels.size(); ++i) {
    const double relief = page.normals[level][4 * i + 3] / 127.5;
    texels[i] = to_levels(from_levels(texels[i]) * glm::dvec4(glm::dvec3(relief), 1));
  }
  return texels;
}

glm::dvec3 specular_under_texture(const Atlas& atlas, const AtlasPage& page) {
  // Below this, the page's lighter texels would flare.
  const double darkest_mean = 0.15;
  const glm::dvec3 mean = from_levels(texels_of(page.colors.back())[0]);
  return atlas.lighting.specular / glm::max(mean, darkest_mean);
}

}  // namespace ffnoise
