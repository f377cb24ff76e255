// An atlas of one page as a glTF 2.0 file that holds its own pictures.
#pragma once

#include "core/space.hpp"
#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

enum class GltfKind { text, binary };

/// `origin` becomes its node's translation. Throws Error past 4 GiB.
std::string gltf_of(const Atlas& atlas, const glm::dvec3& origin, GltfKind kind);

}  // namespace ffnoise
