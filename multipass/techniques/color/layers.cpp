// Layers:  L + (1 - L.a) U,   U (L + 1 - L.a)   or   U + U.a L,   as materials/layers.hpp defines
// them.
//
// Paper: none.
// GL: a layer is drawn just as it would be alone, while what is beneath waits in a texture. That
// then comes back under a blend function. Only a layer with alpha of its own needs destination
// alpha.
// Precision: each layer's own, and half a level for laying it.
#include "multipass/techniques/color/layers.hpp"

#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/light/bump.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/pattern/pattern.hpp"

namespace ffnoise {
namespace {

/// Where both are opaque, a colour's alpha can carry the opacity.
void lay_opaque(Draft& draft, const Layer& layer, DrawSaved beneath) {
  if (layer.blend == LayerBlend::multiply) {
    if (layer.opacity < 1)
      draft.add("fade it towards white", RectFill{glm::dvec3(1), 1 - layer.opacity}, blend::over);
    return draft.add("multiply it by what is beneath", beneath, blend::multiply);
  }
  const bool over = layer.blend == LayerBlend::over;
  beneath.alpha = over ? 1 - layer.opacity : layer.opacity;
  draft.add(over ? "mix it with what is beneath" : "add it to what is beneath", beneath,
            over ? blend::over : Blend{gl::ONE, gl::SRC_ALPHA});
}

void lay_by_alpha(Draft& draft, const Layer& layer, const DrawSaved& beneath, bool on_opaque) {
  if (layer.blend == LayerBlend::over)
    return draft.add("let what is beneath show through", beneath, blend::behind, channels::rgba);
  if (layer.blend == LayerBlend::multiply) {
    return draft.add("multiply it by what is beneath", beneath,
                     {gl::ONE_MINUS_DST_ALPHA, gl::SRC_COLOR}, channels::rgba);
  }
  draft.add("add it to what is beneath", beneath, {gl::ONE, gl::SRC_ALPHA});
  draft.add("bring back the alpha of that", beneath, blend::replace, channels::alpha);
  if (!on_opaque) limit_to_alpha(draft);
}

/// Of a layer on what is beneath it. Any colour there has a mean square of 1/3.
Forecast laid(const Layer& layer, const Forecast& own, const Forecast& beneath) {
  const bool dims = layer.blend == LayerBlend::over && !is_translucent(layer.material);
  const double shown = layer.blend == LayerBlend::multiply ? 1.0 / 3 : 1;
  return Forecast()
      .plus(beneath, dims ? std::pow(1 - layer.opacity, 2) : 1)
      .plus(own, shown * layer.opacity * layer.opacity);
}

class Stack {
 public:
  explicit Stack(Draft& draft) : draft_(draft), shows_bumps_(has_relief(draft)) {}

  void add(const Material& material) {
    draft_.with_bare(material, [](Draft& base) {
      add_color(base);
      add_far_color(base);
    });
    bool opaque = !has_own_alpha(material);
    bool bumped = material.bump.strength > 0;
    std::size_t number = 0;
    for (const Layer& layer : material.layers) {
      const bool in_relief = changes_relief(layer, bumped);
      draft_.for_layer(number++, [&] { lay(layer, opaque, shows_bumps_ && in_relief); });
      opaque = opaque || hides_all(layer);
      bumped = bumped || in_relief;
    }
  }

  Covers covers;

 private:
  void lay(const Layer& layer, bool on_opaque, bool keeps_cover) {
    if (layer.opacity == 0) return;
    const Forecast of_beneath = std::exchange(draft_.plan.forecast, {});
    if (hides_all(layer)) return add(layer.material);
    draft_.term = "layers";
    const DrawSaved beneath{draft_.save("set aside what is beneath", keeps::rgba)};
    add(layer.material);
    draft_.plan.forecast = laid(layer, draft_.plan.forecast, of_beneath);
    draft_.term = "layers";

    const bool translucent = is_translucent(layer.material);
    if (on_opaque && !translucent) return lay_opaque(draft_, layer, beneath);
    if (layer.opacity < 1) {
      draft_.add("multiply it by its opacity", RectFill{glm::dvec3(layer.opacity), layer.opacity},
                 blend::multiply, channels::rgba);
    }
    if (translucent && keeps_cover) save_cover(layer);
    lay_by_alpha(draft_, layer, beneath, on_opaque);
  }

  void save_cover(const Layer& layer) {
    const Saved colors = draft_.save("set it aside", keeps::rgba);
    draft_.add("draw its alpha as grey", RectFill{}, {gl::DST_ALPHA, gl::ZERO});
    covers[&layer] = draft_.save("keep that, for the bumps");
    draft_.add("bring it back", DrawSaved{colors}, blend::replace);
  }

  Draft& draft_;
  bool shows_bumps_;
};

}  // namespace

Covers add_layered_color(Draft& draft) {
  Stack stack(draft);
  stack.add(draft.material);
  divide_by_alpha_if_stored(draft);
  return stack.covers;
}

}  // namespace ffnoise
