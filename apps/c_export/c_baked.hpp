// An atlas and its mesh as one C file.
#pragma once

#include "core/space.hpp"
#include "ffnoise/baked_mesh.hpp"

namespace ffnoise::c {

/// `title` and `prefix` are as for file_of. `origin` has been taken from each position.
std::string baked_file_of(const Atlas& atlas, const glm::dvec3& origin, Profile profile,
                          const std::string& title, const std::string& prefix);

}  // namespace ffnoise::c
