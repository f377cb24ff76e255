// What the techniques that draw sources have in common.
#include "multipass/techniques/noise/splats.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// About a minute on llvmpipe.
constexpr double most_splats = 1e8;

}  // namespace

gl::TextureRecipe kernel_texture(const Draft& draft, const std::string& name, int texels,
                                 const std::function<double(const glm::dvec2&)>& height) {
  texels = std::min(texels, draft.can.features.max_texture_size);
  return {name,
          {gl::TEXTURE_2D, {texels, texels, 1}, gl::LUMINANCE8, gl::LINEAR, draft.clamp()},
          {},
          gl::texelwise([=](const glm::ivec3& at) {
            return glm::dvec4(height(2.0 * glm::dvec2(at) / (texels - 1.0) - 1.0));
          })};
}

void count_sources(Draft& draft, double draws) {
  draft.plan.sources += draws * draft.options.tiles;
  if (draft.plan.sources <= most_splats) return;
  throw InputError("the plan would draw at least " + number_text(draft.plan.sources / 1e6, 6) +
                   " million sources, and the limit is " + number_text(most_splats / 1e6) +
                   " million; lower noise.frequency, noise.octaves or noise.sources, or use "
                   "--engine cpu");
}

double faded_footprint(const Draft& draft, const Octave& octave) {
  return 2 / (features_always_met(draft.material.noise) * octave.scale);
}

SplatDraw splats_of(Draft& draft, const Octave& octave, const Scatter& scatter, double stamps) {
  SplatDraw draw;
  draw.scatter = scatter;
  draw.to_lattice = octave.to_lattice;
  draw.faded_footprint = faded_footprint(draft, octave);
  if (draft.subject.surface != nullptr)
    count_sources(draft, stamps * count_splats(draw, *draft.subject.surface));
  return draw;
}

}  // namespace ffnoise
