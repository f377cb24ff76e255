#include "legacy_gl/lighting.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {

void set_reflectance(const Api& gl, Enum term, const glm::dvec3& color) {
  const glm::vec4 single(color, 1);
  gl.Materialfv(FRONT_AND_BACK, term, &single.r);
}

void set_reflectances(const Api& gl, const Lighting& lighting, double share) {
  const double lit_share = share * (1 - lighting.emission);
  set_reflectance(gl, AMBIENT, glm::dvec3(lighting.ambient * lit_share));
  set_reflectance(gl, DIFFUSE, glm::dvec3(lighting.diffuse * lit_share));
  set_reflectance(gl, SPECULAR, glm::dvec3(lighting.specular * share));
  gl.Materialf(FRONT_AND_BACK, SHININESS, static_cast<float>(lighting.shininess));
}

void separate_highlights(const Api& gl, bool apart) {
  const auto control = static_cast<float>(apart ? SEPARATE_SPECULAR_COLOR : SINGLE_COLOR);
  gl.LightModelfv(LIGHT_MODEL_COLOR_CONTROL, &control);
}

void light_from_the_eye(Undo& undo) {
  const Api& api = undo.gl;
  load_matrix(api, MODELVIEW, glm::dmat4(1));
  const std::array<std::pair<Enum, glm::vec4>, 3> settings{
      {{POSITION, {0, 0, 1, 0}}, {SPECULAR, glm::vec4(1)}, {SPOT_CUTOFF, glm::vec4(180)}}};
  for (const auto& [name, wanted] : settings) {
    glm::vec4 hosts(0);
    api.GetLightfv(LIGHT0, name, &hosts.x);
    undo.later([name = name, hosts](const Api& gl) { gl.Lightfv(LIGHT0, name, &hosts.x); });
    api.Lightfv(LIGHT0, name, &wanted.x);
  }
  undo.later([on = api.IsEnabled(LIGHT0) != 0, front = api.enumerant(FRONT_FACE)](const Api& gl) {
    gl.set_enabled(LIGHT0, on);
    gl.FrontFace(front);
  });
  api.Enable(LIGHT0);
  api.FrontFace(CCW);
}

void recolor_fog(Undo& undo, const glm::vec4& color) {
  const glm::vec4 callers = get_floats(undo.gl, FOG_COLOR);
  undo.later([callers](const Api& gl) { gl.Fogfv(FOG_COLOR, &callers.r); });
  undo.gl.Fogfv(FOG_COLOR, &color.r);
}

}  // namespace ffnoise::gl
