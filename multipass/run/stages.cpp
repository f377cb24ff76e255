#include "multipass/run/stages.hpp"

#include <map>

#include "legacy_gl/state.hpp"
#include "multipass/geometry/ball_places.hpp"
#include "multipass/plan/draft.hpp"
#include "multipass/plan/triangle_matrix.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

/// One stage needs no call that GL 1.1 lacks.
void select_stage(const gl::Api& gl, std::size_t unit, std::size_t units) {
  if (units > 1) gl::select_unit(gl, static_cast<int>(unit));
}

glm::dmat4 facing_the_eye(const gl::Api& gl, const glm::dmat3& matrix) {
  const glm::dmat3 eye = glm::transpose(glm::dmat3(gl::get_matrix(gl, gl::MODELVIEW_MATRIX)));
  const auto scaled = [&](int axis) {
    const glm::dvec3 way = glm::normalize(eye[axis]);
    return way * glm::length(matrix * way);
  };
  return glm::transpose(glm::dmat3(scaled(2), scaled(0) + scaled(1), glm::dvec3(0)));
}

std::vector<glm::vec3> made_of_normals(Coordinates kind, const Surface& surface) {
  const std::size_t count = surface.triangles.vertex_count;
  if (kind != Coordinates::normal)
    return places_on_the_ball(surface.view, surface.positions, surface.normals, count);
  std::vector<glm::vec3> made(count);
  for (std::size_t i = 0; i < count; ++i) made[i] = unit_or_zero(surface.normals[i]);
  return made;
}

/// A step on the screen is a projective map of each triangle, so a corner gets coordinates of its
/// own for each, with a q.
void draw_within_pixel(const gl::Api& gl, gl::TextureCache& textures, const Texturing& stage,
                       const Surface& surface) {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec4> coordinates;
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const glm::dmat3 window = surface.window_corners(first);
    const glm::dvec3 step = glm::inverse(window) * glm::dvec3(*stage.within_pixel, 0);
    if (!std::isfinite(total(step))) continue;  // It is seen edge on.
    const glm::dmat4 matrix = TriangleMatrix(stage, surface, first).of(stage);
    glm::dmat3 places = stage.coordinates == Coordinates::uvs ? surface.uv_corners(first)
                                                              : surface.material_corners(first);
    const glm::dvec3 period = glm::floor(apply(matrix, places[0]));
    for (int k = 0; k < 3; ++k) places[k] = apply(matrix, places[k]) - period;
    for (int k = 0; k < 3; ++k) {
      positions.push_back(surface.positions[surface.vertex(first + static_cast<std::size_t>(k))]);
      const glm::dvec3 weights = glm::dmat3(1)[k] + window[k].z * step;
      coordinates.emplace_back(places * weights, total(weights));
    }
  }
  if (positions.empty()) return;
  const Stages unit(gl, textures, {{stage.texture}}, Texcoords(coordinates));
  set_positions(gl, {&positions[0].x});
  gl.DrawArrays(gl::TRIANGLES, 0, static_cast<int>(positions.size()));
}

}  // namespace

Stages::Stages(const gl::Api& gl, gl::TextureCache& textures, const std::vector<Texturing>& stages,
               const Texcoords& coordinates)
    : gl_(gl) {
  for (const Texturing& stage : stages) add(textures, stage, stages.size(), coordinates);
}

Stages::Stages(const gl::Api& gl, gl::TextureCache& textures, const std::vector<Texturing>& stages,
               const gl::Capabilities& can, const Surface& surface)
    : gl_(gl) {
  const auto keep = [&](const VertexArray& points) -> const Texcoords& {
    return texcoords_.emplace_back(can, points, surface.triangles.vertex_count,
                                   surface.material_bounds);
  };
  if (stages.empty()) return;
  const Texcoords& own = keep(surface.coordinates);
  for (const Texturing& stage : stages) {
    const Texcoords* coordinates = &own;
    if (stage.coordinates == Coordinates::uvs) {
      coordinates = &texcoords_.emplace_back(surface.uvs);
    } else if (stage.coordinates != Coordinates::place) {
      coordinates = &texcoords_.emplace_back(
          VertexArray{&made_.emplace_back(made_of_normals(stage.coordinates, surface))[0].x});
    } else if (stage.slide != glm::dvec3(0)) {
      coordinates = &keep({&made_.emplace_back(surface.slid_coordinates(stage.slide))[0].x});
    }
    add(textures, stage, stages.size(), *coordinates);
  }
}

void Stages::add(gl::TextureCache& textures, const Texturing& stage, std::size_t units,
                 const Texcoords& coordinates) {
  select_stage(gl_, targets_.size(), units);
  textures.bind(stage.texture);
  const glm::dmat4 matrix = stage.faces_the_eye ? facing_the_eye(gl_, stage.matrix) : stage.matrix;
  gl::load_matrix(gl_, gl::TEXTURE, matrix * coordinates.to_points());
  if (stage.combiner) gl::set_combiner(gl_, *stage.combiner);
  combines_ = combines_ || stage.combiner;
  coordinates.point_to(gl_);
  gl_.Enable(targets_.emplace_back(stage.texture.layout.target));
}

Stages::~Stages() {
  for (std::size_t unit = targets_.size(); unit-- > 0;) {
    select_stage(gl_, unit, targets_.size());
    if (combines_) gl_.TexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::MODULATE);
    gl_.Disable(targets_[unit]);
    gl_.DisableClientState(gl::TEXTURE_COORD_ARRAY);
  }
}

void draw_textured(const gl::Api& gl, gl::TextureCache& textures,
                   const std::vector<Texturing>& stages, const gl::Capabilities& can,
                   const Surface& surface) {
  if (stages.empty() || stages[0].has_one_matrix()) {
    const Stages units(gl, textures, stages, can, surface);
    return draw_triangles(gl, surface);
  }
  if (stages[0].within_pixel) return draw_within_pixel(gl, textures, stages[0], surface);
  std::map<TriangleMatrix, std::vector<std::uint32_t>> groups;
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    std::vector<std::uint32_t>& group = groups[{stages[0], surface, first}];
    for (std::size_t corner = first; corner < first + 3; ++corner)
      group.push_back(surface.vertex(corner));
  }
  for (const auto& [matrix, vertices] : groups) {
    Texturing own = stages[0];
    own.matrix = matrix.of(own);
    if (own.coordinates == Coordinates::place)
      own.matrix = nearest_period(own.matrix, surface.material_bounds);
    const Stages unit(gl, textures, {own}, can, surface);
    draw_triangles(gl, surface, vertices);
  }
}

}  // namespace ffnoise
