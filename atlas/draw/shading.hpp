// What an atlas's texels and highlights become on a GL that lacks something.
#pragma once

#include "core/space.hpp"
#include "core/texels.hpp"
#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

/// With no dot3: texels of one size, under the bump's relief for the light that was baked.
Texels in_relief(Texels texels, const AtlasPage& page, std::size_t level);
inline Texels colors_in_relief(const AtlasPage& page, std::size_t level) {
  return in_relief(texels_of(page.colors[level]), page, level);
}

glm::dvec3 mean_color(const AtlasPage& page);

/// Before GL 1.2 the highlight is multiplied by the texel, as the rest of the light is. This
/// specular reflectance makes up for the texture's mean colour.
glm::dvec3 specular_under_texture(const Lighting& lighting, const glm::dvec3& mean);

/// Whether a second draw at equal depth would reach some pixels twice.
bool has_doubled_faces(const AtlasPage& page);

}  // namespace ffnoise
