// What the techniques that draw sources have in common.
#include "multipass/techniques/noise/splats.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// About a minute on llvmpipe.
constexpr double most_splats = 1e8;

}  // namespace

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

void count_sources(const Brief& brief, const Draft& draft, double draws) {
  draft.plan.sources += draws * brief.options.tiles;
  if (draft.plan.sources <= most_splats) return;
  throw InputError("the plan would draw at least " + number_text(draft.plan.sources / 1e6, 6) +
                   " million sources, and the limit is " + number_text(most_splats / 1e6) +
                   " million; lower noise.frequency, noise.octaves or noise.sources, or use "
                   "--engine cpu");
}

double faded_footprint(const Brief& brief, const Octave& octave) {
  return 2 / (features_always_met(brief.material.noise) * octave.scale);
}

SplatDraw splats_of(const Brief& brief, const Draft& draft, const Octave& octave,
                    const Scatter& scatter, double stamps) {
  SplatDraw draw;
  draw.scatter = scatter;
  draw.to_lattice = octave.to_lattice;
  draw.faded_footprint = faded_footprint(brief, octave);
  if (brief.subject.surface != nullptr)
    count_sources(brief, draft, stamps * count_splats(draw, *brief.subject.surface));
  return draw;
}

}  // namespace ffnoise
