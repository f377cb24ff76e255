#include "mesa_ci/measure/baked_error.hpp"

#include "multipass/geometry/topology.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "scenes/cpu_engine.hpp"

namespace ffnoise::measure {
namespace {

/// Rows from the top.
Texels picture_by(Engine& engine, const Scene& scene, const PictureSize& size) {
  Texels pixels;
  draw_picture(engine, scene, size,
               [&](const Texels& rows) { pixels.insert(pixels.end(), rows.begin(), rows.end()); });
  return pixels;
}

/// Pairs of positions. A crease, where vertices differ only in their normals, is no border.
std::vector<glm::vec3> borders_of(const AtlasPage& page) {
  std::vector<glm::vec3> uvs;
  std::vector<glm::vec3> different;
  for (const std::uint32_t index : page.indices)
    uvs.emplace_back(page.vertices[index].uv[0], page.vertices[index].uv[1], 0);
  const Indices twins = twin_edges(weld(uvs, different));
  std::vector<glm::vec3> ends;
  for (std::uint32_t corner = 0; corner < twins.size(); ++corner) {
    for (const std::uint32_t end : {corner, next_corner(corner)}) {
      if (twins[corner] == nothing)
        ends.emplace_back(to_glm(page.vertices[page.indices[end]].position));
    }
  }
  return ends;
}

/// Red on the objects, and green too on their visible borders. Rows from the bottom.
Texels map_of_seams(const Painter& painter, const BakedScene& baked, const Shot& shot, int side) {
  const gl::Api& gl = painter.gl();
  const gl::BorrowedState state(gl, painter.capabilities());
  gl.ClearColor(0, 0, 0, 1);
  gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit);
  gl.Enable(gl::DEPTH_TEST);
  for (const Posed& posed : shot.order) {
    const View view{posed.modelview, shot.projection, {0, 0, side, side}};
    gl::load_view(gl, view);
    gl::set_color(gl, {1, 0, 0, 1});
    draw_triangles(gl, Surface(posed.mesh().triangles(), view, view.viewport));
    // Nearer by about two pixels' width, so that a border's own triangles do not hide it.
    gl::load_matrix(gl, gl::PROJECTION, translation({0, 0, -4.0 / side}) * shot.projection);
    gl::set_color(gl, {1, 1, 0, 1});
    for (const AtlasPage& page : baked.atlas_of(shot, posed).pages) {
      const std::vector<glm::vec3> ends = borders_of(page);
      set_positions(gl, {&ends[0].x});
      gl.DrawArrays(gl::LINES, 0, static_cast<int>(ends.size()));
    }
  }
  return gl::read_pixels(gl, {0, 0, side, side});
}

/// From the depth buffer: whether the surface runs on through each pixel, with no step as deep as a
/// pixel is wide. Rows from the bottom.
Mask unbroken_pixels(const gl::Api& gl, const glm::dmat4& projection, int side) {
  std::vector<float> depths(texel_count({side, side, 1}));
  gl.ReadPixels(0, 0, side, side, gl::DEPTH_COMPONENT, gl::FLOAT, depths.data());
  const glm::dmat4 to_eye = glm::inverse(projection);
  const auto point = [&](const glm::ivec2& pixel, const glm::ivec2& at_depth_of) {
    const double depth = depths[index_of(glm::clamp(at_depth_of, 0, side - 1), side)];
    const glm::dvec4 seen =
        to_eye *
        glm::dvec4(2.0 * glm::dvec3((glm::dvec2(pixel) + 0.5) / double(side), depth) - 1.0, 1);
    return glm::dvec3(seen) / seen.w;
  };
  Mask unbroken;
  for (glm::ivec2 p(0); p.y < side; ++p.y) {
    for (p.x = 0; p.x < side; ++p.x) {
      const double width = glm::distance(point(p + glm::ivec2(1, 0), p), point(p, p));
      const auto runs_on = [&](const glm::ivec2& way) {
        return std::abs(point(p, p + way).z + point(p, p - way).z - 2 * point(p, p).z) < width;
      };
      unbroken.push_back(runs_on({1, 0}) && runs_on({0, 1}));
    }
  }
  return unbroken;
}

}  // namespace

Texels definition_at_16_samples(const Scene& scene, int side) {
  CpuEngine definition;
  return picture_by(definition, scene, {glm::ivec2(side), 4});
}

BakedView::BakedView(Painter& painter, const BakedScene& baked, const Scene& scene, int side) {
  GlEngine engine(painter, glm::ivec2(side));
  engine.show(&baked);
  pixels = picture_by(engine, scene, {glm::ivec2(side), 1});
  const Shot shot(scene, 1);
  // ES cannot read its depths, so there no pixel counts as a seam or as the rest.
  const Mask unbroken = painter.capabilities().es()
                            ? Mask(pixels.size())
                            : unbroken_pixels(painter.gl(), shot.projection, side);
  const Texels map = map_of_seams(painter, baked, shot, side);
  for (glm::ivec2 pixel(0, side - 1); pixel.y >= 0; --pixel.y) {
    for (pixel.x = 0; pixel.x < side; ++pixel.x) {
      bool inside = true;
      for (int k = 0; k < 9; ++k)
        inside =
            inside &&
            map[index_of(glm::clamp(pixel + glm::ivec2(k % 3, k / 3) - 1, 0, side - 1), side)].r >
                0;
      inner.push_back(inside);
      inside = inside && unbroken[index_of(pixel, side)];
      seams.push_back(inside && map[index_of(pixel, side)].g > 0);
      rest.push_back(inside && !seams.back());
    }
  }
}

}  // namespace ffnoise::measure
