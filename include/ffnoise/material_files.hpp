// Materials by name, from text or a file, and back to text; docs/materials.md has the format.
// All throw InputError, with the file, the line and a remedy.
#pragma once

#include <functional>

#include "ffnoise/error.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

/// Supplies what a material names. A path starts from the folder of the file that has it.
struct Files {
  /// A file's bytes, or nothing if there is no such file. Without this they come from the disk.
  std::function<std::optional<std::string>(const std::string& path)> text{};
  /// The library decodes no PNG, so a material that names a picture needs this. An empty Image
  /// says that there is no such file.
  std::function<Image(const std::string& path)> picture{};
};

FFNOISE_API std::vector<std::string> preset_names();
FFNOISE_API Material preset_material(const std::string& name);

/// Its `from` is a preset, or else a file.
FFNOISE_API Material parse_material(const std::string& toml, const Files& files = {});
/// As the command does it: the path and its `from` are files, or else presets. A scene's camera
/// and lights are passed over.
FFNOISE_API Material load_material(const std::string& path, const Files& files = {});

/// Text that reads back as the same material. It holds a picture's name and not its pixels: the
/// name it was read by, or else one after its key, such as image.png; image-1.png and so on in its
/// layers.
FFNOISE_API std::string material_text(const Material& material);

}  // namespace ffnoise
