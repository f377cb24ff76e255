#include "scenes/models/model.hpp"

#include <filesystem>

#include "ffnoise/error.hpp"
#include "materials/text/words.hpp"
#include "scenes/gltf/parts.hpp"
#include "scenes/gltf/reader.hpp"
#include "scenes/meshes/placed_mesh.hpp"

namespace ffnoise::model {
namespace {

using NamedSoup = std::pair<FaceNames, Soup>;

template <class Value>
void append_range(std::vector<Value>& to, const std::vector<Value>& from, std::size_t first,
                  std::size_t end) {
  if (from.empty()) return;
  to.insert(to.end(), from.data() + first, from.data() + end);
}

/// In the order of the file.
std::vector<NamedSoup> parts_of(const Soup& soup) {
  std::map<std::size_t, FaceNames> starts = soup.parts;
  starts.try_emplace(0);
  std::map<FaceNames, std::size_t> numbers;
  std::vector<NamedSoup> parts;
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    const auto [entry, is_new] = numbers.try_emplace(start->second, parts.size());
    if (is_new) parts.emplace_back(start->second, Soup());
    Soup& part = parts[entry->second].second;
    const std::size_t end =
        std::next(start) == starts.end() ? soup.corners.size() : std::next(start)->first;
    append_range(part.corners, soup.corners, start->first, end);
    append_range(part.normals, soup.normals, start->first, end);
    append_range(part.uvs, soup.uvs, start->first, end);
  }
  for (auto& [names, part] : parts) {
    if (!are_usable(part.uvs)) part.uvs.clear();
  }
  return parts;
}

}  // namespace

std::string Model::label_of(const Part& part) const {
  const Piece& piece = pieces[part.piece];
  for (const std::string& name : {part.name, piece.mesh_name, piece.look.name}) {
    if (!name.empty()) return path + ": the part " + quote(name);
  }
  return path;
}

std::vector<std::string> Model::lost_in_a_scene() const {
  return gltf ? gltf::losses_of(gltf->asset.root) : lost;
}

Box Model::rest_bounds() const {
  Box shown;
  Box hidden;
  for (const Part& part : parts) {
    for (const Instance& instance : part.instances) {
      for (const glm::dvec3& point : instance.rest.positions)
        (instance.shown ? shown : hidden).include(point);
    }
  }
  return shown.low.x <= shown.high.x ? shown : hidden;
}

Piece& add_mesh(Model& model, const Mesh& mesh, const OwnUnits& place, const glm::dmat4& to_world,
                double share) {
  Part& part = model.parts.emplace_back();
  part.piece = model.pieces.size();
  Vertices& rest = part.instances.emplace_back(Instance{to_world, {{}, mesh.normals}}).rest;
  for (const glm::vec3& point : mesh.coordinates.empty() ? mesh.positions : mesh.coordinates)
    rest.positions.push_back(share * glm::dvec3(point));
  Piece& piece = model.pieces.emplace_back();
  piece.mesh = part.piece;
  for (const glm::vec3& point : mesh.positions)
    piece.own.positions.push_back(place.centre + place.size * glm::dvec3(point));
  piece.own.normals = mesh.normals;
  piece.uvs = mesh.uvs;
  piece.corners = mesh.indices;
  return piece;
}

Piece& add_mesh_in_place(Model& model, const Mesh& mesh) {
  const glm::dvec3 origin = origin_for(model.units, model.path);
  return add_mesh(model, mesh, {model.units.centre - origin, model.units.size},
                  translation(origin));
}

Model model_of(const Soup& soup, const std::string& path) {
  const Box bounds = soup.bounds();
  Model model{path, {}, {}, soup.units.before(bounds), soup.unread, {}, {}};
  const Library library(soup.libraries, path);
  model.other_files = library.files();
  std::map<FaceNames, std::size_t> meshes;
  for (const auto& [names, part] : parts_of(soup)) {
    const Mesh mesh = mesh_within(part, bounds);
    if (mesh.indices.empty()) continue;
    if (mesh.had_doubles) model.lost.emplace_back("the second of each two faces that coincide");
    Piece& piece = add_mesh_in_place(model, mesh);
    piece.mesh = meshes.try_emplace({"", names.object, names.group}, meshes.size()).first->second;
    piece.mesh_name = names.group;
    piece.look = library.look_of(names.material);
    const bool nameless = names.label().empty() && names.group.empty();
    model.parts.back().name = nameless ? std::filesystem::path(path).stem().string() : names.object;
  }
  if (model.parts.empty()) fail_with_no_area(path);
  return model;
}

}  // namespace ffnoise::model
