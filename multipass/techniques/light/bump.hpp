#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// The factor on the light: what it is above 1, and what it is below. With no `fall`, half of it.
struct Relief {
  Saved rise;
  std::optional<Saved> fall{};
};

/// Whether the material or a layer has a bump, and a light to show it.
bool has_relief(const Brief& brief);

/// Replaces the object's pixels with (1 + slope) / 2, for the slope along a unit vector.
void add_slope(const Brief& brief, const Draft& draft, const glm::dvec3& way);

/// Before the field is drawn, and after the light.
Relief save_relief(const Brief& brief, const Draft& draft);
void add_relief(const Brief& brief, const Draft& draft, const Relief& relief);

}  // namespace ffnoise
