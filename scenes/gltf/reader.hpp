// glTF 2.0 and 1.0, as text or binary, by the Khronos Group's specifications. Only shapes are read.
// JsonCpp parses, and Draco and meshoptimizer unpack.
#pragma once

#include "scenes/gltf/field.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {

/// See Soup::lost.
std::vector<std::string> losses_of(const Field& root);

/// The scene as it stands before any animation. Throws InputError.
Soup read(std::string_view bytes, const std::string& path, Uvs uvs);

}  // namespace ffnoise::gltf
