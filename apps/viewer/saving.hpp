// The files that the viewer saves. None is written over another.
#pragma once

#include <string>

#include "ffnoise/material.hpp"

namespace ffnoise {

/// The first of ffnoise-001.png, ffnoise-002.png and so on that names nothing yet.
std::string free_name(const std::string& extension);

/// As its changes `from` that file or preset where it can be, and otherwise whole. Returns the
/// name.
std::string save_material(const Material& material, const std::string& from);

}  // namespace ffnoise
