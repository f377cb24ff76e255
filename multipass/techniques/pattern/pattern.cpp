// Which technique draws each pattern.
#include "multipass/techniques/pattern/pattern.hpp"

#include "multipass/techniques/color/color_error.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/noise/reduced.hpp"
#include "multipass/techniques/pattern/gradients.hpp"
#include "multipass/techniques/pattern/halftone.hpp"
#include "multipass/techniques/pattern/marble.hpp"
#include "multipass/techniques/pattern/picture.hpp"
#include "multipass/techniques/pattern/regular.hpp"
#include "multipass/techniques/pattern/rings.hpp"
#include "multipass/techniques/pattern/step.hpp"
#include "multipass/techniques/pattern/wood.hpp"

namespace ffnoise {
namespace {

Readout add_plain(const Brief& brief, const Draft& draft) {
  add_noise(brief, draft, Mix::channel(0));
  return {};
}

struct PatternTechnique {
  PatternKind value;
  FieldTechnique add;
  bool gentle = false;  ///< Its field is no steeper than its ramps and its noise.
};

constexpr std::array<PatternTechnique, 14> pattern_techniques{{
    {PatternKind::none, add_plain, true},
    {PatternKind::marble, add_marble, true},
    {PatternKind::wood, add_wood, true},
    {PatternKind::rings, add_rings},
    {PatternKind::stripes, add_regular},
    {PatternKind::checks, add_regular},
    {PatternKind::dots, add_regular},
    {PatternKind::tiles, add_regular},
    {PatternKind::bricks, add_regular},
    {PatternKind::halftone, add_halftone},
    {PatternKind::picture, add_picture},
    {PatternKind::gradient, add_gradient},
    {PatternKind::radial, add_radial},
    {PatternKind::slope, add_gradient},
}};

}  // namespace

Readout add_field(const Brief& brief, const Draft& draft) {
  const FieldTechnique add = row_of(pattern_techniques, brief.material.pattern.kind).add;
  if (!brief.terms.threshold || prints(brief.material.pattern)) return add(brief, draft);
  Readout cut = add_stepped(brief, draft, add);
  if (!varies(brief.material.pattern)) return cut;
  work_out_field(brief, draft, cut, channels::rgb);
  add_variation(brief, draft);
  return {};
}

void add_grey_field(const Brief& brief, const Draft& draft) {
  Readout readout = add_field(brief, draft);
  if (brief.terms.stretches()) {
    readout.to_field = [unstretched = readout, &brief](double stored) {
      return brief.terms.stretched(unstretched.field(stored));
    };
  }
  work_out_field(brief, draft, readout, channels::rgb);
}

std::optional<Transfer> add_all_but_the_colormap(const Brief& brief, const Draft& draft) {
  draft.plan.forecast = draft.plan.forecast.plus(forecast_color(brief), 1);
  if (row_of(pattern_techniques, brief.material.pattern.kind).gentle)
    return add_color_at_any_size(brief, draft);
  return color_transfer(brief, add_field(brief, draft));
}

}  // namespace ffnoise
