#include "atlas/draw/term_maps.hpp"

#include <algorithm>

#include "atlas/draw/shading.hpp"
#include "materials/own_lighting.hpp"

namespace ffnoise {

TermMaps::TermMaps(const std::vector<Lighting>& lightings) {
  for (const LightTerm& term : light_terms(lightings)) {
    TermWeights weights = term.weights;
    // GL's light stops at 1 after any scale in the material, so a lit term's is in its map.
    double scale = 1;
    if (term.kind == TermKind::reflection || term.kind == TermKind::emission) {
      scale = 0;
      for (const glm::dvec2& weight : weights) scale = std::max(scale, weight.x);
      for (glm::dvec2& weight : weights) weight /= scale;
    }
    MappedTerm& mapped = terms.emplace_back(MappedTerm{term, {}, scale});
    if (term.is_black() || weights == TermWeights(weights.size(), {1, 0})) continue;
    const auto known = std::find(maps.begin(), maps.end(), weights);
    mapped.map = static_cast<std::size_t>(known - maps.begin());
    if (known == maps.end()) maps.push_back(weights);
  }
}

Texels TermMaps::texels(const AtlasPage& page, std::size_t map, std::size_t level) const {
  Texels texels = texels_of(page.colors[level]);
  const Texels of_layers = page.lighting_shares.empty() ? Texels(texels.size(), Rgba8(0))
                                                        : texels_of(page.lighting_shares[level]);
  for (std::size_t i = 0; i < texels.size(); ++i) {
    const LightingShares shares(from_levels(of_layers[i]));
    glm::dvec2 weight(0);
    for (std::size_t k = 0; k < maps[map].size(); ++k) weight += shares[k] * maps[map][k];
    texels[i] = to_levels({weight.x * glm::dvec3(from_levels(texels[i])) + weight.y, 1});
  }
  return texels;
}

}  // namespace ffnoise
