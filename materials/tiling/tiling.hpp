// What a material needs in order to tile, as settings that a user can give.
#pragma once

#include <string>

#include "materials/tiling/repeat.hpp"

namespace ffnoise {

/// As "key=value" with spaces between; or nothing, if the noise repeats as it asks to.
std::string settings_to_repeat(const std::string& table, const Noise& noise);

/// Makes the material the nearest that repeats as the box does, which is in the mesh's units.
/// Returns the settings that this took, beyond noise.repeat. Throws InputError for a halftone, a
/// gradient and a radial pattern.
std::string make_repeat(Material& material, const RepeatBox& box);

}  // namespace ffnoise
