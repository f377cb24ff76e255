#include "scenes/shot.hpp"

#include <algorithm>
#include <cmath>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "materials/animation.hpp"
#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "scenes/meshes/displacement.hpp"
#include "scenes/ripples.hpp"

namespace ffnoise {
namespace {

/// How much of the picture's half width or half height a framed scene may take.
constexpr double framed_share = 0.88;

template <class Function>
void for_each_vertex(const Scene& scene, const glm::dmat4& view, const Function& visit) {
  for (const Object& object : scene.objects) {
    const glm::dmat4 to_view = view * object.to_world;
    const double reach = most_displacement(object.material);
    if (object.spin == 0 && object.sway == glm::dvec3(0)) {
      for (std::size_t i = 0; i < object.mesh.positions.size(); ++i) {
        const glm::dvec3 position = object.mesh.positions[i];
        const glm::dvec3 out =
            reach > 0 ? reach * glm::dvec3(object.mesh.normals[i]) : glm::dvec3(0);
        visit(apply(to_view, position + out));
        if (reach > 0) visit(apply(to_view, position - out));
      }
      continue;
    }
    // All the room that it moves in, so that the camera need not move.
    const Box box = object.mesh.bounds();
    const double radius = glm::length(glm::dvec3(object.to_world[0])) *
                          (glm::length(glm::max(-box.low, box.high)) + reach);
    const glm::dvec3 middle(object.to_world[3]);
    const glm::dvec3 room = radius + glm::abs(object.sway);
    for (const glm::dvec3& corner : Box{middle - room, middle + room}.corners())
      visit(apply(view, corner));
  }
}

Box bounds_in(const Scene& scene, const glm::dmat4& view) {
  Box bounds;
  for_each_vertex(scene, view, [&](const glm::dvec3& point) { bounds.include(point); });
  return bounds;
}

/// A camera that looks along its own up, as one straight above the scene does, is given another.
glm::dmat4 look(const glm::dvec3& from, glm::dvec3 along, glm::dvec3 up) {
  along = largest(glm::abs(along)) > 1e-100 ? glm::normalize(along) : glm::dvec3(0, 0, -1);
  up /= largest(glm::abs(up));
  for (const glm::dvec3& other : {glm::dvec3(0, 0, -1), glm::dvec3(0, 1, 0)}) {
    if (glm::length(glm::cross(along, up)) < 1e-6) up = other;
  }
  return glm::lookAt(glm::dvec3(0), along, up) * translation(-from);
}

glm::dmat4 perspective_view(const Scene& scene, double aspect) {
  const Camera& camera = scene.camera;
  const glm::dvec3 up = to_glm(camera.up);
  const glm::dvec3 target =
      camera.target ? to_glm(*camera.target) : bounds_in(scene, glm::dmat4(1)).center();
  if (camera.position) return look(to_glm(*camera.position), target - to_glm(*camera.position), up);

  glm::dmat4 view = look(target, {-0.4, -0.42, -1}, up);
  if (!camera.target) view = translation(-bounds_in(scene, view).center()) * view;
  const glm::dvec2 slope = glm::dvec2(aspect, 1) * std::tan(camera.fov * pi / 360) * framed_share;
  double distance = 0;
  for_each_vertex(scene, view, [&](const glm::dvec3& point) {
    const glm::dvec2 needed = glm::abs(glm::dvec2(point)) / slope;
    distance = std::max(distance, point.z + std::max(needed.x, needed.y));
  });
  return translation({0, 0, -distance}) * view;
}

glm::dmat4 perspective(const Scene& scene, const glm::dmat4& view, double aspect) {
  const Box seen = bounds_in(scene, view);
  const double farthest = std::max(-seen.low.z * 1.01, 1e-6);
  const double nearest =
      scene.camera.near_distance.value_or(std::max(-seen.high.z * 0.9, farthest / 1000));
  return glm::perspective(scene.camera.fov * pi / 180, aspect, nearest,
                          std::max(farthest, 2 * nearest));
}

std::vector<Light> lights_in(const Scene& scene, const glm::dmat4& view) {
  if (scene.lights.empty()) {
    return {{{-0.55, 0.6, 0.75, 0}, {0.74, 0.72, 0.68}},  // Key.
            {{0.8, -0.05, 0.55, 0}, {0.24, 0.25, 0.28}},  // Fill.
            {{0.6, 0.6, -0.6, 0}, {0.22, 0.22, 0.24}}};   // Rim.
  }
  std::vector<Light> lights = scene.lights;
  for (Light& light : lights) light.place = view * light.place;
  return lights;
}

std::vector<const Object*> drawing_order(const Scene& scene, const glm::dmat4& view) {
  std::vector<const Object*> order;
  for (const Object& object : scene.objects) order.push_back(&object);
  const auto translucent =
      std::stable_partition(order.begin(), order.end(),
                            [](const Object* object) { return !is_translucent(object->material); });
  std::stable_sort(translucent, order.end(), [&](const Object* a, const Object* b) {
    return (view * a->to_world)[3].z < (view * b->to_world)[3].z;
  });
  return order;
}

glm::dmat4 orbited(const Scene& scene, const glm::dmat4& view) {
  const Camera& camera = scene.camera;
  if (camera.orbit.yaw == 0 && camera.orbit.pitch == 0) return view;
  const glm::dvec3 middle =
      camera.target ? apply(view, to_glm(*camera.target)) : bounds_in(scene, view).center();
  return translation(middle) * rotation({camera.orbit.pitch, 0, 0}) *
         rotation({0, camera.orbit.yaw, 0}) * translation(-middle) * view;
}

glm::dmat4 walked(const Scene& scene, const glm::dmat4& view) {
  const Camera& camera = scene.camera;
  const Walk& walk = camera.walk;
  if (walk.place == glm::dvec2(0) && walk.heading == 0) return view;
  const glm::dmat4 to_world = glm::inverse(view);
  const glm::dvec3 eye(to_world[3]);
  const glm::dvec3 up = glm::normalize(to_glm(camera.up) / largest(glm::abs(to_glm(camera.up))));
  const glm::dvec3 right(to_world[0]);
  const glm::dvec3 moved = right * walk.place.x + glm::cross(up, right) * walk.place.y;
  return glm::rotate(view * translation(eye), -walk.heading * pi / 180, up) *
         translation(-eye - moved);
}

Posed pose(const Scene& scene, const Object& object, const glm::dmat4& view) {
  const double loop = scene.loop();
  const glm::dvec3 middle(object.to_world[3]);
  const double swing = std::sin(2 * pi * glm::fract(scene.time / (loop > 0 ? loop : 4)));
  const glm::dmat4 motion = translation(middle + swing * object.sway) *
                            rotation({0, 360 * cycles_at(object.spin / 360, scene.time, loop), 0}) *
                            translation(-middle);
  return {object, material_now(scene, object), view * motion * object.to_world};
}

}  // namespace

Material material_now(const Scene& scene, const Object& object) {
  Material material = object.material;
  share_loop(material, scene.loop());
  return at_time(material, scene.time);
}

Shot::Shot(const Scene& seen, double aspect, const Shot* earlier)
    : scene(seen),
      still_meshes_(earlier != nullptr ? earlier->still_meshes_ : decltype(still_meshes_)()) {
  if (scene.camera.fit == Camera::Fit::fill) {
    const Box bounds = bounds_in(scene, view);
    const double width = std::min(bounds.size().x, bounds.size().y * aspect);
    const glm::dvec2 half(width / 2, width / aspect / 2);
    const double distance = 2 * largest(bounds.size());
    view = orbited(scene, translation(-bounds.center() - glm::dvec3(0, 0, distance)));
    projection = glm::ortho(-half.x, half.x, -half.y, half.y, distance / 2, distance * 2);
  } else {
    view = orbited(scene, walked(scene, perspective_view(scene, aspect)));
    projection = perspective(scene, view, aspect);
  }
  projection = scaling({scene.camera.orbit.zoom, scene.camera.orbit.zoom, 1}) * projection;
  lights = lights_in(scene, view);
  still_meshes_.resize(scene.objects.size());
  for (const Object* object : drawing_order(scene, view)) {
    Posed& posed = order.emplace_back(pose(scene, *object, view));
    if (most_displacement(posed.material) == 0) continue;
    std::shared_ptr<const Mesh>& still = still_meshes_[number_of(posed)];
    posed.moved = still ? still : std::make_shared<Mesh>(displaced(object->mesh, posed.material));
    if (!any_material(object->material, changes_with_time)) still = posed.moved;
  }
  for (const Posed& water : order) {
    for (Posed& image : order) {
      if (water.object.ripples > 0 && &image != &water) distort_by_ripples(image, water);
    }
  }
}

glm::dvec3 Shot::way_to_light(const Posed& posed) const {
  return ffnoise::way_to_light({posed.modelview, projection, {}}, posed.mesh().bounds(),
                               lights.front().place);
}

}  // namespace ffnoise
