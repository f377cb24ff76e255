#include "materials/own_lighting.hpp"

#include "materials/layers.hpp"

namespace ffnoise {
namespace {

void gather_own_lit(const Material& material, LayerChain& within, std::vector<LayerChain>& found) {
  for (std::size_t i = lowest_shown_layer(material).value_or(0); i < material.layers.size(); ++i) {
    const Layer& layer = material.layers[i];
    if (layer.opacity == 0) continue;
    within.push_back(&layer);
    if (layer.own_lighting) found.push_back(within);
    gather_own_lit(layer.material, within, found);
    within.pop_back();
  }
}

}  // namespace

bool holds_own_lighting(const Layer& layer) {
  const std::vector<Layer>& inner = layer.material.layers;
  return layer.own_lighting || std::any_of(inner.begin(), inner.end(), holds_own_lighting);
}

std::vector<LayerChain> own_lit_layers(const Material& material) {
  std::vector<LayerChain> found;
  LayerChain within;
  if (std::any_of(material.layers.begin(), material.layers.end(), holds_own_lighting))
    gather_own_lit(material, within, found);
  return found;
}

std::vector<Lighting> lightings_of(const Material& material) {
  std::vector<Lighting> all{material.lighting};
  for (const LayerChain& chain : own_lit_layers(material)) {
    const Lighting& own = chain.back()->material.lighting;
    Lighting& lighting = all.emplace_back(material.lighting);
    lighting.specular = own.specular;
    lighting.shininess = own.shininess;
    lighting.emission = own.emission;
    lighting.metal = own.metal;
    lighting.exported_metal = own.exported_metal;
  }
  return all;
}

}  // namespace ffnoise
