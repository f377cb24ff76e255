#include "materials/light_terms.hpp"

#include <algorithm>

#include "materials/own_lighting.hpp"

namespace ffnoise {
namespace {

bool needs_terms(const Lighting& base, std::size_t own_lightings) {
  return base.metal > 0 || own_lightings > 0;
}

}  // namespace

bool LightTerm::is_black() const {
  return std::all_of(weights.begin(), weights.end(),
                     [](const glm::dvec2& weight) { return weight == glm::dvec2(0); });
}

bool is_lit_in_terms(const Material& material) {
  return needs_terms(material.lighting, own_lit_layers(material).size());
}

std::vector<LightTerm> light_terms(const std::vector<Lighting>& lightings) {
  std::vector<LightTerm> terms;
  const Lighting& base = lightings.at(0);
  if (!needs_terms(base, lightings.size() - 1)) return terms;
  const auto add = [&](TermKind kind, const Lighting& lighting, const auto& weight_of) {
    LightTerm term{kind, lighting, {}};
    for (const Lighting& one : lightings) term.weights.push_back(weight_of(one));
    if (kind == TermKind::diffuse || !term.is_black()) terms.push_back(term);
  };
  add(TermKind::reflection, {},
      [](const Lighting& one) { return glm::dvec2((1 - one.emission) * one.metal, 0); });
  add(TermKind::diffuse, {base.ambient, base.diffuse, 0},
      [](const Lighting& one) { return glm::dvec2((1 - one.emission) * (1 - one.metal), 0); });
  add(TermKind::emission, {}, [](const Lighting& one) { return glm::dvec2(one.emission, 0); });
  for (auto shiny = lightings.begin(); shiny != lightings.end(); ++shiny) {
    const auto shines_alike = [&](const Lighting& one) {
      return one.specular == shiny->specular && one.shininess == shiny->shininess;
    };
    if (shiny->specular == 0 || std::any_of(lightings.begin(), shiny, shines_alike)) continue;
    add(TermKind::highlight, {0, 0, shiny->specular, shiny->shininess}, [&](const Lighting& one) {
      return shines_alike(one) ? glm::dvec2(one.metal, 1 - one.metal) : glm::dvec2(0);
    });
  }
  return terms;
}

}  // namespace ffnoise
