// What an octave's value s counts as in the sum:
//
//   fbm   s        turbulence   |2 s - 1|        ridged   (1 - |2 s - 1|)^2
//
// Ridges are from Musgrave, in Ebert and others, "Texturing and Modeling: A Procedural Approach".
#pragma once

#include <cmath>

#include "core/text.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

struct SumRow {
  std::string_view name;
  Sum value;
  double (*folded)(double s);
  double (*unfolded)(double counted);  ///< One s that counts as that.
  double steepest;                     ///< Of `folded`.
  double usual_slope;                  ///< The same, rms over a noise.
};

inline constexpr std::array<SumRow, 3> sums{{
    {"fbm", Sum::fbm, [](double s) { return s; }, [](double counted) { return counted; }, 1, 1},
    {"turbulence", Sum::turbulence, [](double s) { return std::abs(2 * s - 1); },
     [](double counted) { return (1 + counted) / 2; }, 2, 2},
    {"ridged", Sum::ridged, [](double s) { return std::pow(1 - std::abs(2 * s - 1), 2); },
     [](double counted) { return 1 - std::sqrt(counted) / 2; }, 4, 2.9},
}};

}  // namespace ffnoise
