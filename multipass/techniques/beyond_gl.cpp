#include "multipass/techniques/beyond_gl.hpp"

#include "materials/layers.hpp"
#include "materials/warp.hpp"

namespace ffnoise {
namespace {

std::string why_not_live_alone(const Material& one) {
  if (warps(one))
    return "warp.amount has one noise move another, which fixed-function GL cannot do";
  if (!has_bump_of(BumpOf::field, one)) return {};
  if (has_image(one.pattern)) return "bump.of is field, and no pass draws a picture's brightness";
  if (projection_of(one.pattern) == Projection::uv)
    return "bump.of is field, and no pass can slide the mesh's UVs towards the light";
  return {};
}

}  // namespace

std::string why_not_live(const Material& material) {
  std::string reason = why_not_live_alone(material);
  for (std::size_t i = 0; reason.empty() && i < material.layers.size(); ++i) {
    reason = why_not_live(material.layers[i].material);
    if (!reason.empty()) reason.insert(0, layer_prefix(i));
  }
  return reason;
}

Material drawable_live(Material material) {
  for_each_material(material, [](Material& one) {
    one.warp.amount = 0;
    if (!why_not_live_alone(one).empty()) one.bump.strength = 0;
  });
  return material;
}

}  // namespace ffnoise
