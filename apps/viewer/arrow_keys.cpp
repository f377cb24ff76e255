#include "apps/viewer/arrow_keys.hpp"

namespace ffnoise {
namespace {

/// A scene has no unit of length, so the pace is set by how far off the camera's target is.
constexpr double seconds_to_the_target = 4;
/// A frame that takes seconds must not carry the eye out of the scene.
constexpr double longest_step = 0.5;

double distance_to_target(const Scene& scene, const Vec3& position) {
  Box places;
  for (const Object& object : scene.objects) places.include(glm::dvec3(object.to_world[3]));
  const glm::dvec3 target = scene.camera.target ? to_glm(*scene.camera.target) : places.center();
  const double distance = glm::distance(to_glm(position), target);
  return distance > 0 ? distance : 1;
}

}  // namespace

void ArrowKeys::press(Arrow arrow) {
  held_.insert(arrow);
  pressed_.insert(arrow);
}

void ArrowKeys::move(Walk& walk, const Scene& scene, double seconds) {
  std::set<Arrow> down = std::exchange(pressed_, {});
  down.insert(held_.begin(), held_.end());
  const Camera& camera = scene.camera;
  if (!camera.position) return;
  const auto seconds_of = [&](Arrow arrow) {
    return down.count(arrow) > 0 ? std::min(seconds, longest_step) : 0;
  };
  const double pace = distance_to_target(scene, *camera.position) / seconds_to_the_target;
  // The picture then slides by about its own height in a second.
  const double degrees_a_second = camera.fov / std::max(camera.orbit.zoom, 1.0);
  walk.step(pace * (seconds_of(Arrow::up) - seconds_of(Arrow::down)),
            degrees_a_second * (seconds_of(Arrow::left) - seconds_of(Arrow::right)));
}

}  // namespace ffnoise
