#include "materials/units.hpp"

#include <utility>

#include "materials/animation.hpp"
#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"
#include "materials/warp.hpp"

namespace ffnoise {

Material in_mesh_units(Material material) {
  const double scale = std::exchange(material.scale, 1);
  for (Layer& layer : material.layers) {
    layer.material.scale *= scale;
    layer.material = in_mesh_units(std::move(layer.material));
  }
  if (scale == 1) return material;
  material.animation.velocity = velocity_of(material);
  const bool by_uvs = projection_of(material.pattern) == Projection::uv;
  for_each_key(material, [&](const Key& key, auto& member, const auto&... /*choices*/) {
    if (key.table == "warp" && !warps(material))
      return;  // Or its defaults might leave their ranges.
    const bool length = key.unit == Unit::length || (key.unit == Unit::pattern_length && !by_uvs);
    const bool frequency =
        key.unit == Unit::frequency || (key.unit == Unit::pattern_frequency && !by_uvs);
    for_each_number(member, [&](auto& number) {
      if constexpr (std::is_same_v<decltype(number), double&>)
        number = length ? number * scale : frequency ? number / scale : number;
    });
  });
  return material;
}

Material seen_from(Material material, const glm::dvec3& point) {
  for_each_material(material, [&](Material& one) {
    for (Noise* noise : std::array<Noise*, 2>{&one.noise, &one.warp})
      noise->offset = to_vec3(to_glm(noise->offset) + point);
    if (projection_of(one.pattern) != Projection::uv)
      one.pattern.origin = to_vec3(to_glm(one.pattern.origin) - point);
  });
  return material;
}

}  // namespace ffnoise
