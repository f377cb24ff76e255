// Which technique draws each basis.
#include "multipass/techniques/noise/noise.hpp"

#include "multipass/techniques/noise/octave_sum.hpp"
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

void add_by_technique(const Brief& brief, const Draft& draft, const Mix& mix,
                      const Octaves& octaves) {
  const Noise& noise = brief.material.noise;
  if (noise.basis == Basis::perlin && noise.dimensions == 4)
    draft.note("4D Perlin noise: the CPU bakes its textures again whenever w changes");
  if (is_one_lattice(noise) && can_draw_volumes(brief, draft)) {
    add_by_volumes(brief, draft, mix, octaves);
  } else {
    add_by_octaves(brief, draft, mix, octaves, row_of(basis_techniques, noise.basis).add_octave);
  }
}

}  // namespace

void add_noise(const Brief& brief, const Draft& draft, const Mix& mix) {
  const Draft of_noise = draft.on(term::noise);
  if (mix.weights == glm::dmat3(0)) return of_noise.fill(glm::dvec3(0));
  if (add_reduced_noise(brief, of_noise, mix)) return;
  const auto shown = static_cast<int>(brief.octaves.visible.size());
  if (shown < brief.material.noise.octaves) {
    draft.note("octaves from " + std::to_string(shown + 1) +
               " on are finer than a pixel, so their mean stands in for them");
  }
  if (!add_scrolling_noise(brief, of_noise, mix, add_by_technique))
    add_by_technique(brief, of_noise, mix, brief.octaves);
}

}  // namespace ffnoise
