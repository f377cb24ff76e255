#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// The factor on the light: what it is above 1, and what it is below. With no `fall`, half of it.
struct Relief {
  Saved rise;
  std::optional<Saved> fall{};
};

/// Whether the material or a layer has a bump, and a light to show it.
bool has_relief(const Draft& draft);

/// Replaces the object's pixels with (1 + slope) / 2, for the slope along a unit vector.
void add_slope(Draft& draft, const glm::dvec3& way);

/// Before the field is drawn, and after the light.
Relief save_relief(Draft& draft);
void add_relief(Draft& draft, const Relief& relief);

}  // namespace ffnoise
