#include "multipass/run/host/normal_lights.hpp"

#include "legacy_gl/lighting.hpp"
#include "legacy_gl/state.hpp"

namespace ffnoise {

void light_by_normals(const gl::Api& gl, Shield shield) {
  const auto set = [&](int light, gl::Enum name, const glm::vec4& value) {
    gl.Lightfv(nth(gl::LIGHT0, light), name, &value.x);
  };
  for (int light = gl.integer(gl::MAX_LIGHTS); light-- > 0;)
    gl.set_enabled(nth(gl::LIGHT0, light), light < 6);
  for (int light = 0; light < 6; ++light) {
    glm::vec4 way(0);
    way[light / 2] = light % 2 == 0 ? 1 : -1;
    set(light, gl::POSITION, way);
    set(light, gl::DIFFUSE, way / 2.0F);
    set(light, gl::AMBIENT, glm::vec4(0));
    set(light, gl::SPECULAR, glm::vec4(0));
    set(light, gl::SPOT_CUTOFF, glm::vec4(180));
  }
  const glm::vec4 half(0.5F);
  const glm::vec4 white(1, 1, 1, own_alpha);
  const float off = 0;
  gl.LightModelfv(gl::LIGHT_MODEL_AMBIENT, &half.x);
  gl.LightModelfv(gl::LIGHT_MODEL_TWO_SIDE, &off);
  gl.Enable(gl::LIGHTING);
  gl.Enable(gl::NORMALIZE);
  gl.Disable(gl::COLOR_MATERIAL);
  gl.Materialfv(gl::FRONT_AND_BACK, gl::AMBIENT_AND_DIFFUSE, &white.x);
  set_reflectance(gl, gl::EMISSION, glm::dvec3(0));
  if (shield == Shield::from_colors) return;
  gl.ColorMaterial(gl::FRONT_AND_BACK, gl::AMBIENT_AND_DIFFUSE);
  gl.Enable(gl::COLOR_MATERIAL);
  gl::set_color(gl, white);
}

}  // namespace ffnoise
