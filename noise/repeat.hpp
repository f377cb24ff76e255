// What a material needs in order to repeat, as a seamless tile does.
#pragma once

#include <string>

#include "noise/space.hpp"

namespace ffnoise {

/// Both give the nearest values that repeat, as "key=value" with spaces between, or nothing if the
/// present ones do. The pattern's lengths are in units, and 0 asks for nothing along that axis.
std::string settings_to_repeat(const Noise& noise);
/// Throws InputError for a pattern that never repeats.
std::string settings_to_repeat(const Pattern& pattern, const Vec3& lengths);

/// Asks the noise to repeat after these lengths, in the mesh's units. Returns the settings that the
/// material still needs.
std::string make_repeat(Material& material, const glm::dvec3& lengths);

}  // namespace ffnoise
