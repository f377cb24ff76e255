#include "atlas/draw/shading.hpp"

#include "multipass/geometry/topology.hpp"

namespace ffnoise {

Texels in_relief(Texels texels, const AtlasPage& page, std::size_t level) {
  for (std::size_t i = 0; i < texels.size(); ++i) {
    const double relief = page.normals[level][4 * i + 3] / 127.5;
    texels[i] = to_levels(from_levels(texels[i]) * glm::dvec4(glm::dvec3(relief), 1));
  }
  return texels;
}

glm::dvec3 mean_color(const AtlasPage& page) {
  return from_levels(texels_of(page.colors.back())[0]);
}

glm::dvec3 specular_under_texture(const Lighting& lighting, const glm::dvec3& mean) {
  // Below this, the lighter texels would flare.
  const double darkest_mean = 0.15;
  return lighting.specular / glm::max(mean, darkest_mean);
}

bool has_doubled_faces(const AtlasPage& page) {
  // A doubled face has its twin's UVs.
  std::vector<glm::vec3> uvs;
  std::vector<glm::vec3> different;
  for (const std::uint32_t index : page.indices)
    uvs.emplace_back(page.vertices[index].uv[0], page.vertices[index].uv[1], 0);
  const Indices corners = weld(uvs, different);
  const Indices originals = first_of_doubles(corners);
  for (std::size_t face = 0; face < originals.size(); ++face) {
    const std::uint32_t* c = &corners[3 * face];
    const bool has_area = c[0] != c[1] && c[1] != c[2] && c[2] != c[0];
    if (has_area && originals[face] != face) return true;
  }
  return false;
}

}  // namespace ffnoise
