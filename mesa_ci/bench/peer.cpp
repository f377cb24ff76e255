#include "mesa_ci/bench/peer.hpp"

#include "legacy_gl/lighting.hpp"

namespace ffnoise::bench {

Contestant peer(const std::string& name, const Track& track, const Scene& scene,
                const PeerWork& work) {
  const auto film = std::make_shared<Film>(track, scene);
  const auto draw_all = [film] {
    for (const Posed& posed : film->shot().order) {
      const Mesh& mesh = posed.mesh();
      glLoadMatrixd(&posed.modelview[0].x);
      glVertexPointer(3, GL_FLOAT, 0, mesh.positions.data());
      glTexCoordPointer(3, GL_FLOAT, 0, mesh.positions.data());
      glNormalPointer(GL_FLOAT, 0, mesh.normals.data());
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(mesh.indices.size()), GL_UNSIGNED_INT,
                     mesh.indices.data());
    }
  };
  Contestant contestant{
      name, track.pixels(),
      [=, size = track.size, gl = gl::Api(track.context->loader())](double /*seconds*/) {
        const Shot& shot = film->shot();
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
        glViewport(0, 0, size.x, size.y);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        gl::load_matrix(gl, gl::PROJECTION, shot.projection);
        set_lights(gl, shot, false);
        set_reflectances(gl, shot.order[0].material.lighting);
        separate_highlights(gl);
        gl::load_matrix(gl, gl::MODELVIEW, shot.order[0].modelview);
        glEnable(GL_DEPTH_TEST);
        glEnableClientState(GL_VERTEX_ARRAY);
        if (shot.scene.lit) glEnableClientState(GL_NORMAL_ARRAY);
        work(shot, draw_all);
        glUseProgram(0);
        glPopClientAttrib();
        glPopAttrib();
        glFinish();
      }};
  contestant.prepare = [film](double seconds) { film->wind_to(seconds); };
  return contestant;
}

GLuint make_texture(const glm::ivec2& size, GLint wrap,
                    const std::function<glm::dvec4(const glm::dvec2&)>& color) {
  const Texels texels = bake_texels({size, 1}, [&](const glm::ivec3& at) {
    return color((glm::dvec2(at) + 0.5) / glm::dvec2(size));
  });
  GLuint name = 0;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               texels.data());
  return name;
}

}  // namespace ffnoise::bench
