// Layers:  L + (1 - L.a) U,   U (L + 1 - L.a)   or   U + U.a L,   as materials/layers.hpp defines
// them.
//
// Paper: none.
// GL: a layer is drawn just as it would be alone, while what is beneath waits in a texture. That
// then comes back under a blend function. Only a layer with alpha of its own needs destination
// alpha.
// Precision: each layer's own, and half a level for laying it.
#include "multipass/techniques/color/layers.hpp"

#include <utility>

#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/light/bump.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/pattern/pattern.hpp"

namespace ffnoise {
namespace {

/// Where both are opaque, a colour's alpha can carry the opacity.
void lay_opaque(const Draft& draft, const Layer& layer, DrawSaved beneath) {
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

void lay_by_alpha(const Draft& draft, const Layer& layer, const DrawSaved& beneath,
                  bool on_opaque) {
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

Saved save_cover(const Draft& draft) {
  const Saved colors = draft.save("save it", keeps::rgba);
  draft.add("draw its alpha as grey", RectFill{}, {gl::DST_ALPHA, gl::ZERO});
  const Saved cover = draft.save("keep that, for the light");
  draft.add("bring it back", DrawSaved{colors}, blend::replace);
  return cover;
}

/// The pixels hold the layer's own colours, and are left with it laid on what is beneath.
void lay_layer(const Draft& draft, const Layer& layer, const DrawSaved& beneath, bool on_opaque,
               bool keeps_cover, Covers& covers) {
  const bool translucent = is_translucent(layer.material);
  if (on_opaque && !translucent) return lay_opaque(draft, layer, beneath);
  if (layer.opacity < 1) {
    draft.add("multiply it by its opacity", RectFill{glm::dvec3(layer.opacity), layer.opacity},
              blend::multiply, channels::rgba);
  }
  if (translucent && keeps_cover) covers[&layer] = save_cover(draft);
  lay_by_alpha(draft, layer, beneath, on_opaque);
}

void add_colors_of(const Brief& brief, const Draft& draft, const Material& material,
                   Covers& covers) {
  const std::optional<std::size_t> lowest = lowest_shown_layer(material);
  if (!lowest) {
    const Material alone = bare(material);
    const Brief base = brief.of_layer(alone);
    add_colormap(base, draft, add_all_but_the_colormap(base, draft));
    add_far_color(base, draft);
  }
  bool bumped = material.bump.strength > 0;
  for (std::size_t number = lowest.value_or(0); number < material.layers.size(); ++number) {
    const Layer& layer = material.layers[number];
    const bool in_relief = changes_relief(layer, bumped);
    bumped = bumped || in_relief;
    if (layer.opacity == 0) continue;
    draft.for_layer(number, [&](const Draft& own) {
      if (hides_all(layer)) return add_colors_of(brief, own, layer.material, covers);
      const Forecast of_beneath = std::exchange(own.plan.forecast, {});
      const DrawSaved beneath{own.save("save what is beneath", keeps::rgba)};
      add_colors_of(brief, own, layer.material, covers);
      own.plan.forecast = laid(layer, own.plan.forecast, of_beneath);
      const bool keeps_cover =
          (in_relief && has_relief(brief)) || (brief.subject.lit && holds_own_lighting(layer));
      lay_layer(own, layer, beneath, !is_translucent(material), keeps_cover, covers);
    });
  }
}

}  // namespace

Pass::Work cover_of(const Layer& layer, const Covers& covers) {
  const auto found = covers.find(&layer);
  if (found == covers.end()) return RectFill{glm::dvec3(layer.opacity)};
  return DrawSaved{found->second};
}

Covers add_layered_color(const Brief& brief, const Draft& draft) {
  Covers covers;
  add_colors_of(brief, draft.on(term::layers), brief.material, covers);
  divide_by_alpha_if_stored(brief, draft);
  return covers;
}

}  // namespace ffnoise
