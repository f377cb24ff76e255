#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// How bands would have the field, if they can be drawn at all.
std::optional<Lift> lift_for_bands(const gl::Features& features);

/// Replaces the field, which is red, by a table's colours. Unless `translucent`, alpha becomes 1.
void add_bands(const Brief& brief, const Draft& draft, const std::string& purpose,
               const ColorTable& table, bool translucent);

}  // namespace ffnoise
