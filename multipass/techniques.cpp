// Which technique draws each basis and each pattern.
#include "multipass/techniques.hpp"

#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/value.hpp"

namespace ffnoise {
namespace {

Readout add_plain(Draft& draft) {
  add_noise(draft, Mix{glm::dmat3(1)}.spread(0));
  return {};
}

Lattice mnoise_plane(const Realization& which) {
  const MnoiseHash hash(which);
  const auto node = [hash](const Cell& cell) {
    return LatticeNode(glm::dvec2(hash.gradient(cell.x, cell.y)) * mnoise_scale, 0, 0.5);
  };
  return {node, which.noise.fade, hash.period()};
}

struct BasisTechnique {
  Basis value;
  OctaveTechnique add_octave;
  Lattice (*lattice)(const Realization&);  ///< If it has one.
};

constexpr std::array<BasisTechnique, 6> basis_techniques{{
    {Basis::value, add_sliced_octave, value_lattice},
    {Basis::perlin, add_sliced_octave, perlin_lattice},
    {Basis::mnoise, add_mnoise_octave, mnoise_plane},
    {Basis::sparse, add_sparse_octave, nullptr},
    {Basis::simplex, add_simplex_octave, nullptr},
    {Basis::worley, add_worley_octave, nullptr},
}};

struct PatternTechnique {
  PatternKind value;
  Readout (*add)(Draft&);
};

constexpr std::array<PatternTechnique, 10> pattern_techniques{{
    {PatternKind::none, add_plain},
    {PatternKind::marble, add_marble},
    {PatternKind::wood, add_wood},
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
  if (technique.lattice != nullptr && can_draw_volumes(draft)) {
    add_by_volumes(draft, mix);
  } else {
    add_by_octaves(draft, mix, technique.add_octave);
  }
}

Lattice lattice_of(const Realization& which) {
  return row_of(basis_techniques, which.noise.basis).lattice(which);
}

Readout add_field(Draft& draft) {
  const PatternKind kind = draft.material.pattern.kind;
  const auto add = [&] { return row_of(pattern_techniques, kind).add(draft); };
  return draft.terms.threshold && kind != PatternKind::halftone ? add_stepped(draft, add) : add();
}

}  // namespace ffnoise
