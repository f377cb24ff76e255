// How many faces cover each pixel: of a cached mesh, against its plain triangles.
#pragma once

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "ffnoise/cached_mesh.hpp"
#include "multipass/geometry/primitives.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "tests/support/drawn.hpp"

namespace ffnoise::testing {

// A host that adds up faces of one colour, with no depth test.
struct FaceCounter {
  static constexpr int levels_a_face = 8;

  explicit FaceCounter(int side = 128, Profile profile = Profile::gl12)
      : size(side), rig({"", profile}, size), renderer(rig.loader, profile) {
    material.noise.octaves = 1;
    material.colormap = {{0, {levels_a_face / 255.0, 0, 0, 1}}};
    gl.Disable(gl::DITHER);
    gl.Enable(gl::BLEND);
    gl.BlendFunc(gl::ONE, gl::ONE);
    look({0.5, 0.7, 1.4}, {0, 0, 0});
  }

  void look(const glm::dvec3& from, const glm::dvec3& at, double near = 0.01) const {
    gl::load_matrix(gl, gl::PROJECTION, glm::perspective(1.0, 1.0, near, 1000 * near));
    gl::load_matrix(gl, gl::MODELVIEW, glm::lookAt(from, at, {0, 1, 0}));
  }

  Pixels picture(const std::function<void()>& draw) const {
    gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit);
    draw();
    return {size, gl::read_pixels(gl, {0, 0, size.x, size.y})};
  }

  [[nodiscard]] Pixels plain_picture(const Triangles& triangles) const {
    const Triangulated separate(triangles);
    const Surface surface(separate.triangles());
    std::vector<glm::vec3> corners;
    for (std::size_t i = 0; i < surface.corner_count; ++i)
      corners.push_back(surface.positions[surface.vertex(i)]);
    return picture([&] {
      gl::set_color(gl, {levels_a_face / 255.0, 0, 0, 1});
      gl.EnableClientState(gl::VERTEX_ARRAY);
      set_positions(gl, {&corners[0].x});
      gl.DrawArrays(gl::TRIANGLES, 0, static_cast<int>(corners.size()));
      gl::set_color(gl, glm::dvec4(1));
    });
  }

  // Draws both, and adds to the tallies. An outline that has been cut may be rounded to another
  // pixel, so one counts only if the plain picture is even all round it.
  void compare(const CachedMesh& cached, const Triangles& triangles) {
    const Pixels plain = plain_picture(triangles);
    const Pixels seen = picture([&] { cached.draw(); });
    const Rgba8* expected = plain.pixels.data();
    const Rgba8* actual = seen.pixels.data();
    for (int y = 1; y < size.y - 1; ++y) {
      for (int i = y * size.x + 1; i < (y + 1) * size.x - 1; ++i) {
        if (expected[i].r > 0) ++covered;
        if (expected[i].r == actual[i].r) continue;
        bool even = true;
        for (int k = 0; k < 9; ++k)
          even = even && expected[i + (k / 3 - 1) * size.x + k % 3 - 1].r == expected[i].r;
        if (!even) continue;
        if (wrong++ > 0) continue;
        first_wrong = "in picture " + std::to_string(pictures) + " at (" +
                      std::to_string(i % size.x) + ", " + std::to_string(y) + ") expected " +
                      std::to_string(expected[i].r) + ", saw " + std::to_string(actual[i].r);
      }
    }
    ++pictures;
  }

  // Compares them before any tile is made, and when all are.
  void compare_until_settled(const CachedMesh& cached, const Triangles& triangles) {
    compare(cached, triangles);
    BOOST_CHECK(renderer.refresh(1U << 22U));
    compare(cached, triangles);
  }

  void check_tallies() const {
    BOOST_CHECK_GT(covered, pictures * size.x * size.y / 50);
    BOOST_CHECK_MESSAGE(wrong == 0, wrong << " pixels are wrong; " << first_wrong);
  }

  glm::ivec2 size;
  Rig rig;
  gl::Api gl{rig.loader};
  Renderer renderer;
  Material material;
  int pictures = 0;
  int covered = 0;
  int wrong = 0;
  std::string first_wrong;
};

inline Mesh shape_called(const std::string& name) { return shape_in(name, "").objects[0].mesh; }

// Flat faces with no vertex in common: two triangles for each side of a cube.
inline Mesh loose_cube() {
  Mesh cube;
  for (int side = 0; side < 6; ++side) {
    const float sign = side < 3 ? 1 : -1;
    for (const glm::vec2& corner : {glm::vec2(-1, -1), {1, -1}, {1, 1}, {-1, 1}}) {
      glm::vec3 point(sign);
      point[(side + 1) % 3] = corner.x * sign;
      point[(side + 2) % 3] = corner.y;
      cube.positions.push_back(point / 2.0F);
      cube.normals.emplace_back(0)[side % 3] = sign;
    }
    for (const int corner : {0, 1, 2, 0, 2, 3}) cube.indices.push_back(4 * side + corner);
  }
  return cube;
}

}  // namespace ffnoise::testing
