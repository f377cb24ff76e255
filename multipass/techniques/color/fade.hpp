#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Blends towards `color` where a pixel spans one to two units of `to_features`, and beyond.
/// If no pixel does, it adds no pass and returns false.
bool add_fade(const Brief& brief, const Draft& draft, const std::string& what,
              const glm::dmat4& to_features, const glm::dvec3& color, Blend blend = blend::over);
/// The same for the features of an octave.
void add_octave_fade(const Brief& brief, const Draft& draft, const Octave& octave,
                     const glm::dvec3& color);

/// Its alpha is the share of the far colour at each pixel. Nothing if that is 0 at all of them.
std::optional<Texturing> far_color_gauge(const Brief& brief);
/// Blends the object's colours towards their mean by that share.
void add_far_color(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
