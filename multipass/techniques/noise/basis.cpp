// Which technique draws each basis.
#include "multipass/techniques/noise/basis.hpp"

#include "multipass/techniques/noise/octaves.hpp"
#include "multipass/techniques/noise/reduced.hpp"
#include "multipass/techniques/noise/scrolling.hpp"
#include "multipass/techniques/noise/simplex.hpp"
#include "multipass/techniques/noise/slices.hpp"
#include "multipass/techniques/noise/sparse.hpp"
#include "multipass/techniques/noise/volume.hpp"
#include "multipass/techniques/noise/worley.hpp"

namespace ffnoise {
namespace {

struct BasisTechnique {
  Basis value;
  OctaveTechnique add_octave;
};

constexpr std::array<BasisTechnique, 6> basis_techniques{{
    {Basis::value, add_sliced_octave},
    {Basis::perlin, add_sliced_octave},
    {Basis::mnoise, add_mnoise_octave},
    {Basis::sparse, add_sparse_octave},
    {Basis::simplex, add_simplex_octave},
    {Basis::worley, add_worley_octave},
}};

void add_by_technique(Draft& draft, const Mix& mix) {
  const Noise& noise = draft.material.noise;
  if (noise.basis == Basis::perlin && noise.dimensions == 4)
    draft.note("4D Perlin noise: the CPU bakes its textures again whenever w changes");
  if (is_one_lattice(noise) && can_draw_volumes(draft)) {
    add_by_volumes(draft, mix);
  } else {
    add_by_octaves(draft, mix, row_of(basis_techniques, noise.basis).add_octave);
  }
}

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
  if (!add_scrolling_noise(draft, mix, add_by_technique)) add_by_technique(draft, mix);
}

}  // namespace ffnoise
