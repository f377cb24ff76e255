// GL's material and fog.
#pragma once

#include "core/space.hpp"
#include "legacy_gl/borrowed_state.hpp"

namespace ffnoise::gl {

/// A term of GL's material that the host has decided.
struct HostsTerm {
  Enum face;
  Enum term;
  glm::vec4 color;
};

/// For both sides, with an alpha of 1.
void set_reflectance(const Api& gl, Enum term, const glm::dvec3& color);
/// Ambient, diffuse and specular, each grey and times `share`; and the shininess. The first two
/// leave room for the emission, which is the caller's to set.
void set_reflectances(const Api& gl, const Lighting& lighting, double share = 1);
/// Whether highlights are added after the textures. It needs GL 1.2.
void separate_highlights(const Api& gl, bool apart = true);

/// Until the end of `undo` the first light has a white highlight, and shines along -z in eye space.
/// Front faces are anticlockwise. It leaves the modelview matrix as the identity.
void light_from_the_eye(Undo& undo);

void recolor_fog(Undo& undo, const glm::vec4& color);

}  // namespace ffnoise::gl
