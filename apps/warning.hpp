#pragma once

#include <iostream>
#include <string>

#include "evaluate/lost_contrast.hpp"
#include "scenes/faded.hpp"

namespace ffnoise {

/// One line on the standard error; none if the text is empty.
inline void warn(const std::string& text) {
  if (!text.empty()) std::cerr << "ffnoise: warning: " << text << '\n';
}

/// `texel` is the width of one in the material.
inline void warn_if_faded_away(const std::string& name, const Material& material, const Box& region,
                               double texel) {
  if (fades_away(material, region, texel)) warn(faded_away_warning(name));
}

}  // namespace ffnoise
