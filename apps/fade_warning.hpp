#pragma once

#include <string>

#include "noise/space.hpp"

namespace ffnoise {

/// Warns if the material has some contrast within `region`, and pixels this wide lose it all.
void warn_if_faded_away(const std::string& name, const Material& material, const Box& region,
                        double pixel);

}  // namespace ffnoise
