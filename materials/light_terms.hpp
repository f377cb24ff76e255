// The lit colour as a sum of terms that GL can draw one at a time. With C the colour, D the ambient
// and diffuse light, H the highlight, R the reflection, e the emission and m the metal:
//
//   (1 - e) m C R  +  (1 - e) (1 - m) C D  +  e C  +  (m C + 1 - m) H
//
// Each term is a light times a picture, a C + b. Where lightings are mixed, so are their a and b.
#pragma once

#include <vector>

#include "core/space.hpp"

namespace ffnoise {

enum class TermKind { reflection, diffuse, emission, highlight };

/// (a, b) for each lighting.
using TermWeights = std::vector<glm::dvec2>;

struct LightTerm {
  TermKind kind;
  Lighting lighting;  ///< That of a white surface which shows just D or H.
  TermWeights weights;

  [[nodiscard]] bool is_black() const;
};

/// Whether it has a metal or several lightings. Otherwise GL's lighting equation is all it needs.
bool is_lit_in_terms(const Material& material);

/// Of lightings_of, in the order above; or none, if GL's equation will do. Only the diffuse term
/// can be black.
std::vector<LightTerm> light_terms(const std::vector<Lighting>& lightings);

}  // namespace ffnoise
