// Which versions and extensions of glTF are read.
#pragma once

#include "scenes/gltf/field.hpp"

namespace ffnoise::gltf {

/// Throws InputError, with the name of whatever the file needs that is not read.
void require_readable(const Field& root, const std::string& path);

}  // namespace ffnoise::gltf
