// The material in a TOML document. docs/materials.md lists the keys.
#pragma once

#include "ffnoise/material_files.hpp"
#include "materials/text/table_reader.hpp"

namespace ffnoise {

inline constexpr int newest_format = 1;

/// The document of a file, or else of a preset, with what it takes `from` others merged in.
/// Of the settings it heeds only one of `from`.
Node open_document(const std::string& name, const std::vector<Setting>& settings,
                   const Files& files);
/// The same for a name that was written in a document, or for a table that may have a `from`.
Node resolve(const Node& reference, const Files& files);

bool is_material_key(std::string_view key);

/// As Setting::apply_to, and reaches what a layer takes `from` another material too.
void apply_setting(const Setting& setting, Node& document, const Files& files);

/// Reads and checks the material's keys; the table may have others.
Material read_material(Keys& keys, const Files& files);
/// The value of an object's `material`. If it comes from a file, that file's camera and lights are
/// not used.
Material read_own_material(const Node& reference, const Files& files,
                           const std::vector<Setting>& settings = {});
/// Throws InputError for a scene with more.
void require_one_object(std::size_t count, const std::string& name);
/// The one material of a resolved document, which may be a scene of one object.
Material read_lone_material(const Node& document, const Files& files);

}  // namespace ffnoise
