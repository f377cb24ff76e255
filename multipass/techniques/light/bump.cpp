// Bumps:  light times 1 + g (h(x - e) - h(x + e)).
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", section 8, by differences as there.
// GL: the noise is drawn twice, with its texture coordinates slid along the surface. The difference
// has a sign and a pixel has none, so its two signs are kept apart: one brightens, one darkens.
// If one texture holds the noise, combiners take the difference about 1/2 in a single draw.
// Precision: g times the errors of two heights.
#include "multipass/techniques/light/bump.hpp"

#include <cmath>

#include "materials/bump.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/noise/basis.hpp"
#include "multipass/techniques/noise/scrolling.hpp"

namespace ffnoise {
namespace {

/// With one height in the framebuffer: g max(it - the other, 0).
Saved save_excess(Draft& draft, const Saved& other) {
  draft.subtract([&] { draft.add("subtract the other height", DrawSaved{other}, blend::add); });
  double gain = bump_gain(draft.material.bump);
  while (gain > 1) {
    draft.add("amplify the slope", RectFill{glm::dvec3(glm::min(gain - 1, 1.0))}, blend::brighten);
    gain /= 2;
  }
  return draft.save("keep the slope");
}

/// Stages that leave h(x - e) in the colour and h(x + e) in alpha, apart from their weight.
std::vector<Texturing> two_heights(const Height& height, const glm::dvec3& slide) {
  std::vector<Texturing> stages;
  gl::Combination gather{gl::REPLACE, {{gl::TEXTURE}}};
  for (const Texturing& part : height.parts) {
    stages.push_back({part.texture, part.matrix, false, gl::Combiner{gather, {}}, -slide});
    stages.push_back({part.texture, part.matrix, false, gl::Combiner{{}, gather}, slide});
    gather = {gl::ADD, {{gl::PREVIOUS}, {gl::TEXTURE}}};
  }
  return stages;
}

/// Leaves 1/2 + g/2 (h(x - e) - h(x + e)). One unit makes that for a g of 1, others double it about
/// 1/2, and one takes back what is too much.
bool add_slope_at_once(Draft& draft, const glm::dvec3& way) {
  const std::optional<Height> height =
      works(draft.can.features.combiners) ? whole_height(draft) : std::nullopt;
  if (!height) return false;
  const double gain = height->weight * bump_gain(draft.material.bump);
  const int doublings = std::max(static_cast<int>(std::ceil(std::log2(gain))), 0);
  std::vector<Texturing> stages = two_heights(*height, bump_slide(draft.material, way));
  const gl::Combination opaque{gl::REPLACE, {{gl::PRIMARY_COLOR}}};
  stages.push_back(combining(
      {{gl::INTERPOLATE, {{gl::PREVIOUS}, {gl::PREVIOUS, gl::ONE_MINUS_SRC_ALPHA}, {gl::CONSTANT}}},
       opaque,
       glm::vec4(0.5F)}));
  stages.push_back(
      combining({{gl::INTERPOLATE, {{gl::PREVIOUS}, {gl::PRIMARY_COLOR}, {gl::CONSTANT}}},
                 {},
                 glm::dvec4(std::ldexp(gain, -doublings))}));
  for (int i = 0; i < doublings; ++i)
    stages.push_back(
        combining({{gl::SUBTRACT, {{gl::PREVIOUS}, {gl::CONSTANT}}, 2}, {}, glm::vec4(0.25F)}));
  if (stages.size() > static_cast<std::size_t>(draft.can.features.texture_units)) return false;
  draft.term = "h(x - e) - h(x + e)";
  draft.start("draw the slope that faces the light, about 1/2",
              SurfaceDraw{glm::dvec3(0.5), stages});
  return true;
}

Relief save_two_signs(Draft& draft, const glm::dvec3& way) {
  const Mix height = Mix::channel(0);
  draft.slide = bump_slide(draft.material, way);
  add_noise(draft, height);
  const Saved towards = draft.save("keep the height towards the light");
  draft.slide = -draft.slide;
  add_noise(draft, height);
  draft.slide = glm::dvec3(0);
  draft.term = "h(x - e) - h(x + e)";
  const Saved away = draft.save("keep the height away from the light");
  const Saved rise = save_excess(draft, towards);
  draft.add("bring back the first height", DrawSaved{towards}, blend::replace);
  return {rise, save_excess(draft, away)};
}

}  // namespace

bool has_relief(const Draft& draft) {
  return draft.subject.lit && has_bump(draft.material) && draft.subject.to_light != glm::dvec3(0);
}

void add_slope(Draft& draft, const glm::dvec3& way) {
  if (add_slope_at_once(draft, way)) return;
  const Relief relief = save_two_signs(draft, way);
  const glm::dvec3 half(glm::min(bump_gain(draft.material.bump), 1.0) / 2);
  draft.add("start the slope at 1/2", RectFill{glm::dvec3(0.5)}, blend::replace);
  draft.add("add where it rises", DrawSaved{relief.rise, half}, blend::add);
  draft.subtract([&] {
    draft.add("subtract where it falls", DrawSaved{*relief.fall, half}, blend::add);
  });
}

Relief save_relief(Draft& draft) {
  if (add_slope_at_once(draft, draft.subject.to_light)) return {draft.save("keep the slope")};
  return save_two_signs(draft, draft.subject.to_light);
}

void add_relief(Draft& draft, const Relief& relief) {
  draft.term = "light";
  if (!relief.fall) {
    draft.add("multiply by twice the slope", DrawSaved{relief.rise},
              {gl::DST_COLOR, gl::SRC_COLOR});
  } else {
    const glm::dvec3 gain(glm::min(bump_gain(draft.material.bump), 1.0));
    draft.add("brighten the slopes that face the light", DrawSaved{relief.rise, gain},
              blend::brighten);
    draft.add("darken the others", DrawSaved{*relief.fall, gain}, blend::darken);
  }
  if (draft.see_through()) limit_to_alpha(draft);
}

}  // namespace ffnoise
