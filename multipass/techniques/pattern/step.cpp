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
#include "multipass/plan/rewrites/truncation.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/pattern/regular.hpp"

namespace ffnoise {
namespace {

Lift lift_for_step(const Draft& draft) {
  if (works(draft.can.features.intensity_copies)) return Lift::intensity;
  const bool reads_back_anyway = draft.color_stage == TransferPath::read_back;
  return works(draft.can.features.dot3_ramps) && !(reads_back_anyway && draft.can.features.software)
             ? Lift::dot3
             : Lift::read_back;
}

}  // namespace

Saved surround_with(Draft& draft, double threshold) {
  if (draft.can.features.color_texel_bits < std::min(draft.can.bits.color, 8)) {
    throw Error("an antialiased step keeps the picture around the object in a texture, and " +
                texel_warning(draft.can.features) + ", or bake the mesh");
  }
  draft.term = "step";
  const Saved around = draft.save("keep what is around the object", keeps::rgba);
  draft.add("paint the threshold around the object", RectFill{glm::dvec3(threshold)},
            blend::replace);
  draft.plan.passes.back().whole_rect = true;
  return around;
}

Saved save_for_step(Draft& draft) {
  make_up_for_truncation(draft);
  draft.term = "step";
  const Lift lift = lift_for_step(draft);
  if (lift == Lift::read_back) {
    draft.note("step: the field is read back, since copies into an intensity texture are " +
               name_of(gl::supports, draft.can.features.intensity_copies));
  }
  return draft.save_lifted("keep the field, to be filtered", lift, gl::LINEAR);
}

void put_back(Draft& draft, const Saved& around) {
  draft.add("put back what was around the object", DrawSaved{around}, blend::replace);
  draft.plan.passes.back().whole_rect = true;
}

void add_coverage(Draft& draft, const Saved& field, const std::string& what, double threshold,
                  Channels mask) {
  StepDraw draw{field, lift_for_step(draft), threshold, {{0, 0}}};
  if (draft.terms.antialias) draw.offsets.clear();
  for (int i = 0; draft.terms.antialias && i < pixel_samples; ++i)
    draw.offsets.push_back(pixel_sample(i));
  // GL_BLEND adds two products that would make the share exactly, so truncation takes a whole
  // level.
  const bool loses = draw.lift == Lift::intensity && draft.can.quirks.truncation.product > 0;
  draw.share = 1 / static_cast<double>(draw.offsets.size()) + (loses ? 1.0 / 255 : 0);
  draft.add("add the share of each pixel that " + what, draw, blend::add, mask);
}

void work_out_field(Draft& draft, const Readout& readout, Channels mask) {
  if (!readout.to_field && readout.matrix == glm::dmat4(1)) return;
  const double shift = make_up_before_lookup(draft, readout);
  Transfer transfer;
  transfer.table = readout.table;
  transfer.matrix = readout.matrix;
  transfer.post_table =
      tabulate([&](double stored) { return glm::dvec4(readout.field(stored + shift)); });
  add_lookup(draft, "work out the field", transfer, mask);
}

Readout add_stepped(Draft& draft, const std::function<Readout()>& add_smooth_field) {
  const double threshold = *draft.terms.threshold;
  if (should_sample_motif(draft)) return add_sampled_motif(draft);
  if (!draft.terms.antialias) {
    Readout readout = add_smooth_field();
    readout.to_field = [smooth = readout, threshold](double stored) {
      return smooth.field(stored) > threshold ? 1.0 : 0.0;
    };
    return readout;
  }
  const Saved around = surround_with(draft, threshold);
  work_out_field(draft, add_smooth_field(), channels::red);
  const Saved field = save_for_step(draft);
  put_back(draft, around);
  draft.fill(glm::dvec3(0));
  add_coverage(draft, field, "is above the threshold", threshold, channels::rgb);
  add_far_motif(draft, false);
  return {};
}

}  // namespace ffnoise
