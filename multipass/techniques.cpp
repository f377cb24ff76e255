// Which technique draws each basis and each pattern.
#include "multipass/techniques.hpp"

namespace ffnoise {
namespace {

Readout add_plain(Draft& draft) {
  add_noise(draft, Mix{glm::dmat3(1)}.spread(0));
  return {};
}

struct BasisTechnique {
  Basis value;
  void (*add)(Draft&, const Mix&);
};

constexpr std::array<BasisTechnique, 1> basis_techniques{{
    {Basis::value, add_value_noise},
}};

struct PatternTechnique {
  PatternKind value;
  Readout (*add)(Draft&);
};

constexpr std::array<PatternTechnique, 4> pattern_techniques{{
    {PatternKind::none, add_plain},
    {PatternKind::marble, add_marble},
    {PatternKind::wood, add_wood},
    {PatternKind::rings, add_rings},
}};

}  // namespace

void add_noise(Draft& draft, const Mix& mix) {
  const auto shown = static_cast<int>(draft.octaves.visible.size());
  if (shown < draft.material.noise.octaves) {
    draft.note("octaves from " + std::to_string(shown + 1) +
               " on are finer than a pixel, so their mean stands in for them");
  }
  row_of(basis_techniques, draft.material.noise.basis).add(draft, mix);
}

Readout add_field(Draft& draft) {
  return row_of(pattern_techniques, draft.material.pattern.kind).add(draft);
}

}  // namespace ffnoise
