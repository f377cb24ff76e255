// Metals, and layers with their own lighting: the sum of materials/light_terms.hpp.
//
// Paper: none.
// GL: a term's picture is made of the saved colours and covers. A draw of the triangles multiplies
// it by the light, and the terms so far wait in a texture.
// Precision: about a level for each term.
#include "multipass/techniques/light/terms.hpp"

#include "materials/own_lighting.hpp"
#include "multipass/techniques/light/lighting.hpp"

namespace ffnoise {
namespace {

/// For each of own_lit_layers.
std::vector<Saved> save_own_covers(const Brief& brief, const Draft& draft, const Covers& covers) {
  std::vector<Saved> saved;
  for (const LayerChain& chain : own_lit_layers(brief.material)) {
    if (chain.size() == 1 && covers.count(chain[0]) > 0) {
      saved.push_back(covers.at(chain[0]));
      continue;
    }
    draft.add("start a layer's cover", RectFill{}, blend::replace);
    for (const Layer* layer : chain)
      draft.add("multiply it by an alpha", cover_of(*layer, covers), blend::multiply);
    saved.push_back(draft.save("keep the cover"));
  }
  return saved;
}

/// Draws a or b, as grey.
void add_weight(const Draft& draft, const std::string& name, const TermWeights& weights, int part,
                const std::vector<Saved>& own_covers) {
  draft.add("draw " + name, RectFill{glm::dvec3(weights[0][part])}, blend::replace);
  for (std::size_t i = 0; i < own_covers.size(); ++i) {
    draft.add("take it away where a layer has its own", DrawSaved{own_covers[i]}, blend::darken);
    if (const double own = weights[i + 1][part]; own > 0)
      draft.add("add the layer's", DrawSaved{own_covers[i], glm::dvec3(own)}, blend::add);
  }
}

/// Draws a C + b, and the colours' alpha.
void add_term_picture(const Brief& brief, const Draft& draft, const TermWeights& weights,
                      const Saved& colors, const std::vector<Saved>& own_covers) {
  if (brief.translucent)
    draft.add("bring back the alpha", DrawSaved{colors}, blend::replace, channels::alpha);
  std::optional<Saved> white;
  if (std::any_of(weights.begin(), weights.end(), [](const glm::dvec2& w) { return w.y > 0; })) {
    add_weight(draft, "the share that is not tinted", weights, 1, own_covers);
    if (brief.see_through())
      draft.add("multiply it by alpha", RectFill{}, {gl::ZERO, gl::DST_ALPHA});
    white = draft.save("save that");
  }
  if (own_covers.empty()) {
    draft.add("draw the colours", DrawSaved{colors, glm::dvec3(weights[0].x)}, blend::replace);
  } else {
    add_weight(draft, "the colours' share", weights, 0, own_covers);
    draft.add("multiply it by the colours", DrawSaved{colors}, blend::multiply);
  }
  if (white) draft.add("add what is not tinted", DrawSaved{*white}, blend::add);
}

constexpr std::array<Named<TermKind>, 4> term_kinds{
    {{"reflection", TermKind::reflection},
     {"ambient and diffuse light", TermKind::diffuse},
     {"emission", TermKind::emission},
     {"highlights", TermKind::highlight}}};

}  // namespace

gl::TextureRecipe texture_of(const Reflection& reflection, const gl::Features& features) {
  const int side = std::min(reflection_side, features.max_texture_size);
  std::vector<double> parameters = gl::parameters_of(reflection.ball);
  parameters.push_back(reflection.shininess);
  return {"mirror ball",
          {gl::TEXTURE_2D, {side, side, 1}, gl::RGB8},
          parameters,
          [reflection](const glm::ivec3& size) { return reflection.picture(size.x).texels(); }};
}

Pass::Work plain_light(const Brief& brief, const LightTerm& term) {
  if (term.kind != TermKind::reflection)
    return LitDraw{term.lighting, {}, {}, hosts_terms_for(brief, term.kind == TermKind::highlight)};
  Texturing ball{texture_of(Reflection(lightings_of(brief.material)), brief.features)};
  ball.coordinates = Coordinates::sphere_map;
  return SurfaceDraw{glm::dvec3(1), {ball}};
}

void add_light_terms(const Brief& brief, const Draft& draft, const Covers& covers,
                     const Saved& colors, const TermLight& light_of) {
  const Draft of_light = draft.on(term::light);
  const std::vector<Saved> own_covers = save_own_covers(brief, of_light, covers);
  bool started = false;
  for (const LightTerm& term : light_terms(lightings_of(brief.material))) {
    if (term.is_black()) continue;
    std::optional<Saved> sum;
    if (std::exchange(started, true)) sum = of_light.save("save the sum", keeps::rgb);
    std::optional<Pass::Work> light;
    if (term.kind != TermKind::emission) light = light_of(term);
    add_term_picture(brief, of_light, term.weights, colors, own_covers);
    if (light)
      of_light.add("multiply by the " + name_of(term_kinds, term.kind), *light, blend::multiply);
    if (sum) of_light.add("add the sum so far", DrawSaved{*sum}, blend::add);
  }
  if (brief.see_through()) limit_to_alpha(of_light);
}

}  // namespace ffnoise
