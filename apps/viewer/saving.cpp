#include "apps/viewer/saving.hpp"

#include <filesystem>
#include <map>

#include "materials/text/material_text.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/files/png_reader.hpp"
#include "scenes/files/scene_file.hpp"

namespace ffnoise {
namespace {

/// Nothing if that is a scene of several.
std::optional<Material> material_in(const std::string& name) {
  try {
    return load_lone_material({name, {}, {}});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

std::string free_name(const std::string& extension) {
  for (int number = 1;; ++number) {
    const std::string digits = std::to_string(number);
    std::string name = "ffnoise-" + std::string(3 - std::min<std::size_t>(digits.size(), 3), '0') +
                       digits + extension;
    std::error_code ignored;
    if (!std::filesystem::exists(std::filesystem::symlink_status(name, ignored))) return name;
  }
}

std::string save_material(const Material& material, const std::string& from) {
  std::map<std::uint64_t, std::string> pictures;
  const auto save_picture = [&](const Image& image) {
    std::string& saved = pictures[image.hash()];
    if (!saved.empty()) return saved;
    PngWriter png(saved = free_name(".png"), {{image.width(), image.height()}, true});
    png.write(texels_in(image));
    png.commit();
    return saved;
  };
  std::string name = free_name(".toml");
  const auto write = [&](const std::string& text) {
    OutputFile file(name);
    file.write(text);
    file.commit();
  };
  const std::optional<Material> base = material_in(from);
  if (const auto changes =
          base ? write_changes(material, from, *base, save_picture) : std::nullopt) {
    write(*changes);
    // They do not reach a material that stands inside a scene's object.
    if (const auto again = material_in(name); again && are_alike(*again, material)) return name;
  }
  write(write_material(material, save_picture));
  return name;
}

}  // namespace ffnoise
