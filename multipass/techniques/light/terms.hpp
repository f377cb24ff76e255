#pragma once

#include "materials/light_terms.hpp"
#include "materials/reflection.hpp"
#include "multipass/techniques/color/layers.hpp"

namespace ffnoise {

/// Gives the draw of a term's light. It may use the object's pixels to prepare that.
using TermLight = std::function<Pass::Work(const LightTerm&)>;

/// By GL's lights and the sphere map.
Pass::Work plain_light(const Brief& brief, const LightTerm& term);
gl::TextureRecipe texture_of(const Reflection& reflection, const gl::Features& features);

/// Replaces the object's pixels with those colours, lit.
void add_light_terms(const Brief& brief, const Draft& draft, const Covers& covers,
                     const Saved& colors, const TermLight& light_of);

}  // namespace ffnoise
