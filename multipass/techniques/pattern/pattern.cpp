// Which technique draws each pattern.
#include "multipass/techniques/pattern/pattern.hpp"

#include "multipass/techniques/color/color_error.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/basis.hpp"
#include "multipass/techniques/noise/reduced.hpp"
#include "multipass/techniques/pattern/halftone.hpp"
#include "multipass/techniques/pattern/marble.hpp"
#include "multipass/techniques/pattern/picture.hpp"
#include "multipass/techniques/pattern/regular.hpp"
#include "multipass/techniques/pattern/rings.hpp"
#include "multipass/techniques/pattern/step.hpp"
#include "multipass/techniques/pattern/wood.hpp"

namespace ffnoise {
namespace {

Readout add_plain(Draft& draft) {
  add_noise(draft, Mix::channel(0));
  return {};
}

struct PatternTechnique {
  PatternKind value;
  Readout (*add)(Draft&);
  bool gentle = false;  ///< Its field is no steeper than its ramps and its noise.
};

constexpr std::array<PatternTechnique, 11> pattern_techniques{{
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
}};

}  // namespace

Readout add_field(Draft& draft) {
  const PatternKind kind = draft.material.pattern.kind;
  const auto add = [&] { return row_of(pattern_techniques, kind).add(draft); };
  if (!draft.terms.threshold || prints(draft.material.pattern)) return add();
  Readout cut = add_stepped(draft, add);
  if (!varies(draft.material.pattern)) return cut;
  work_out_field(draft, cut, channels::rgb);
  add_variation(draft);
  return {};
}

void add_color(Draft& draft) {
  draft.plan.forecast = draft.plan.forecast.plus(forecast_color(draft), 1);
  if (row_of(pattern_techniques, draft.material.pattern.kind).gentle && add_reduced_color(draft))
    return;
  add_colormap(draft, add_field(draft));
}

}  // namespace ffnoise
