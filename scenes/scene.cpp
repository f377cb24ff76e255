#include "scenes/scene.hpp"

#include <algorithm>

#include "materials/animation.hpp"
#include "materials/layers.hpp"
#include "materials/units.hpp"
#include "multipass/techniques/beyond_gl.hpp"
#include "scenes/meshes/shapes.hpp"

namespace ffnoise {

Scene plane_sample(Material material, const PlaneFrame& frame, double aspect) {
  // The material moves, not the quad, whose single-precision vertices could not go far.
  const glm::dvec3 size(frame.width, frame.width / aspect, 1);
  const glm::dvec3 middle = frame.corner + frame.axes * glm::dvec3(size.x, size.y, 0) / 2.0;
  for_each_material(material, [](Material& one) { one.bump.displacement = 0; });
  material = seen_from(std::move(material), middle);
  Scene scene;
  Mesh quad = stretched(make_quad(), size);
  // Not a mirror, so that the quad keeps its winding.
  const glm::dmat3 to_plane(frame.axes[0], frame.axes[1], glm::cross(frame.axes[0], frame.axes[1]));
  for (glm::vec3& normal : quad.normals) normal = frame.axes[2];
  for (glm::vec3& position : quad.positions) {
    position = to_plane * glm::dvec3(position);
    quad.uvs.emplace_back(apply(frame.to_uvs, middle + glm::dvec3(position)));
  }
  scene.objects.push_back(
      {"plane", quad, material, rotation({180, 0, 0}) * glm::dmat4(glm::transpose(to_plane))});
  scene.camera.fit = Camera::Fit::fill;
  scene.lit = false;
  scene.alpha = Alpha::store;
  return scene;
}

double Scene::loop() const {
  double longest = 0;
  for (const Object& object : objects) longest = std::max(longest, longest_loop(object.material));
  return longest;
}

bool has_alpha(const Scene& scene) {
  const auto translucent = [](const Object& object) { return is_translucent(object.material); };
  return scene.background.a < 1 ||
         (scene.alpha == Alpha::store &&
          std::any_of(scene.objects.begin(), scene.objects.end(), translucent));
}

std::string why_not_live(const Scene& scene) {
  for (const Object& object : scene.objects) {
    if (std::string reason = why_not_live(object.material); !reason.empty()) return reason;
  }
  return {};
}

Scene drawable_live(Scene scene) {
  for (Object& object : scene.objects) object.material = drawable_live(object.material);
  return scene;
}

}  // namespace ffnoise
