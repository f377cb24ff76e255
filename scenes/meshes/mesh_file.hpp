// OBJ, PLY, STL, glTF and 3DS files.
#pragma once

#include "scenes/meshes/mesh_input.hpp"
#include "scenes/meshes/up.hpp"
#include "scenes/models/model.hpp"

namespace ffnoise {

/// All of the file's surfaces, under their nodes' transforms. Throws InputError with a remedy.
/// With no `up`, that is z in 3DS and y in the others.
/// If UVs are wanted, a file that has none is refused.
Mesh read_mesh(const std::string& path, std::optional<Up> up = {}, Uvs uvs = Uvs::ignored);
/// The same in the file's own units. If UVs are wanted, those that it lacks are zero.
Soup read_soup(const std::string& path, Uvs uvs, std::optional<Up> up = {});
/// The same with its parts kept apart.
model::Model read_model(const std::string& path, std::optional<Up> up = {});

/// Whether it ends as the name of such a file does.
bool is_mesh_name(const std::string& path);
[[noreturn]] void fail_for_want_of_uvs(const std::string& name);

}  // namespace ffnoise
