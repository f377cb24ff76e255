// A material as the text of a file that reads back as the same material.
#pragma once

#include <functional>
#include <string>

#include "ffnoise/material.hpp"

namespace ffnoise {

/// Keys at their defaults are left out. `save(image)` writes a picture and gives its file's name.
std::string write_material(const Material& material,
                           const std::function<std::string(const Image&)>& save);

}  // namespace ffnoise
