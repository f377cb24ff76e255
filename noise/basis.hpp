// The table of bases: one octave of noise, s(p), with p in lattice cells.
#pragma once

#include <functional>

#include "noise/space.hpp"
#include "noise/text.hpp"

namespace ffnoise {

/// Three independent channels, each from 0 to 1.
using BasisFunction = std::function<glm::dvec3(const glm::dvec3&)>;

struct BasisRow {
  std::string_view name;
  Basis value;
  BasisFunction (*function)(const Noise&);
  /// The mean of |2 s - 1|: what an octave of turbulence fades to.
  double (*mean_magnitude)(const Noise&);
};

extern const std::array<BasisRow, 1> bases;

inline constexpr std::array<Named<Sum>, 2> sums{
    {{"fbm", Sum::fbm}, {"turbulence", Sum::turbulence}}};

}  // namespace ffnoise
