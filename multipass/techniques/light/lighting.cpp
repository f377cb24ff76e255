// Light, fog and translucency:
//
//   lit = C (e + (1 - e) (ambient + diffuse)) + highlight
//   pixel = a (clearness lit + haze) + (1 - a) backdrop
//
// e is the emission. The lit colour stops at 1 before a multiplies it.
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
bool can_light_saved_colors(const Brief& brief) {
  const Surface* surface = brief.subject.surface;
  if (!brief.subject.lit || !brief.allows_fast_paths() || surface == nullptr ||
      !works(brief.features.separate_highlights) || !brief.can_project() || brief.translucent)
    return false;
  const int side = std::max(surface->rect.width, surface->rect.height);
  return side <= std::min(brief.features.max_texture_size, largest_snapshot_tile);
}

/// mix(colour, mean, gauge) times the light.
std::vector<Texturing> faded_and_lit(const Brief& brief, Texturing gauge) {
  gauge.combiner = {
      {gl::INTERPOLATE, {{gl::CONSTANT}, {gl::PREVIOUS}, {gl::TEXTURE, gl::SRC_ALPHA}}},
      {},
      brief.far_color->mean};
  return {combining({{gl::REPLACE, {{gl::TEXTURE}}}}), gauge,
          combining({{gl::MODULATE, {{gl::PREVIOUS}, {gl::PRIMARY_COLOR}}}})};
}

}  // namespace

bool add_lit_colors(const Brief& brief, const Draft& draft, const Transfer& transfer) {
  if (brief.color_stage != TransferPath::read_back || !can_light_saved_colors(brief)) return false;
  LitDraw draw{brief.material.lighting, {}, {}, brief.options.hosts_terms};
  if (const std::optional<Texturing> gauge = far_color_gauge(brief)) {
    if (!works(brief.features.combiners) || brief.features.texture_units < 3) return false;
    draw.stages = faded_and_lit(brief, *gauge);
  }
  draw.colors = draft.on(term::color).read_back("turn the field into colour", transfer);
  draft.on(term::light)
      .add(std::string("draw those colours under the lights") +
               (draw.stages.empty() ? "" : ", fading to their mean where a pixel is too wide"),
           draw, blend::replace);
  return true;
}

void add_saved_colors_lit(const Brief& brief, const Draft& draft, const Saved& colors) {
  const Draft of_light = draft.on(term::light);
  if (can_light_saved_colors(brief)) {
    return of_light.add("draw the colours under the lights",
                        LitDraw{brief.material.lighting, colors, {}, brief.options.hosts_terms},
                        blend::replace, channels::rgba);
  }
  of_light.add("bring back the colours", DrawSaved{colors}, blend::replace, channels::rgba);
  add_lighting(brief, of_light);
}

void limit_to_alpha(const Draft& draft) {
  // With a the alpha: sums stop at 1, so adding 1 - a and inverting gives
  // max(a - x, 0). Doing so twice gives min(x, a).
  for (const char* purpose : {"add 1 - alpha, which stops at 1", "add that again"}) {
    draft.add(purpose, RectFill{}, blend::behind);
    draft.invert("invert");
  }
}

void add_highlights(const Brief& brief, const Draft& draft, Pass::Work work) {
  draft.add("add the highlights", std::move(work),
            brief.see_through() ? blend::add_by_alpha : blend::add);
  if (brief.see_through()) limit_to_alpha(draft);
}

std::vector<gl::HostsTerm> hosts_terms_for(const Brief& brief, bool highlight) {
  std::vector<gl::HostsTerm> terms;
  for (const gl::HostsTerm& hosts : brief.options.hosts_terms) {
    if ((hosts.term == gl::SPECULAR) == highlight) terms.push_back(hosts);
  }
  return terms;
}

void add_lighting(const Brief& brief, const Draft& draft) {
  if (!brief.subject.lit) return;
  const Lighting& lighting = brief.material.lighting;
  const LitDraw matte{
      {lighting.ambient, lighting.diffuse, 0, lighting.shininess, lighting.emission},
      {},
      {},
      hosts_terms_for(brief, false)};
  const LitDraw glossy{
      {0, 0, lighting.specular, lighting.shininess}, {}, {}, hosts_terms_for(brief, true)};
  draft.on(term::light).add("multiply by the ambient and diffuse light", matte, blend::multiply);
  if (lighting.specular == 0 && glossy.hosts_terms.empty()) return;
  add_highlights(brief, draft.on(term::light), glossy);
}

void add_fog(const Brief& brief, const Draft& draft) {
  if (!brief.subject.fogged) return;
  draft.on(term::fog).add("dim the colour by the fog", FogDraw::clearness, blend::multiply);
  draft.on(term::fog).add("add the fog's own colour", FogDraw::haze,
                          brief.see_through() ? blend::add_by_alpha : blend::add);
}

void add_backdrop(const Draft& draft, const Saved& backdrop) {
  draft.on(term::backdrop)
      .add("let what is behind show through", DrawSaved{backdrop}, blend::behind, channels::rgba);
}

}  // namespace ffnoise
