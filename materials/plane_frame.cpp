#include "materials/plane_frame.hpp"

#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

PlaneFrame::PlaneFrame(PlaneKind kind, const glm::dvec3& origin, double aspect) {
  if (kind == PlaneKind::xz) axes = {1, 0, 0, 0, 0, 1, 0, 1, 0};
  if (kind == PlaneKind::yz) axes = {0, 1, 0, 0, 0, 1, 1, 0, 0};
  if (kind == PlaneKind::front) axes[1].y = -1;
  corner = axes * origin;
  to_uvs = to_uvs_of_a_plane() * glm::dmat4(glm::transpose(axes));
  if (kind != PlaneKind::front) return;
  width = std::min(aspect, 1.0);
  corner += glm::dvec3(-width, width / aspect, 0) / 2.0;
  to_uvs = translation({0.5, 0.5, 0}) * scaling({1, 1, 0});
}

RepeatBox PlaneFrame::box(double aspect, double depth) const {
  const glm::dvec3 span = axes * glm::dvec3(width, width / aspect, depth);
  return {corner + glm::min(span, 0.0), glm::abs(span), largest_axis(axes[2])};
}

Samples PlaneFrame::samples(const Rect& rect, double pixel) const {
  const glm::dmat4 to_material =
      translation(corner) * glm::dmat4(axes * pixel) * translation({rect.x + 0.5, rect.y + 0.5, 0});
  return {{to_material, {rect.width, rect.height, 1}},
          {axes[0] * pixel, -axes[1] * pixel, &to_uvs, axes[2]}};
}

PlaneKind own_plane(const Material& material) {
  std::optional<PlaneKind> found;
  for_each_material(material, [&](const Material& one) {
    const PatternTerms terms(one.pattern);
    if (found || terms.motif == nullptr || terms.row == terms.axis ||
        terms.projection != Projection::plane)
      return;
    const glm::dvec3 faces = glm::abs(rotation(one.pattern.rotation)[terms.axis]);
    found = faces.z > largest(faces) - 1e-9 ? PlaneKind::xy
            : faces.y > faces.x - 1e-9      ? PlaneKind::xz
                                            : PlaneKind::yz;
  });
  return found.value_or(PlaneKind::xy);
}

}  // namespace ffnoise
