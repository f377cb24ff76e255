// What one texture unit computes under GL_COMBINE, as data.
// The OpenGL 1.3 specification, section 3.8.12.
#pragma once

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <vector>

#include "legacy_gl/api.hpp"

namespace ffnoise::gl {

struct Operand {
  Enum source = PREVIOUS;
  Enum part = SRC_COLOR;  ///< Alpha's own operands are always GL_SRC_ALPHA.
};

struct Combination {
  Enum function = REPLACE;
  std::vector<Operand> operands{Operand{}};
  float scale = 1;  ///< 1, 2 or 4. The result is then clamped.
};

struct Combiner {
  Combination rgb;
  Combination alpha{};
  glm::vec4 constant{0};

  [[nodiscard]] bool keeps_alpha() const {
    return alpha.function == REPLACE && alpha.operands[0].source == PREVIOUS;
  }
};

/// The colour so far moves this share of the way to the texel.
Combiner towards_the_texel(const glm::vec3& share);

/// On the active unit.
void set_combiner(const Api& gl, const Combiner& combiner);

}  // namespace ffnoise::gl
