// The material in a TOML document. docs/materials.md lists the keys.
#pragma once

#include <functional>

#include "materials/table_reader.hpp"

namespace ffnoise {

inline constexpr int newest_format = 1;

/// The document of a file, or else of a preset, with what it takes `from` others merged in.
/// Of the settings it heeds only one of `from`.
Node open_document(const std::string& name, const std::vector<Setting>& settings);
/// The same for a name that was written in a document, or for a table that may have a `from`.
Node resolve(const Node& reference);

bool is_material_key(std::string_view key);

/// Gives the picture in a file, shrunk to `longest_side` if it is larger. Throws InputError.
using PictureReader = std::function<Image(const std::string& path, int longest_side)>;

/// Reads and checks the material's keys; the table may have others.
Material read_material(Keys& keys, const PictureReader& read_picture);

}  // namespace ffnoise
