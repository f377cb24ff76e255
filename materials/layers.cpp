#include "materials/layers.hpp"

#include "materials/colormap.hpp"

namespace ffnoise {

Material bare(const Material& material) {
  Material base = material;
  base.layers.clear();
  return base;
}

std::size_t layer_count(const Material& material) {
  std::size_t count = material.layers.size();
  for (const Layer& layer : material.layers) count += layer_count(layer.material);
  return count;
}

bool has_own_alpha(const Material& material) {
  const Pattern& pattern = material.pattern;
  return pattern.kind == PatternKind::picture ? !pattern.image.opaque()
                                              : Colormap(material.colormap).translucent();
}

bool is_translucent(const Material& material) {
  return has_own_alpha(material) &&
         std::none_of(material.layers.begin(), material.layers.end(), hides_all);
}

std::optional<std::size_t> lowest_shown_layer(const Material& material) {
  for (std::size_t number = material.layers.size(); number-- > 0;)
    if (hides_all(material.layers[number])) return number;
  return std::nullopt;
}

bool has_bump(const Material& material) {
  return any_material(material, [](const Material& one) { return one.bump.strength > 0; });
}

double most_displacement(const Material& material) {
  double sum = 0;
  for_each_material(material,
                    [&](const Material& one) { sum += std::abs(one.bump.displacement) / 2; });
  return sum;
}

bool tilts_normals(const Material& material) {
  return has_bump(material) && any_material(material, [](const Material& one) {
           return one.bump.kind == BumpKind::normal;
         });
}

glm::dvec4 laid_on(const glm::dvec4& beneath, const glm::dvec4& color, LayerBlend blend,
                   double opacity) {
  const glm::dvec4 layer = premultiplied(color) * opacity;
  if (blend == LayerBlend::over) return straight(layer + (1 - layer.a) * premultiplied(beneath));
  const glm::dvec3 under(beneath);
  const glm::dvec3 own(layer);
  return {blend == LayerBlend::add ? glm::min(under + own, 1.0) : under * (own + 1.0 - layer.a),
          beneath.a};
}

}  // namespace ffnoise
