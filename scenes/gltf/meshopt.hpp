// EXT_meshopt_compression, which compresses a buffer view.
#pragma once

#include <string_view>

#include "scenes/gltf/field.hpp"

namespace ffnoise::gltf {

inline constexpr const char* meshopt_name = "EXT_meshopt_compression";

std::string decode_meshopt(const Field& extension, std::string_view packed);

}  // namespace ffnoise::gltf
