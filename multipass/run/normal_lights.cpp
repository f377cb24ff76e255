#include "multipass/run/normal_lights.hpp"

#include "legacy_gl/framebuffer_object.hpp"
#include "legacy_gl/lighting.hpp"
#include "legacy_gl/state.hpp"

namespace ffnoise {
namespace {

/// The middle of a triangle, and its normal by the winding, as long as twice its area.
struct Speck {
  glm::dvec3 middle{0};
  glm::dvec3 across{0};
  glm::dvec3 edge{0};

  /// Sees nothing but a hundredth of the triangle's width, from straight ahead.
  [[nodiscard]] glm::dmat4 projection() const {
    const glm::dvec3 u = glm::normalize(edge);
    const glm::dvec3 w = glm::normalize(across);
    const double width = std::min(glm::length(edge), glm::length(across) / glm::length(edge));
    return glm::dmat4(glm::transpose(glm::dmat3(u, glm::cross(w, u), w)) * (100 / width)) *
           translation(-middle);
  }
};

Speck of_the_largest(const std::vector<glm::vec3>& corners) {
  Speck speck;
  for (std::size_t i = 0; i < corners.size(); i += 3) {
    const glm::dvec3 first = corners[i];
    const glm::dvec3 edge = glm::dvec3(corners[i + 1]) - first;
    const glm::dvec3 other = glm::dvec3(corners[i + 2]) - first;
    if (glm::length(glm::cross(edge, other)) > glm::length(speck.across))
      speck = {first + (edge + other) / 3.0, glm::cross(edge, other), edge};
  }
  return speck;
}

glm::vec3 normal_at(const gl::Api& gl, const gl::Capabilities& can, const Speck& speck,
                    Shield shield, const std::function<void()>& draw) {
  const Rect pixel{0, 0, 1, 1};
  {
    const gl::BorrowedTransform borrowed(gl, can);
    const gl::Unhindered unhindered(gl);
    for (const gl::Enum capability : {gl::ALPHA_TEST, gl::BLEND, gl::COLOR_LOGIC_OP,
                                      gl::POLYGON_STIPPLE, gl::SCISSOR_TEST, gl::STENCIL_TEST})
      gl.Disable(capability);
    gl.ColorMask(true, true, true, true);
    gl.PolygonMode(gl::FRONT_AND_BACK, gl::FILL);
    gl.ClearColor(0, 0, 0, 0);
    gl.Clear(gl::color_buffer_bit);
    gl::load_view(gl, {glm::dmat4(1), speck.projection(), pixel});
    light_by_normals(gl, shield);
    draw();
  }
  const gl::BorrowedState plain(gl, can);
  return normal_in(from_levels(gl::read_pixels(gl, pixel)[0]));
}

}  // namespace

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

bool normals_face_anticlockwise(const gl::Api& gl, const gl::Capabilities& can,
                                const std::vector<glm::vec3>& corners,
                                const std::function<void()>& draw) {
  const Speck speck = of_the_largest(corners);
  gl::FramebufferObject framebuffer(gl, can, gl::FramebufferObject::Planes::all);
  gl::Undo undo(gl);
  if (speck.across != glm::dvec3(0) && works(can.framebuffer_objects) &&
      framebuffer.enter(undo, {1, 1})) {
    for (const Shield shield : {Shield::from_colors, Shield::from_materials}) {
      const glm::vec3 normal = normal_at(gl, can, speck, shield, draw);
      if (is_unit(normal)) return glm::dot(glm::dvec3(normal), speck.across) > 0;
    }
  }
  return gl.enumerant(gl::FRONT_FACE) == gl::CCW;
}

}  // namespace ffnoise
