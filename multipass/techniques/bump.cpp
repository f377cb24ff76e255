// Bumps:  light times 1 + g (h(x - e) - h(x + e)).
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", section 8, by differences as there.
// GL: the noise is drawn twice, with its texture coordinates slid along the surface. The difference
// has a sign and a pixel has none, so its two signs are kept apart: one brightens, one darkens.
// Precision: g times the errors of two heights.
#include "multipass/techniques/bump.hpp"

#include "multipass/techniques/basis.hpp"
#include "noise/bump.hpp"

namespace ffnoise {
namespace {

bool has_relief(const Draft& draft) {
  return draft.subject.lit && draft.material.bump.strength > 0 &&
         draft.subject.to_light != glm::dvec3(0);
}

/// With one height in the framebuffer: g max(it - the other, 0).
void save_excess(Draft& draft, Slot other, Slot result) {
  draft.subtract([&] { draft.add("subtract the other height", DrawSaved{other}, blend::add); });
  double gain = bump_gain(draft.material.bump);
  while (gain > 1) {
    draft.add("amplify the slope", RectFill{glm::dvec3(glm::min(gain - 1, 1.0))}, blend::brighten);
    gain /= 2;
  }
  draft.save("keep the slope", result);
}

}  // namespace

void save_relief(Draft& draft) {
  if (!has_relief(draft)) return;
  const Mix height = Mix::channel(0);
  draft.slide = bump_slide(draft.material, draft.subject.to_light);
  add_noise(draft, height);
  draft.save("keep the height towards the light", Slot::fall);
  draft.slide = -draft.slide;
  add_noise(draft, height);
  draft.slide = glm::dvec3(0);
  draft.term = "h(x - e) - h(x + e)";
  draft.save("keep the height away from the light", Slot::first);
  save_excess(draft, Slot::fall, Slot::rise);
  draft.add("bring back the first height", DrawSaved{Slot::fall}, blend::replace);
  save_excess(draft, Slot::first, Slot::fall);
}

void add_relief(Draft& draft) {
  if (!has_relief(draft)) return;
  draft.term = "light";
  const glm::dvec3 gain(glm::min(bump_gain(draft.material.bump), 1.0));
  draft.add("brighten the slopes that face the light", DrawSaved{Slot::rise, gain},
            blend::brighten);
  draft.add("darken the others", DrawSaved{Slot::fall, gain}, blend::darken);
}

}  // namespace ffnoise
