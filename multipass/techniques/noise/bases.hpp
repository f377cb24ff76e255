// All that the planner knows of a basis.
#pragma once

#include "multipass/techniques/noise/octave_sum.hpp"

namespace ffnoise {

struct BasisTechnique {
  Basis value;
  OctaveTechnique add_octave;  ///< The papers' way.
  bool aligned;  ///< A volume's axes are to be the lattice's, so that it can be amortized.

  /// These are in levels rms. The first is what the passes' roundings leave in a sum of octaves.
  double rounding;
  double contrast;  ///< Of one octave, about its mean.
  double smooth;
  double creased;

  /// Nanoseconds that a volume takes to bake, for each texel and for each cell.
  double a_texel;
  double a_cell;

  /// Of one octave, under a linear filter between samples that are `step` cells apart.
  [[nodiscard]] double filter_error(double step) const;
  /// Of their sum. The cells are those of the noise's first octave.
  [[nodiscard]] double filter_error(const std::vector<Octave>& octaves, double step) const;
};

/// The basis's row of the table, as the other keys change it.
BasisTechnique technique_for(const Noise& noise);

}  // namespace ffnoise
