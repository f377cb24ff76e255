#include "scenes/meshes/mesh_file.hpp"

#include <algorithm>
#include <filesystem>

#include "materials/text/words.hpp"
#include "scenes/gltf/parts.hpp"
#include "scenes/gltf/reader.hpp"
#include "scenes/meshes/assimp_reader.hpp"
#include "scenes/meshes/prepare_3ds.hpp"
#include "scenes/meshes/prepare_obj.hpp"
#include "scenes/meshes/prepare_ply.hpp"
#include "scenes/meshes/prepare_stl.hpp"

namespace ffnoise {
namespace {

struct Format {
  std::string_view name;
  /// Null for glTF, which does not go through Assimp.
  Prepared (*prepare)(std::string bytes, const std::string& path, Uvs uvs);
  bool has_vertex_normals;
  Up up = Up::y;  ///< Its reader has stood the mesh up by this.
};

constexpr std::array<Format, 6> formats{{
    {".obj", prepare_obj, true},
    {".ply", prepare_ply, true},
    {".stl", prepare_stl, false},
    {".gltf", nullptr, true},
    {".glb", nullptr, true},
    {".3ds", prepare_3ds, false, Up::z},
}};

const Format* format_of(const std::string& path) {
  return find_named(formats, std::filesystem::path(path).extension().string());
}

glm::dmat3 rotation_up(Up assumed, Up real) {
  return rotation(row_of(up_axes, real).to_y) *
         glm::transpose(rotation(row_of(up_axes, assumed).to_y));
}

void stand_up(Soup& soup, const glm::dmat3& to_upright) {
  for (glm::dvec3& corner : soup.corners) corner = to_upright * corner;
  for (glm::vec3& normal : soup.normals) normal = to_upright * glm::dvec3(normal);
  soup.units.centre = to_upright * soup.units.centre;
}

}  // namespace

Soup read_soup(const std::string& path, Uvs uvs, std::optional<Up> up) {
  const Format* format = format_of(path);
  if (format == nullptr) {
    throw InputError(path + ": is no mesh format that ffnoise reads; use " +
                     one_of(names_in(formats)));
  }
  std::string bytes = read_mesh_bytes(path);
  Soup soup = format->prepare == nullptr ? gltf::read(bytes, path, uvs)
                                         : import_soup(format->prepare(std::move(bytes), path, uvs),
                                                       format->name, path, uvs);
  if (!format->has_vertex_normals) soup.normals.clear();
  if (up) stand_up(soup, rotation_up(format->up, *up));
  return soup;
}

Mesh read_mesh(const std::string& path, std::optional<Up> up, Uvs uvs) {
  const Soup soup = read_soup(path, uvs, up);
  if (uvs == Uvs::wanted && !are_usable(soup.uvs)) fail_for_want_of_uvs(path);
  return make_mesh(soup, path);
}

bool is_mesh_name(const std::string& path) { return format_of(path) != nullptr; }

model::Model read_model(const std::string& path, std::optional<Up> up) {
  if (const Format* format = format_of(path); format != nullptr && format->prepare == nullptr) {
    auto source = std::make_shared<gltf::Source>(read_mesh_bytes(path), path);
    if (!source->is_of_version_1())
      return gltf::model_of(std::move(source), rotation_up(format->up, up.value_or(format->up)));
  }
  return model::model_of(read_soup(path, Uvs::wanted, up), path);
}

void fail_for_want_of_uvs(const std::string& name) {
  throw InputError(name +
                   ": has no UVs, or a NaN or infinite one, and pattern.projection is uv; unwrap "
                   "it, or use projection box");
}

}  // namespace ffnoise
