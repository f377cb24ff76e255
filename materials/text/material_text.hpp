// A material as the text of a file that reads back as the same material.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ffnoise/material.hpp"

namespace ffnoise {

/// Keys at their defaults are left out. `save(image)` writes a picture and gives its file's name.
std::string write_material(const Material& material,
                           const std::function<std::string(const Image&)>& save);

/// As a file that starts `from` another, whose material is `base`, and has only the keys that
/// differ. Nothing if such a file could not say it: `from` cannot unset a key, or remove a layer.
std::optional<std::string> write_changes(const Material& material, const std::string& from,
                                         const Material& base,
                                         const std::function<std::string(const Image&)>& save);
/// In every key, picture and layer.
bool are_alike(const Material& a, const Material& b);

}  // namespace ffnoise
