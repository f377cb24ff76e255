// Bumps:  light times 1 + g (h(x - e) - h(x + e)).
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", section 8, by differences as there.
// GL: the height is drawn twice, with its texture coordinates slid along the surface. The
// difference has a sign and a pixel has none, so its two signs are kept apart: one brightens, one
// darkens. If one texture holds the noise, combiners take the difference about 1/2 in a single
// draw.
// Precision: g times the errors of two heights.
#include "multipass/techniques/light/bump.hpp"

#include <cmath>

#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/noise/scrolling.hpp"
#include "multipass/techniques/pattern/pattern.hpp"

namespace ffnoise {
namespace {

/// With one height in the framebuffer: g max(it - the other, 0).
Saved save_excess(const Brief& brief, const Draft& draft, const Saved& other) {
  draft.add("subtract the other height", DrawSaved{other}, blend::subtract);
  double gain = bump_gain(brief.material.bump);
  while (gain > 1) {
    draft.add("amplify the slope", RectFill{glm::dvec3(glm::min(gain - 1, 1.0))}, blend::brighten);
    gain /= 2;
  }
  return draft.save("keep the slope");
}

/// Stages that leave h(x - e) in the colour and h(x + e) in alpha, apart from their weight.
std::vector<Texturing> two_heights(const Texturing& height, const glm::dvec3& slide) {
  const gl::Combination fetch{gl::REPLACE, {{gl::TEXTURE}}};
  return {{height.texture, height.matrix, false, gl::Combiner{fetch, {}}, -slide},
          {height.texture, height.matrix, false, gl::Combiner{{}, fetch}, slide}};
}

/// The draw that adds the noise's first channel to a constant, if one volume holds all of it.
/// Only the chooser knows whether one does, so the noise is planned apart and then looked at.
SurfaceDraw whole_height(const Brief& brief, const Draft& draft) {
  Plan plan;
  add_noise_at_full_size(brief, draft.of(plan), Mix::channel(0));
  const SurfaceDraw* volume = lone_volume_of(plan);
  if (volume == nullptr) throw Error("no one volume holds the noise");
  for (const std::string& note : plan.notes) draft.note(note);
  double& error = draft.plan.forecast.coarse_noise;
  error = std::max(error, plan.forecast.coarse_noise);
  return *volume;
}

/// Leaves 1/2 + g/2 (h(x - e) - h(x + e)). One unit makes that for a g of 1, others double it about
/// 1/2, and one takes back what is too much.
void add_slope_at_once(const Brief& brief, const Draft& draft, const glm::dvec3& way) {
  const SurfaceDraw height = whole_height(brief, draft);
  const double gain = height.color.r * bump_gain(brief.material.bump);
  const int doublings = std::max(static_cast<int>(std::ceil(std::log2(gain))), 0);
  std::vector<Texturing> stages = two_heights(height.stages[0], bump_slide(brief.material, way));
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
  if (stages.size() > static_cast<std::size_t>(brief.features.texture_units))
    throw Error("it needs " + std::to_string(stages.size()) + " texture units");
  draft.on(term::slope)
      .start("draw the slope that faces the light, about 1/2",
             SurfaceDraw{glm::dvec3(0.5), stages});
}

void add_height(const Brief& brief, const Draft& draft) {
  if (brief.material.bump.of == BumpOf::noise) return add_noise(brief, draft, Mix::channel(0));
  // The colour has the same errors, and they count once.
  const Forecast forecast = draft.plan.forecast;
  add_grey_field(brief, draft);
  draft.plan.forecast = forecast;
}

Relief save_two_signs(const Brief& brief, const Draft& draft, const glm::dvec3& way) {
  const glm::dvec3 slide = bump_slide(brief.material, way);
  add_height(brief, draft.slid(slide));
  const Saved towards = draft.on(term::slope).save("keep the height towards the light");
  add_height(brief, draft.slid(-slide));
  const Draft of_slope = draft.on(term::slope);
  const Saved away = of_slope.save("keep the height away from the light");
  const Saved rise = save_excess(brief, of_slope, towards);
  of_slope.add("bring back the first height", DrawSaved{towards}, blend::replace);
  return {rise, save_excess(brief, of_slope, away)};
}

/// Returns nothing if it has left the slope about 1/2 in the pixels.
std::optional<Relief> add_difference(const Brief& brief, const Draft& draft,
                                     const glm::dvec3& way) {
  std::optional<Relief> relief;
  std::vector<Way> ways{{"its two signs in turn",
                         [&](const Draft& own) { relief = save_two_signs(brief, own, way); },
                         Style::papers}};
  if (works(brief.features.combiners) && brief.material.bump.of == BumpOf::noise) {
    ways.push_back({"at once, by combiners", [&](const Draft& own) {
                      add_slope_at_once(brief, own, way);
                      relief.reset();
                    }});
  }
  add_best(brief, draft, "slope", ways);
  return relief;
}

}  // namespace

bool has_relief(const Brief& brief) {
  return brief.subject.lit && has_bump(brief.material) && brief.subject.to_light != glm::dvec3(0);
}

void add_slope(const Brief& brief, const Draft& draft, const glm::dvec3& way) {
  const std::optional<Relief> relief = add_difference(brief, draft, way);
  if (!relief) return;
  const Draft of_slope = draft.on(term::slope);
  const glm::dvec3 half(glm::min(bump_gain(brief.material.bump), 1.0) / 2);
  of_slope.add("start the slope at 1/2", RectFill{glm::dvec3(0.5)}, blend::replace);
  of_slope.add("add where it rises", DrawSaved{relief->rise, half}, blend::add);
  of_slope.add("subtract where it falls", DrawSaved{*relief->fall, half}, blend::subtract);
}

Relief save_relief(const Brief& brief, const Draft& draft) {
  const std::optional<Relief> relief = add_difference(brief, draft, brief.subject.to_light);
  return relief ? *relief : Relief{draft.save("keep the slope")};
}

void add_relief(const Brief& brief, const Draft& draft, const Relief& relief) {
  const Draft of_light = draft.on(term::light);
  if (!relief.fall) {
    of_light.add("multiply by twice the slope", DrawSaved{relief.rise},
                 {gl::DST_COLOR, gl::SRC_COLOR});
  } else {
    const glm::dvec3 gain(glm::min(bump_gain(brief.material.bump), 1.0));
    of_light.add("brighten the slopes that face the light", DrawSaved{relief.rise, gain},
                 blend::brighten);
    of_light.add("darken the others", DrawSaved{*relief.fall, gain}, blend::darken);
  }
  if (brief.see_through()) limit_to_alpha(of_light);
}

}  // namespace ffnoise
