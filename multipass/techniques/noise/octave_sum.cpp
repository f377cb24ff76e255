// Any basis, an octave at a time:
//
//   t = sum of w_i s_i,   with each s_i folded as noise/sums.hpp says.
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", section 7.
// GL: each octave has the framebuffer to itself while the sum waits in a texture. The absolute
// value comes from sums that stop at 1, so it needs no table and no blend equation.
// Precision: an octave is drawn at full scale, and its weight then shrinks its errors too.
#include "multipass/techniques/noise/octave_sum.hpp"

#include "multipass/techniques/color/fade.hpp"

namespace ffnoise {
namespace {

/// s becomes 1 - |2 s - 1|.
void fold_into_a_ridge(const Draft& draft) {
  const Saved s = draft.save("keep s");
  draft.add("double it, which stops at 1", RectFill{}, blend::brighten);
  draft.invert("invert: max(1 - 2 s, 0)");
  draft.add("add s: max(s, 1 - s)", DrawSaved{s}, blend::add);
  draft.invert("invert: min(s, 1 - s)");
  draft.add("double it", RectFill{}, blend::brighten);
}

void fold_for_the_sum(const Draft& draft, Sum sum) {
  if (sum == Sum::turbulence) take_absolute_value(draft);
  if (sum != Sum::ridged) return;
  fold_into_a_ridge(draft);
  const Saved ridge = draft.save("keep 1 - |2 s - 1|");
  draft.add("square it", DrawSaved{ridge}, blend::multiply);
}

}  // namespace

std::string job_of(const std::vector<Octave>& octaves, const Mix& mix) {
  const std::size_t count = mix.channels().size();
  return name_of(octaves) + (count > 1 ? " in " + std::to_string(count) + " channels" : "");
}

void take_absolute_value(const Draft& draft) {
  fold_into_a_ridge(draft);
  draft.invert("invert: |2 s - 1|");
}

void add_by_octaves(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves,
                    OctaveTechnique add_octave) {
  const Noise& noise = brief.material.noise;
  glm::dvec3 constant = mix.of(glm::dvec3(octaves.rest));
  bool started = false;
  for (const int channel : mix.channels()) {
    const glm::dvec3& weights = mix.weights[channel];
    const glm::bvec3 negative = glm::lessThan(weights, glm::dvec3(0));
    for (const Octave& octave : octaves.visible) {
      std::optional<Saved> sum;
      if (started) sum = draft.save("save the sum", keeps::rgb);
      add_octave(brief, draft, octave, octave.realization(noise, channel));
      add_octave_fade(brief, draft, octave, glm::dvec3(octaves.resting));
      fold_for_the_sum(draft, noise.sum);
      if (glm::any(negative))
        draft.invert("invert where the weight is negative", {negative, false});
      const glm::dvec3 color = glm::abs(weights) * octave.weight;
      constant -= color * glm::dvec3(negative);
      if (color != glm::dvec3(1))
        draft.add("weight " + octave.name(), RectFill{color}, blend::multiply);
      if (sum) draft.add("add the sum so far", DrawSaved{*sum}, blend::add);
      started = true;
    }
  }
  if (largest(constant) >= 0.5 / 255)
    draft.add("add the mean of what has faded", RectFill{constant}, blend::add);
}

}  // namespace ffnoise
