// What the techniques that draw sources have in common.
#include "multipass/techniques/noise/splats.hpp"

#include <algorithm>

namespace ffnoise {

gl::TextureRecipe kernel_texture(const Brief& brief, const std::string& name, int texels,
                                 const std::function<double(const glm::dvec2&)>& height) {
  texels = std::min(texels, brief.features.max_texture_size);
  return {name,
          {gl::TEXTURE_2D, {texels, texels, 1}, gl::LUMINANCE8, gl::LINEAR, gl::CLAMP_TO_EDGE},
          {},
          gl::texelwise([=](const glm::ivec3& at) {
            return glm::dvec4(height(2.0 * glm::dvec2(at) / (texels - 1.0) - 1.0));
          })};
}

double faded_footprint(const Brief& brief, const Octave& octave) {
  return 2 / (features_always_met(brief.material.noise) * octave.scale);
}

SplatDraw splats_of(const Brief& brief, const Octave& octave, const Scatter& scatter) {
  SplatDraw draw;
  draw.scatter = scatter;
  draw.to_lattice = octave.to_lattice;
  draw.faded_footprint = faded_footprint(brief, octave);
  return draw;
}

}  // namespace ffnoise
