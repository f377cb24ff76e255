// The bytes that a buffer's address holds or names.
#pragma once

#include "scenes/gltf/field.hpp"

namespace ffnoise::gltf {

/// A data URI, or a file's name from `folder`. Nothing is fetched from a network.
std::string read_uri(const Field& uri, const std::string& folder);

}  // namespace ffnoise::gltf
