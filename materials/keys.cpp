#include "materials/keys.hpp"

namespace ffnoise {

std::vector<double> values_up_to(Affects last, const Material& material) {
  std::vector<double> values;
  const auto add = [&](auto number) { values.push_back(static_cast<double>(number)); };
  for_each_key(material, [&](const Key& key, const auto& member, const auto&... /*choices*/) {
    if (key.affects > last) return;
    for_each_number(member, add);
    add(values.size());  // Which tells a key that is not set from its neighbour.
  });
  const auto add_picture = [&](const Image& image) {
    add(image.hash() >> 32U);
    add(image.hash() & 0xffffffffU);
  };
  for_each_kernel(material, [&](const Key& key, const Noise& noise) {
    if (key.affects > last) return;
    add(noise.kernel);
    add_picture(noise.kernel_image);
  });
  for_each_picture(material, [&](const Key& key, const Image& image) {
    if (key.affects <= last) add_picture(image);
  });
  if (last < Affects::picture) return values;
  for (const auto& [at, color] : material.colormap)
    values.insert(values.end(), {at, color.r, color.g, color.b, color.a});
  return values;
}

}  // namespace ffnoise
