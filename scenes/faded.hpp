#pragma once

#include "materials/text/words.hpp"

namespace ffnoise {

/// Of a material of which fades_away holds.
inline std::string faded_away_warning(const std::string& name) {
  return quote(name) +
         " is too fine for this picture, and has faded to one colour, or nearly; raise --size, or "
         "lower noise.frequency or pattern.frequency";
}

}  // namespace ffnoise
