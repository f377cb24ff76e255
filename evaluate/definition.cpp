#include "evaluate/definition.hpp"

#include "materials/warp.hpp"

namespace ffnoise {

Definition::Definition(const Material& material, double pixel, Mixing mixing)
    : formula_(material, pixel, mixing),
      noise_(material.noise, pixel, formula_.channels()),
      warp_amount_(material.warp.amount),
      relief_(material),
      layers_(laid_layers<Definition>(material, pixel, Mixing::premultiplied)) {
  if (has_bump_of(BumpOf::noise, material))
    height_.emplace(material.noise, pixel, glm::bvec3(true, false, false));
  if (warps(material)) warp_.emplace(material.warp, pixel);
}

glm::dvec3 Definition::push_at(const glm::dvec3& point, const Footprint& footprint) const {
  return warp_ ? push_of(warp_amount_, warp_->at(point, footprint)) : glm::dvec3(0);
}

Definition::Reading Definition::reading_at(const glm::dvec3& point,
                                           const Footprint& footprint) const {
  const glm::dvec3 push = push_at(point, footprint);
  NoiseAround noise{{}, formula_.reads_sides(footprint)};
  for (std::size_t place = 0; place < (noise.has_sides ? noise.at.size() : 1); ++place)
    noise.at[place] = noise_.at(point + push + step_around(footprint, place), footprint);
  const Formula::Pixel pixel = formula_.pixel_of(footprint);
  return {pixel, formula_.point_for(pixel, point + push, push), noise};
}

double Definition::field(const glm::dvec3& point, const Footprint& footprint) const {
  const Reading read = reading_at(point, footprint);
  return formula_.field(read.pixel, read.point, read.noise);
}

double Definition::bump_height(const glm::dvec3& point, const Footprint& footprint) const {
  if (relief_.of == BumpOf::field) return field(point, footprint);
  return height_.value().at(point + push_at(point, footprint), footprint).x;
}

glm::dvec4 Definition::color(const glm::dvec3& point, const Footprint& footprint) const {
  const Reading read = reading_at(point, footprint);
  glm::dvec4 color = formula_.color(read.pixel, read.point, read.noise);
  for (const auto& layer : layers_)
    color = laid_on(color, layer.own.color(point, footprint), layer.blend, layer.opacity);
  return color;
}

glm::dvec3 Definition::slopes(const glm::dvec3& point, const glm::dmat3& ways,
                              const Footprint& footprint) const {
  glm::dvec3 slopes(0);
  for (int k = 0; k < 3 && relief_.gain != 0; ++k) {
    const glm::dvec3 slide = ways[k] * relief_.reach;
    if (slide != glm::dvec3(0))
      slopes[k] = relief_.slope(bump_height(point - slide, footprint),
                                bump_height(point + slide, footprint));
  }
  for (const auto& layer : layers_) {
    if (!layer.bumped && slopes == glm::dvec3(0)) continue;
    const double cover = layer.opacity * layer.own.color(point, footprint).a;
    if (cover > 0)
      slopes = slopes_on(slopes, layer.own.slopes(point, ways, footprint), layer.blend, cover);
  }
  return slopes;
}

double Definition::height(const glm::dvec3& point, const Footprint& footprint) const {
  double height = relief_.displacement != 0 ? relief_.height(field(point, footprint)) : 0;
  for (const auto& layer : layers_) {
    if (!layer.displaced && height == 0) continue;
    height = relief_on(height, layer.own.height(point, footprint), layer.blend,
                       layer.opacity * layer.own.color(point, footprint).a);
  }
  return height;
}

}  // namespace ffnoise
