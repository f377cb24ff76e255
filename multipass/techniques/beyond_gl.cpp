#include "multipass/techniques/beyond_gl.hpp"

#include "materials/layers.hpp"
#include "materials/warp.hpp"

namespace ffnoise {
namespace {

std::string why_not_live_alone(const Material& one) {
  if (!warps(one)) return {};
  return "warp.amount has one noise move another, which fixed-function GL cannot do";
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
  for_each_material(material, [](Material& one) { one.warp.amount = 0; });
  return material;
}

}  // namespace ffnoise
