// Light, fog and translucency:
//
//   pixel = a (clearness (C (ambient + diffuse) + highlight) + haze) + (1 - a) backdrop
//
// The lit colour stops at 1 before a multiplies it.
//
// Paper: none; Miné and Neyret stop at C.
// GL: per-vertex lighting of a white surface, multiplied in, then of a black one, added; and the
// same two under GL's fog. The sums overwrite what was behind the object, so a translucent one
// first saves it in a texture.
// Precision: half a level for each pass.
#include "multipass/techniques/light/lighting.hpp"

#include "ffnoise/error.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {
namespace {

/// Whether one lit draw can take its colours from a snapshot, which must then be one tile.
bool can_light_saved_colors(const Draft& draft) {
  const Surface* surface = draft.subject.surface;
  if (!draft.subject.lit || !draft.allows_fast_paths() || surface == nullptr ||
      !works(draft.can.features.separate_highlights) || !draft.can_project() || draft.translucent)
    return false;
  const int side = std::max(surface->rect.width, surface->rect.height);
  return side <= std::min(draft.can.features.max_texture_size, largest_snapshot_tile);
}

/// mix(colour, mean, gauge) times the light.
std::vector<Texturing> faded_and_lit(const Draft& draft, Texturing gauge) {
  gauge.combiner = {
      {gl::INTERPOLATE, {{gl::CONSTANT}, {gl::PREVIOUS}, {gl::TEXTURE, gl::SRC_ALPHA}}},
      {},
      draft.far_color->mean};
  return {combining({{gl::REPLACE, {{gl::TEXTURE}}}}), gauge,
          combining({{gl::MODULATE, {{gl::PREVIOUS}, {gl::PRIMARY_COLOR}}}})};
}

}  // namespace

bool add_lit_colors(Draft& draft) {
  auto* colors = std::get_if<PixelCopy>(&draft.plan.passes.back().work);
  if (colors == nullptr || colors->path != TransferPath::read_back ||
      !can_light_saved_colors(draft))
    return false;
  LitDraw draw{draft.material.lighting, colors->result, {}, draft.options.hosts_terms};
  if (const std::optional<Texturing> gauge = far_color_gauge(draft)) {
    if (!works(draft.can.features.combiners) || draft.can.features.texture_units < 3) return false;
    draw.stages = faded_and_lit(draft, *gauge);
  }
  colors->drawn = false;
  draft.term = "light";
  draft.add(std::string("draw those colours under the lights") +
                (draw.stages.empty() ? "" : ", fading to their mean where a pixel is too wide"),
            draw, blend::replace);
  return true;
}

void add_saved_colors_lit(Draft& draft, const Saved& colors) {
  draft.term = "light";
  if (can_light_saved_colors(draft)) {
    return draft.add("draw the colours under the lights",
                     LitDraw{draft.material.lighting, colors, {}, draft.options.hosts_terms},
                     blend::replace, channels::rgba);
  }
  draft.add("bring back the colours", DrawSaved{colors}, blend::replace, channels::rgba);
  add_lighting(draft);
}

void limit_to_alpha(Draft& draft) {
  // With a the alpha: sums stop at 1, so adding 1 - a and inverting gives
  // max(a - x, 0). Doing so twice gives min(x, a).
  for (const char* purpose : {"add 1 - alpha, which stops at 1", "add that again"}) {
    draft.add(purpose, RectFill{}, blend::behind);
    draft.invert("invert");
  }
}

void add_highlights(Draft& draft, Pass::Work work) {
  draft.add("add the highlights", std::move(work),
            draft.see_through() ? blend::add_by_alpha : blend::add);
  if (draft.see_through()) limit_to_alpha(draft);
}

void add_lighting(Draft& draft) {
  if (!draft.subject.lit) return;
  draft.term = "light";
  const Lighting& lighting = draft.material.lighting;
  LitDraw matte{{lighting.ambient, lighting.diffuse, 0, lighting.shininess}};
  LitDraw glossy{{0, 0, lighting.specular, lighting.shininess}};
  for (const gl::HostsTerm& hosts : draft.options.hosts_terms)
    (hosts.term == gl::SPECULAR ? glossy : matte).hosts_terms.push_back(hosts);
  draft.add("multiply by the ambient and diffuse light", matte, blend::multiply);
  if (lighting.specular == 0 && glossy.hosts_terms.empty()) return;
  add_highlights(draft, glossy);
}

void add_fog(Draft& draft) {
  if (!draft.subject.fogged) return;
  draft.term = "fog";
  draft.add("dim the colour by the fog", FogDraw::clearness, blend::multiply);
  draft.add("add the fog's own colour", FogDraw::haze,
            draft.see_through() ? blend::add_by_alpha : blend::add);
}

void add_backdrop(Draft& draft, const Saved& backdrop) {
  draft.term = "backdrop";
  draft.add("let what is behind show through", DrawSaved{backdrop}, blend::behind, channels::rgba);
}

}  // namespace ffnoise
