#include "mesa_ci/bench/plain_peers.hpp"

#include "mesa_ci/bench/peer.hpp"
#include "multipass/run/stages.hpp"
#include "noise/bases/sparse.hpp"

namespace ffnoise::bench {
namespace {

GLuint striped_texture(int side) {
  return make_texture({side, side}, GL_REPEAT, [](const glm::dvec2& at) {
    return glm::fract(glm::dvec4(at * 9.0, at * 7.0));
  });
}

void draw_textured(GLuint texture, const std::function<void()>& draw) {
  glBindTexture(GL_TEXTURE_2D, texture);
  glEnable(GL_TEXTURE_2D);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  draw();
}

}  // namespace

Contestant plain_sprites(const Track& track, const Scene& scene) {
  const Noise& noise = scene.objects[0].material.noise;
  const Sparse sparse({noise});
  const auto cells = static_cast<std::int64_t>(noise.frequency[0]);
  std::vector<Source> sources;
  for_each_cell({-cells / 2, -cells / 2, 0}, {cells / 2 - 1, cells / 2 - 1, 0},
                [&](const Cell& cell) { sparse.scatter.append(cell, sources); });
  std::array<std::vector<SplatVertex>, 2> halves;
  for (const Source& source : sources) {
    halves[source.value > 0 ? 0 : 1].push_back(
        {source.position / noise.frequency[0], glm::vec3(0),
         glm::dvec4(sparse.amplitude * std::abs(source.value))});
  }
  const GLuint kernel = make_texture({64, 64}, GL_CLAMP_TO_EDGE, [](const glm::dvec2& at) {
    return glm::dvec4(cubic_kernel(4 * glm::dot(at - 0.5, at - 0.5)));
  });
  return peer(
      "plain sprites", track, scene,
      [=, size = track.size.x / noise.frequency[0]](const Shot& /*shot*/, const auto& /*draw*/) {
        glClearColor(0.5, 0.5, 0.5, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDisable(GL_DEPTH_TEST);
        for (const int capability : {GL_BLEND, GL_POINT_SPRITE, GL_TEXTURE_2D})
          glEnable(static_cast<GLenum>(capability));
        glBindTexture(GL_TEXTURE_2D, kernel);
        glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
        glPointSize(static_cast<float>(size));
        glBlendFunc(GL_ONE, GL_ONE);
        glEnableClientState(GL_COLOR_ARRAY);
        for (const std::vector<SplatVertex>& half : halves) {
          glVertexPointer(3, GL_FLOAT, sizeof(SplatVertex), &half[0].position);
          glColorPointer(4, GL_FLOAT, sizeof(SplatVertex), &half[0].color);
          glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(half.size()));
          glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
        }
      });
}

Contestant plain_draw(const Track& track, const Scene& scene, Plain kind) {
  const std::array<const char*, 2> names{"constant colour", "one 2D texture"};
  return peer(names[static_cast<std::size_t>(kind)], track, scene,
              [kind, texture = striped_texture(512)](const Shot& /*shot*/, const auto& draw) {
                kind == Plain::texture ? draw_textured(texture, draw) : draw();
              });
}

Contestant lit_textured_draw(const Track& track, const Scene& scene) {
  const GLuint texture = striped_texture(1024);
  glGenerateMipmap(GL_TEXTURE_2D);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  return peer("one textured draw", track, scene,
              [texture](const Shot& /*shot*/, const auto& draw) { draw_textured(texture, draw); });
}

}  // namespace ffnoise::bench
