#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// For a basis that has a lattice.
void add_sliced_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                       const Realization& which);
void add_mnoise_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                       const Realization& which);

/// Whether there is a second texture unit, or destination alpha.
bool can_weight_slices(const Brief& brief);
/// With one of those, adds the planes z = k, interpolated linearly and times a colour.
void add_linear_slices(const Brief& brief, const Draft& draft, const std::string& purpose,
                       const glm::dvec4& to_z, const std::function<Texturing(std::int64_t)>& plane,
                       const glm::dvec3& color);

}  // namespace ffnoise
