#include "tests/support/caching_host.hpp"

#include <glm/ext/matrix_clip_space.hpp>

namespace ffnoise::testing {

Material still_stone(const std::string& more_toml) {
  Material stone = parse_material(
      "noise = { frequency = 8, octaves = 3 }\n"
      "colormap = [{ at = 0.3, color = '#203080' }, { at = 0.7, color = '#f0c060' }]\n" +
      more_toml);
  if (!stone.animation.velocity) stone.animation.velocity = Vec3{};
  return stone;
}

Material still_glass(const std::string& more_toml) {
  Material glass = still_stone(more_toml);
  glass.colormap[0].color.a = 0.2;
  return glass;
}

Triangles unit_square() {
  static const std::array<glm::vec3, 4> corners{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
  static const std::vector<glm::vec3> normals(4, {0, 0, 1});
  static const std::array<glm::vec2, 4> uvs{{{0, 0}, {0, 1}, {1, 1}, {1, 0}}};
  Triangles square{&corners[0].x, &normals[0].x, corners.size()};
  square.primitive = Primitive::quads;
  square.uvs = &uvs[0].x;
  return square;
}

CachingHost::CachingHost(const HostsGl& kind, std::optional<shims::Fault> fault)
    : Stage({"", kind.profile == Profile::es11 ? kind.profile : Profile::gl11, false, {}, fault},
            "sphere", window),
      renderer(watched(kind.units), kind.profile) {
  gl::load_matrix(gl, gl::MODELVIEW, glm::dmat4(1));
  RAW(rig, glLightfv)(GL_LIGHT0, GL_POSITION, std::array{0.5F, 0.3F, 0.8F, 0.0F}.data());
  RAW(rig, glLightfv)(GL_LIGHT0, GL_DIFFUSE, std::array{0.8F, 0.8F, 0.7F, 1.0F}.data());
  look_at({0.5, 0.5}, first_width);
}

GlLoader CachingHost::watched(int units) {
  watching.replace("glGetIntegerv", [this, units](GLenum name, GLint* values) {
    BELOW(watching, glGetIntegerv)(name, values);
    if (name == GL_MAX_TEXTURE_UNITS) *values = std::min(*values, units);
  });
  watching.replace("glDeleteTextures", [this](GLsizei count, const GLuint* names) {
    most_held_ = most_held();
    BELOW(watching, glDeleteTextures)(count, names);
  });
  watching.replace(
      "glTexImage2D", [this](GLenum target, GLint level, GLint internal, GLsizei x, GLsizei y,
                             GLint border, GLenum format, GLenum type, const void* data) {
        if (level == 1 && 4 * x * y == tile) ++tiles_made;
        BELOW(watching, glTexImage2D)(target, level, internal, x, y, border, format, type, data);
      });
  return watching.loader();
}

void CachingHost::look_at(const glm::dvec2& middle, double width) const {
  // The stage's view is 0.4 wide at a distance of 1, and its near plane would be in the way.
  gl::load_matrix(gl, gl::PROJECTION, glm::frustum(-0.002, 0.002, -0.002, 0.002, 0.01, 20.0));
  gl::load_matrix(gl, gl::MODELVIEW, translation({-middle, -width / 0.4}));
}

void CachingHost::use_the_whole_window() const { gl.Viewport(0, 0, window.x, window.y); }

void CachingHost::look_at_the_mesh() const {
  gl::load_matrix(gl, gl::MODELVIEW, translation({0, 0, -2.5}) * rotation({50, 35, 0}));
}

void CachingHost::turn_on_a_lightmap(GLubyte alpha) const {
  const Texels texels{
      {255, 255, 255, alpha}, {255, 60, 60, alpha}, {90, 90, 90, alpha}, {60, 255, 160, alpha}};
  GLuint name = 0;
  RAW(rig, glGenTextures)(1, &name);
  RAW(rig, glActiveTexture)(GL_TEXTURE1);
  RAW(rig, glBindTexture)(GL_TEXTURE_2D, name);
  RAW(rig, glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  RAW(rig, glTexImage2D)
  (GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
  RAW(rig, glEnable)(GL_TEXTURE_2D);
}

Pixels CachingHost::frame(const std::function<void()>& draw, std::size_t texels) {
  renderer.refresh(texels);
  return picture(draw);
}

Pixels CachingHost::frame(const CachedMesh& cached, double seconds, std::size_t texels) {
  return frame([&] { cached.draw(seconds); }, texels);
}

Pixels CachingHost::settled(const std::function<void()>& draw) {
  draw();
  BOOST_CHECK(renderer.refresh(plenty));
  return picture(draw);
}

Pixels CachingHost::settled(const CachedMesh& cached, double seconds) {
  return settled([&] { cached.draw(seconds); });
}

BakedMesh CachingHost::fine_bake(const Material& material, const Triangles& triangles) {
  BakeOptions options{1.5 * size.x / first_width};
  options.by = BakedBy::definition;
  BakedMesh baked = renderer.bake(material, triangles, options);
  baked.keep_later_units(true);
  return baked;
}

Pixels CachingHost::shown(const BakedMesh& baked) const {
  return picture([&] { baked.draw(); });
}

}  // namespace ffnoise::testing
