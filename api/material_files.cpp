#include "ffnoise/material_files.hpp"

#include <map>

#include "materials/layers.hpp"
#include "materials/text/material_file.hpp"
#include "materials/text/material_text.hpp"
#include "materials/text/presets.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

/// Text has no folder of its own, and a stray file named "oak" must not stand in for the preset.
void put_presets_first(Node& node) {
  if (find_named(presets(), node.text) != nullptr) node.folder.reset();
  for (Node& child : node.children) put_presets_first(child);
}

Node preset_document(const std::string& name) {
  const Files none{[](const std::string& /*path*/) { return std::nullopt; }};
  return open_document(name, {}, none);
}

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  for (const std::string& name : names_in(presets())) {
    const Node document = preset_document(name);
    if (Keys(&document, "").tables("object").size() <= 1) names.push_back(name);
  }
  return names;
}

Material preset_material(const std::string& name) {
  return read_lone_material(preset_document(name), {});
}

Material parse_material(const std::string& toml, const Files& files) {
  Node document = parse_document(toml, "the text", "");
  put_presets_first(document);
  return read_lone_material(resolve(document, files), files);
}

Material load_material(const std::string& path, const Files& files) {
  return read_lone_material(open_document(path, {}, files), files);
}

std::string material_text(const Material& material) {
  validate(material);
  std::map<const Image*, std::string> unnamed;
  int count = 0;
  for_each_material(material, [&](const Material& one) {
    const std::string ending = (count == 0 ? "" : "-" + std::to_string(count)) + ".png";
    ++count;
    unnamed[&one.pattern.image] = "image" + ending;
    unnamed[&one.noise.kernel_image] = "kernel" + ending;
    unnamed[&one.warp.kernel_image] = "warp-kernel" + ending;
    unnamed[&one.lighting.reflection] = "reflection" + ending;
  });
  return write_material(material, [&](const Image& image) {
    return image.name().empty() ? unnamed.at(&image) : image.name();
  });
}

}  // namespace ffnoise
