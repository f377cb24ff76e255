#include "multipass/run/cutter.hpp"

#include <cmath>

#include "legacy_gl/state.hpp"

namespace ffnoise {

Cutter::Cutter(const gl::Api& gl, gl::TextureCache& textures, Lift lift) : gl_(gl), lift_(lift) {
  gl.Enable(gl::ALPHA_TEST);
  if (lift != Lift::dot3) return;
  gl::select_unit(gl, 1);
  textures.bind(combining({}).texture);
  gl.Enable(gl::TEXTURE_2D);
  gl::select_unit(gl, 0);
}

Cutter::~Cutter() {
  gl_.Disable(gl::ALPHA_TEST);
  gl_.TexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::MODULATE);
  if (lift_ != Lift::dot3) return;
  gl::select_unit(gl_, 1);
  gl_.TexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::MODULATE);
  gl_.Disable(gl::TEXTURE_2D);
  gl::select_unit(gl_, 0);
}

void Cutter::above(double threshold, const glm::dvec3& color) const {
  // Just under half a level above one, it cuts there whether or not GL rounds it to a level.
  const double cut = (std::floor(threshold * 255) + 0.45) / 255;
  if (lift_ == Lift::dot3) {
    ramp(cut - narrowest_ramp / 2, cut + narrowest_ramp / 2, color);
    return gl_.AlphaFunc(gl::GREATER, 0.5F);
  }
  gl_.AlphaFunc(gl::GREATER, static_cast<float>(cut));
  gl::set_color(gl_, {color, lift_ == Lift::intensity ? 0 : 1});
  if (lift_ != Lift::intensity) return;
  // Under GL_BLEND an intensity texture mixes two colours. These differ in alpha alone.
  const glm::vec4 opaque(color, 1);
  gl_.TexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::BLEND);
  gl_.TexEnvfv(gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR, &opaque.r);
}

void Cutter::ramp(double from, double to, const glm::dvec3& color) const {
  const std::array<gl::Combiner, 2> combiners = ramp_combiners(from, to);
  gl_.ActiveTexture(nth(gl::TEXTURE0, 1));
  set_combiner(gl_, combiners[1]);
  gl_.ActiveTexture(gl::TEXTURE0);
  set_combiner(gl_, combiners[0]);
  gl::set_color(gl_, {color, 1});
  gl_.AlphaFunc(gl::ALWAYS, 0);
}

}  // namespace ffnoise
