#include "multipass/techniques/noise/bases.hpp"

#include <cmath>

#include "multipass/techniques/noise/simplex.hpp"
#include "multipass/techniques/noise/slices.hpp"
#include "multipass/techniques/noise/sparse.hpp"
#include "multipass/techniques/noise/worley.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

/// A test holds the contrasts and the filter's errors to what it measures.
constexpr std::array<BasisTechnique, 6> basis_techniques{{
    {Basis::value, add_sliced_octave, false, 0.8, 40, 0, 28, 5, 0},
    {Basis::perlin, add_sliced_octave, true, 0.8, 28, 58, 0, 2, 10},
    {Basis::mnoise, add_mnoise_octave, true, 0.8, 27, 52, 0, 2, 30},
    {Basis::sparse, add_sparse_octave, false, 1.2, 20, 125, 0, 0.9, 30},
    {Basis::simplex, add_simplex_octave, false, 1.2, 48, 260, 0, 7, 100},
    {Basis::worley, add_worley_octave, false, 1.2, 33, 0, 70, 4.5, 60},
}};

void fit_to_sources(BasisTechnique& basis, const Noise& noise) {
  basis.a_texel *= noise.sources;
  basis.a_cell *= noise.sources;
  if (has_round_spots(noise)) return;
  basis.a_texel *= noise.kernel == Kernel::cubic ? 5 : 60;
  basis.smooth *= noise.kernel == Kernel::image ? 8 : noise.stretch;
  basis.contrast /= std::pow(noise.stretch, 0.7);
}

}  // namespace

double BasisTechnique::filter_error(double step) const {
  const double error = smooth * step * step + creased * std::pow(step, 1.5);
  // Samples that are far apart tell nothing of what is between them.
  return error / std::hypot(1, error / (1.2 * contrast));
}

double BasisTechnique::filter_error(const std::vector<Octave>& octaves, double step) const {
  double error = 0;
  for (const Octave& octave : octaves)
    error = std::hypot(error, octave.weight * filter_error(step * octave.scale));
  return error;
}

BasisTechnique technique_for(const Noise& noise) {
  BasisTechnique basis = row_of(basis_techniques, noise.basis);
  if (noise.basis == Basis::sparse) fit_to_sources(basis, noise);
  if (noise.basis == Basis::mnoise && noise.fade == Fade::linear) {
    basis.smooth /= 2;
    basis.creased = 13;
  }
  if (noise.basis == Basis::worley && noise.feature == CellFeature::f2_minus_f1) basis.creased *= 2;
  if (noise.basis == Basis::worley && noise.feature != CellFeature::f1) basis.a_texel *= 1.8;
  if (is_cell_noise(noise)) basis.contrast = 74;
  if (noise.sum != Sum::fbm) {
    // The absolute value doubles all slopes, and folds them. A ridge is steeper still.
    const SumRow& sum = row_of(sums, noise.sum);
    const double more = sum.usual_slope / 2;
    basis.rounding *= 1.5 * more;
    basis.contrast *= 1.2 * more;
    basis.creased = std::pow(sum.steepest / 2, 0.9) * (2.6 * basis.creased + 0.7 * basis.smooth);
    basis.smooth *= 2 * more;
  }
  return basis;
}

}  // namespace ffnoise
