#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Blends towards `color` where a pixel spans one to two units of `to_features`, and beyond.
/// If no pixel does, it adds no pass and returns false.
bool add_fade(Draft& draft, const std::string& what, const glm::dmat4& to_features,
              const glm::dvec3& color, Blend blend = blend::over);

}  // namespace ffnoise
