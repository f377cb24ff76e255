// The antialiased step:  the share of a pixel in which the field is above a threshold.
//
// Paper: Gustavson, "Procedural Textures in GLSL", section 1.3. He divides by the field's slope
// between neighbouring pixels, and fixed-function GL cannot divide.
// GL: the field goes into a texture, whose linear filter follows that same slope. The alpha test
// then cuts it at 15 places within each pixel, and each that passes adds 1/15. So an edge is one
// pixel wide however far the pattern is magnified. Around the object the field is set to the
// threshold, so that the background takes no side.
// Precision: an edge lies within (the field's error / its change from pixel to pixel) of its place.
#include "multipass/techniques/pattern/step.hpp"

#include "ffnoise/error.hpp"
#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/color/color_error.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/pattern/regular.hpp"

namespace ffnoise {
namespace {

Lift lift_for_step(const Brief& brief) {
  if (works(brief.features.intensity_copies)) return Lift::intensity;
  const bool reads_back_anyway = brief.color_stage == TransferPath::read_back;
  return works(brief.features.dot3_ramps) && !(reads_back_anyway && brief.features.software)
             ? Lift::dot3
             : Lift::read_back;
}

Readout add_cut_field(const Brief& brief, const Draft& draft, FieldTechnique add_smooth_field) {
  const double threshold = *brief.terms.threshold;
  if (!brief.terms.antialias) {
    Readout readout = add_smooth_field(brief, draft);
    readout.to_field = [smooth = readout, threshold](double stored) {
      return smooth.field(stored) > threshold ? 1.0 : 0.0;
    };
    return readout;
  }
  const Saved around = surround_with(brief, draft, threshold);
  work_out_field(brief, draft, add_smooth_field(brief, draft), channels::red);
  const Saved field = save_for_step(brief, draft);
  put_back(draft, around);
  draft.fill(glm::dvec3(0));
  add_coverage(brief, draft, field, "is above the threshold", threshold, channels::rgb);
  add_far_motif(brief, draft, false);
  return {};
}

/// A motif that no noise perturbs needs no field.
bool should_sample_motif(const Brief& brief, const Draft& draft, FieldTechnique add_smooth_field) {
  if (!brief.terms.plain_motif() || brief.subject.surface == nullptr || !brief.can_project())
    return false;
  if (brief.subject.unwrapped) return true;
  const auto error_of_the_field = [&] {
    // 8 bits cannot follow a face where it curves off an edge that it lies along.
    const double along_edges = brief.edges_to_clear ? 2e-3 : 0;
    return forecast_step(brief).sum() / brief.share_of_the_viewport() + along_edges;
  };
  return choose(brief, draft, "step",
                {{"by samples of the pattern",
                  [&](const Draft& own) { add_sampled_motif(brief, own); }, Style::papers},
                 {"from its field",
                  [&](const Draft& own) { add_cut_field(brief, own, add_smooth_field); },
                  Style::papers, error_of_the_field}}) == 0;
}

}  // namespace

Saved surround_with(const Brief& brief, const Draft& draft, double threshold) {
  if (brief.features.color_texel_bits < std::min(brief.bits.color, 8)) {
    throw Error("an antialiased step keeps the picture around the object in a texture, and " +
                texel_warning(brief.features) + ", or bake the mesh");
  }
  const Saved around = draft.on(term::step).save("keep what is around the object", keeps::rgba);
  draft.on(term::step)
      .paint_rect("paint the threshold around the object", RectFill{glm::dvec3(threshold)});
  return around;
}

Saved save_for_step(const Brief& brief, const Draft& draft) {
  const Lift lift = lift_for_step(brief);
  if (lift == Lift::read_back) {
    draft.note("step: the field is read back, since copies into an intensity texture are " +
               name_of(gl::supports, brief.features.intensity_copies));
  }
  return draft.on(term::step).save_lifted("keep the field, to be filtered", lift, gl::LINEAR);
}

void put_back(const Draft& draft, const Saved& around) {
  draft.on(term::step).paint_rect("put back what was around the object", DrawSaved{around});
}

void add_coverage(const Brief& brief, const Draft& draft, const Saved& field,
                  const std::string& what, double threshold, Channels mask) {
  const int samples = brief.terms.antialias ? pixel_samples : 1;
  StepDraw draw{field, lift_for_step(brief), threshold, {}, 1.0 / samples};
  for (int i = 0; i < samples; ++i)
    draw.offsets.push_back(brief.terms.antialias ? pixel_sample(i) : glm::dvec2(0));
  draft.on(term::step).add("add the share of each pixel that " + what, draw, blend::add, mask);
}

Readout add_stepped(const Brief& brief, const Draft& draft, FieldTechnique add_smooth_field) {
  if (should_sample_motif(brief, draft, add_smooth_field)) return add_sampled_motif(brief, draft);
  draft.plan.forecast = draft.plan.forecast.plus(forecast_step(brief), 1);
  return add_cut_field(brief, draft, add_smooth_field);
}

}  // namespace ffnoise
