// What a pattern hands on to the colour stage.
#pragma once

#include <algorithm>
#include <cmath>

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// How the colour stage gets the field from the pixels that a pattern leaves. By default the pixels
/// are grey and are the field.
struct Readout {
  ColorTable table;
  glm::dmat4 matrix{1};
  std::function<double(double)> to_field;  ///< Folded into the colour table.
  bool is_color = false;                   ///< There is no field, and nothing is left to do.

  [[nodiscard]] double field(double stored) const { return to_field ? to_field(stored) : stored; }
};

/// Level 0 stands for every root up to 0.044, so it takes the middle of them and not their end.
inline double root_of_a_level(double square) { return std::max(std::sqrt(square), 0.025); }

using FieldTechnique = Readout (*)(const Brief&, const Draft&);

}  // namespace ffnoise
