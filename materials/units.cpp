#include "materials/units.hpp"

#include <utility>

#include "materials/animation.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

Material in_mesh_units(Material material) {
  const double scale = std::exchange(material.scale, 1);
  for (Layer& layer : material.layers) {
    layer.material.scale *= scale;
    layer.material = in_mesh_units(std::move(layer.material));
  }
  if (scale == 1) return material;
  Noise& noise = material.noise;
  Pattern& pattern = material.pattern;
  Vec3& velocity = material.animation.velocity.emplace(velocity_of(material));
  for (Vec3* lengths : {&noise.offset, &noise.repeat, &velocity}) {
    for (double& length : *lengths) length *= scale;
  }
  for (double& frequency : noise.frequency) frequency /= scale;
  if (projection_of(pattern) != Projection::uv) {
    for (double& length : pattern.origin) length *= scale;
    for (double& frequency : pattern.frequency) frequency /= scale;
  }
  material.bump.displacement *= scale;
  if (material.bump.distance) *material.bump.distance *= scale;
  return material;
}

}  // namespace ffnoise
