#include "scenes/meshes/mesh_file.hpp"

#include <algorithm>
#include <filesystem>

#include "materials/text/words.hpp"
#include "scenes/gltf/reader.hpp"
#include "scenes/meshes/assimp_reader.hpp"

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

void stand_up(Soup& soup, Up assumed, Up real) {
  const glm::dmat3 turn(rotation(row_of(up_axes, real).to_y) *
                        glm::transpose(rotation(row_of(up_axes, assumed).to_y)));
  for (glm::dvec3& corner : soup.corners) corner = turn * corner;
  for (glm::vec3& normal : soup.normals) normal = turn * glm::dvec3(normal);
  soup.units.centre = turn * soup.units.centre;
}

}  // namespace

Soup read_soup(const std::string& path, Uvs uvs, std::optional<Up> up) {
  const Format* format = find_named(formats, std::filesystem::path(path).extension().string());
  if (format == nullptr) {
    throw InputError(path + ": is no mesh format that ffnoise reads; use " +
                     one_of(names_in(formats)));
  }
  std::string bytes = read_mesh_bytes(path);
  if (bytes.empty()) mesh_fault(path, "the file is empty");
  Soup soup = format->prepare == nullptr ? gltf::read(bytes, path, uvs)
                                         : import_soup(format->prepare(std::move(bytes), path, uvs),
                                                       format->name, path, uvs);
  if (!format->has_vertex_normals) soup.normals.clear();
  if (up) stand_up(soup, format->up, *up);
  return soup;
}

Mesh read_mesh(const std::string& path, std::optional<Up> up, Uvs uvs) {
  const Soup soup = read_soup(path, uvs, up);
  const auto is_zero = [](const glm::vec2& uv) { return uv == glm::vec2(0); };
  const auto is_finite = [](const glm::vec2& uv) {
    return std::isfinite(uv.x) && std::isfinite(uv.y);
  };
  if (uvs == Uvs::wanted && std::all_of(soup.uvs.begin(), soup.uvs.end(), is_zero))
    throw InputError(
        path + ": has no UVs, and pattern.projection is uv; unwrap it, or use projection box");
  if (!std::all_of(soup.uvs.begin(), soup.uvs.end(), is_finite))
    throw InputError(path + ": has a NaN or infinite UV; unwrap the mesh again");
  return make_mesh(soup, path);
}

}  // namespace ffnoise
