// Materials laid on one another. With colours multiplied by their alphas, U is what lies beneath,
// and L is the layer times its opacity:
//
//   over       L + (1 - L.a) U
//   multiply   U (L + 1 - L.a)       these two leave the alpha of U as it is
//   add        U + U.a L
//
// A layer's bump and displacement follow its alpha. They take the place of those beneath if the
// layer is laid over, and are otherwise added to them.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/space.hpp"
#include "core/text.hpp"

namespace ffnoise {

inline constexpr std::size_t most_layers = 8;

inline constexpr std::array<Named<LayerBlend>, 3> layer_blends{{
    {"over", LayerBlend::over},
    {"multiply", LayerBlend::multiply},
    {"add", LayerBlend::add},
}};

/// Calls `visit` with the material, and then with that of each layer, and of theirs.
template <class AnyMaterial, class Function>
void for_each_material(AnyMaterial& material, const Function& visit) {
  visit(material);
  for (auto& layer : material.layers) for_each_material(layer.material, visit);
}

template <class Function>
bool any_material(const Material& material, const Function& test) {
  return test(material) ||
         std::any_of(material.layers.begin(), material.layers.end(),
                     [&](const Layer& layer) { return any_material(layer.material, test); });
}

/// With no layers.
Material bare(const Material& material);
std::size_t layer_count(const Material& material);
/// "layer.2.", which comes before that layer's keys.
inline std::string layer_prefix(std::size_t number) {
  return "layer." + std::to_string(number) + ".";
}

/// Whether its colour map or its picture has alpha. Its layers do not count.
bool has_own_alpha(const Material& material);
/// Whether some of it may be less than opaque, once all its layers are laid.
bool is_translucent(const Material& material);
/// Whether nothing of what is beneath it shows.
inline bool hides_all(const Layer& layer) {
  return layer.blend == LayerBlend::over && layer.opacity == 1 && !is_translucent(layer.material);
}
/// The number of the last layer that hides all, if there is one.
std::optional<std::size_t> lowest_shown_layer(const Material& material);
bool has_bump(const Material& material);
/// The farthest that it and its layers can move a vertex.
double most_displacement(const Material& material);
/// Whether its bumps tilt the normal, and are not embossed.
bool tilts_normals(const Material& material);
/// Whether it brings a bump, or hides some of one that is beneath it.
inline bool changes_relief(const Layer& layer, bool on_a_bump) {
  return has_bump(layer.material) || (on_a_bump && layer.blend == LayerBlend::over);
}

/// None of the three colours is multiplied by its alpha.
glm::dvec4 laid_on(const glm::dvec4& beneath, const glm::dvec4& color, LayerBlend blend,
                   double opacity);

/// The same for slopes or heights. `cover` is the layer's alpha times its opacity.
template <class Value>
Value relief_on(const Value& beneath, const Value& own, LayerBlend blend, double cover) {
  return beneath * (blend == LayerBlend::over ? 1 - cover : 1) + own * cover;
}

/// Slopes stop at 1, unless those beneath were steeper.
inline glm::dvec3 slopes_on(const glm::dvec3& beneath, const glm::dvec3& own, LayerBlend blend,
                            double cover) {
  return glm::clamp(relief_on(beneath, own, blend, cover), glm::min(beneath, -1.0),
                    glm::max(beneath, 1.0));
}

/// A layer, with something that works its material out.
template <class Own>
struct Laid {
  Own own;
  LayerBlend blend;
  double opacity;
  bool bumped;
  bool displaced;
};

/// Each of a material's layers, with `Own(the layer's material, arguments...)`.
template <class Own, class... Arguments>
std::vector<Laid<Own>> laid_layers(const Material& material, const Arguments&... arguments) {
  std::vector<Laid<Own>> layers;
  layers.reserve(material.layers.size());
  for (const Layer& layer : material.layers)
    layers.push_back({Own(layer.material, arguments...), layer.blend, layer.opacity,
                      has_bump(layer.material), most_displacement(layer.material) > 0});
  return layers;
}

}  // namespace ffnoise
