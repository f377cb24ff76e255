#include "scenes/ripples.hpp"

#include "evaluate/evaluator.hpp"

namespace ffnoise {

void distort_by_ripples(Posed& image, const Posed& water) {
  // All is worked out in the water's space, where that is the plane z = 0.
  const glm::dmat4 from_eye = glm::inverse(water.modelview);
  const glm::dmat4 to_water = from_eye * image.modelview;
  const glm::dmat4 back = glm::inverse(to_water);
  const glm::dvec3 eye(from_eye[3]);
  const glm::dvec3 half = water.object.mesh.bounds().size() / 2.0;
  const double height = water.object.ripples / glm::length(glm::dvec3(water.object.to_world[0]));
  Evaluator evaluator(bare(water.material));
  std::shared_ptr<Mesh> distorted;
  for (std::size_t i = 0; i < image.mesh().positions.size(); ++i) {
    const glm::dvec3 vertex = apply(to_water, image.mesh().positions[i]);
    if (!(eye.z * vertex.z < 0)) continue;
    const glm::dvec3 crossing = glm::mix(eye, vertex, eye.z / (eye.z - vertex.z));
    if (std::abs(crossing.x) > half.x || std::abs(crossing.y) > half.y) continue;
    const glm::dvec3 gradient = evaluator.gradients({&crossing.x, 1})[0];
    const glm::dvec3 ray = glm::normalize(vertex - eye);
    const glm::dvec3 normal =
        glm::normalize(glm::dvec3(-height * glm::dvec2(gradient), glm::sign(eye.z)));
    const glm::dvec3 deflected = glm::reflect(ray, normal) * glm::dvec3(1, 1, -1);
    glm::dvec3 seen = vertex - glm::distance(crossing, vertex) * (deflected - ray);
    if (seen.z / vertex.z < 0.1) seen.z = 0.1 * vertex.z;  // It stays under the water.
    if (!distorted) image.moved = distorted = std::make_shared<Mesh>(image.mesh());
    if (distorted->coordinates.empty()) distorted->coordinates = distorted->positions;
    distorted->positions[i] = apply(back, seen);
  }
}

}  // namespace ffnoise
