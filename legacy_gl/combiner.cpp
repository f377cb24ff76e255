#include "legacy_gl/combiner.hpp"

namespace ffnoise::gl {

Combiner towards_the_texel(const glm::vec3& share) {
  return {{INTERPOLATE, {{TEXTURE}, {PREVIOUS}, {CONSTANT}}}, {}, {share, 1}};
}

void set_combiner(const Api& gl, const Combiner& combiner) {
  gl.TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, COMBINE);
  gl.TexEnvi(TEXTURE_ENV, COMBINE_RGB, combiner.rgb.function);
  gl.TexEnvi(TEXTURE_ENV, COMBINE_ALPHA, combiner.alpha.function);
  gl.TexEnvfv(TEXTURE_ENV, RGB_SCALE, &combiner.rgb.scale);
  gl.TexEnvfv(TEXTURE_ENV, ALPHA_SCALE, &combiner.alpha.scale);
  gl.TexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &combiner.constant.r);
  int n = 0;
  for (const Operand& operand : combiner.rgb.operands) {
    gl.TexEnvi(TEXTURE_ENV, nth(SOURCE0_RGB, n), operand.source);
    gl.TexEnvi(TEXTURE_ENV, nth(OPERAND0_RGB, n++), operand.part);
  }
  n = 0;
  for (const Operand& operand : combiner.alpha.operands) {
    gl.TexEnvi(TEXTURE_ENV, nth(SOURCE0_ALPHA, n), operand.source);
    gl.TexEnvi(TEXTURE_ENV, nth(OPERAND0_ALPHA, n++), SRC_ALPHA);
  }
}

}  // namespace ffnoise::gl
