// Which technique draws each basis and each pattern.
#include "multipass/techniques.hpp"

namespace ffnoise {
namespace {

Readout add_plain(Draft& draft) {
  add_noise(draft, Mix::channel(0));
  return {};
}

struct BasisTechnique {
  Basis value;
  OctaveTechnique add_octave;
  int most_in_a_texture;  ///< Noise of up to this many dimensions can be held whole.
};

constexpr std::array<BasisTechnique, 6> basis_techniques{{
    {Basis::value, add_sliced_octave, 3},
    {Basis::perlin, add_sliced_octave, 3},
    {Basis::mnoise, add_mnoise_octave, 2},
    {Basis::sparse, add_sparse_octave, 0},
    {Basis::simplex, add_simplex_octave, 0},
    {Basis::worley, add_worley_octave, 0},
}};

struct PatternTechnique {
  PatternKind value;
  Readout (*add)(Draft&);
  bool gentle = false;  ///< Its field is no steeper than its ramps and its noise.
};

constexpr std::array<PatternTechnique, 10> pattern_techniques{{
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
}};

}  // namespace

void add_noise(Draft& draft, const Mix& mix) {
  draft.term = "t(T3 (x - x1))";
  if (mix.weights == glm::dmat3(0)) return draft.fill(glm::dvec3(0));
  if (add_reduced_noise(draft, mix)) return;
  const auto shown = static_cast<int>(draft.octaves.visible.size());
  if (shown < draft.material.noise.octaves) {
    draft.note("octaves from " + std::to_string(shown + 1) +
               " on are finer than a pixel, so their mean stands in for them");
  }
  const BasisTechnique& technique = row_of(basis_techniques, draft.material.noise.basis);
  if (draft.material.noise.dimensions <= technique.most_in_a_texture && can_draw_volumes(draft)) {
    add_by_volumes(draft, mix);
  } else {
    add_by_octaves(draft, mix, technique.add_octave);
  }
}

Readout add_field(Draft& draft) {
  const PatternKind kind = draft.material.pattern.kind;
  const auto add = [&] { return row_of(pattern_techniques, kind).add(draft); };
  return draft.terms.threshold && kind != PatternKind::halftone ? add_stepped(draft, add) : add();
}

void add_color(Draft& draft) {
  if (row_of(pattern_techniques, draft.material.pattern.kind).gentle && add_reduced_color(draft))
    return;
  add_colormap(draft, add_field(draft));
}

}  // namespace ffnoise
