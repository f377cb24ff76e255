#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_field(const Brief& brief, const Draft& draft);
/// Replaces the object's pixels with the finished field, as grey.
void add_grey_field(const Brief& brief, const Draft& draft);

/// Replaces the object's pixels with what the transfer, if there is one, turns into C(f).
std::optional<Transfer> add_all_but_the_colormap(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
