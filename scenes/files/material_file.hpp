// The material in a TOML document. docs/materials.md lists the keys.
#pragma once

#include "scenes/files/keys.hpp"

namespace ffnoise {

/// The document of a file, or else of a preset, with what it takes `from` others merged in.
Node open_document(const std::string& name);
/// The same for a name that was written in a document, or for a table that may have a `from`.
Node resolve(const Node& reference);

bool is_material_key(std::string_view key);

/// Reads and checks the material's keys; the table may have others.
Material read_material(Keys& keys);

}  // namespace ffnoise
