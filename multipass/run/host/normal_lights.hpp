// Normals as colours: six lights along the axes, three of them negative, give (n + 1) / 2.
#pragma once

#include "core/space.hpp"
#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

/// Our material's alpha. A corner that comes back with another has not been lit by our material.
inline constexpr float own_alpha = 0.375F;

/// A shape may set its colour, or its material. It is shielded from one or from the other.
enum class Shield { from_colors, from_materials };

void light_by_normals(const gl::Api& gl, Shield shield);
inline glm::vec3 normal_in(const glm::vec3& color) { return 2.0F * color - 1.0F; }
/// With room for a driver whose colours have 8 bits.
inline bool is_unit(const glm::vec3& normal) { return std::abs(glm::length(normal) - 1) < 0.03F; }

}  // namespace ffnoise
