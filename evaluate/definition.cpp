#include "evaluate/definition.hpp"

namespace ffnoise {

Definition::Definition(const Material& material, double pixel, Mixing mixing)
    : formula_(material, pixel, mixing),
      noise_(material.noise, pixel, formula_.channels()),
      relief_(material),
      layers_(laid_layers<Definition>(material, pixel, Mixing::premultiplied)) {
  if (relief_.gain != 0) height_.emplace(material.noise, pixel, glm::bvec3(true, false, false));
}

NoiseAround Definition::noise_around(const glm::dvec3& point, const Footprint& footprint) const {
  NoiseAround noise{{}, formula_.reads_sides(footprint)};
  for (std::size_t place = 0; place < (noise.has_sides ? noise.at.size() : 1); ++place)
    noise.at[place] = noise_.at(point + step_around(footprint, place), footprint);
  return noise;
}

double Definition::field(const glm::dvec3& point, const Footprint& footprint) const {
  return formula_.field(formula_.pixel_of(footprint), point, noise_around(point, footprint));
}

glm::dvec4 Definition::color(const glm::dvec3& point, const Footprint& footprint) const {
  glm::dvec4 color =
      formula_.color(formula_.pixel_of(footprint), point, noise_around(point, footprint));
  for (const auto& layer : layers_)
    color = laid_on(color, layer.own.color(point, footprint), layer.blend, layer.opacity);
  return color;
}

glm::dvec3 Definition::slopes(const glm::dvec3& point, const glm::dmat3& ways,
                              const Footprint& footprint) const {
  glm::dvec3 slopes(0);
  for (int k = 0; k < 3 && height_; ++k) {
    const glm::dvec3 slide = ways[k] * relief_.reach;
    if (slide != glm::dvec3(0))
      slopes[k] = relief_.slope(height_->at(point - slide, footprint).x,
                                height_->at(point + slide, footprint).x);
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
