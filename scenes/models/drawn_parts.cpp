#include "scenes/models/drawn_parts.hpp"

#include <set>

#include "materials/patterns/projection.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/models/patch.hpp"

namespace ffnoise::model {
namespace {

Coat plain_coat(const glm::dvec4& color) {
  Material material;
  material.noise.octaves = 1;
  material.colormap = {{0, {color.r, color.g, color.b, color.a}}};
  return {"a plain colour", material};
}

/// From where an instance stands to where its leader does, whose texels it shows.
glm::dmat4 to_leader(const Instance& instance, const Instance& leader, const OwnUnits& units) {
  if (&instance == &leader || !std::isnormal(glm::determinant(instance.to_world)))
    return glm::dmat4(1);
  const glm::dmat4 to_file = translation(units.centre) * scaling(glm::dvec3(units.size));
  return glm::inverse(to_file) * leader.to_world * glm::inverse(instance.to_world) * to_file;
}

void append(Mesh& all, const Mesh& one, const glm::dmat4& to_material) {
  const auto first = static_cast<std::uint32_t>(all.positions.size());
  for (const std::uint32_t index : one.indices) all.indices.push_back(first + index);
  all.positions.insert(all.positions.end(), one.positions.begin(), one.positions.end());
  all.normals.insert(all.normals.end(), one.normals.begin(), one.normals.end());
  all.uvs.insert(all.uvs.end(), one.uvs.begin(), one.uvs.end());
  for (const glm::vec3& position : one.positions)
    all.coordinates.emplace_back(apply(to_material, position));
}

Mesh mesh_of(const Piece& piece, const Instance& instance, bool with_uvs) {
  Soup soup = soup_of(with_normals(patch_of(piece, instance), instance));
  if (!with_uvs) soup.uvs.clear();
  return mesh_within(soup, unit_cube);
}

}  // namespace

std::vector<DrawnParts> drawn_parts(const CoatedModel& coated) {
  const Model& model = coated.model;
  const auto leaders = coated.leaders();
  std::vector<DrawnParts> all;
  for (const Coat& coat : coated.coats) all.push_back({{}, coat});
  std::map<std::array<double, 4>, std::size_t> of_color;
  const auto plain = [&](const glm::dvec4& c) {
    const auto [entry, is_new] = of_color.try_emplace({c.r, c.g, c.b, c.a}, all.size());
    if (is_new) all.push_back({{}, plain_coat(c)});
    return entry->second;
  };
  for (std::size_t i = 0; i < model.parts.size(); ++i) {
    const Part& part = model.parts[i];
    const Piece& piece = model.pieces[part.piece];
    const std::optional<std::size_t> coat = coated.choices[i];
    const std::size_t number = coat ? *coat : plain(piece.look.color);
    const bool with_uvs = needs_uvs(all[number].coat.material);
    if (with_uvs && piece.uvs.empty()) fail_for_want_of_uvs(model.label_of(part));
    for (const Instance& instance : part.instances) {
      if (!instance.shown) continue;
      const Instance& leader = coat ? *leaders.at({part.piece, *coat}) : instance;
      append(all[number].mesh, mesh_of(piece, instance, with_uvs || all[number].coat.own_uvs),
             to_leader(instance, leader, model.units));
    }
  }
  const auto is_empty = [](const DrawnParts& parts) { return parts.mesh.indices.empty(); };
  all.erase(std::remove_if(all.begin(), all.end(), is_empty), all.end());
  if (all.empty()) fail_with_no_area(model.path);
  for (auto& [mesh, coat] : all) {
    if (mesh.coordinates == mesh.positions) mesh.coordinates.clear();
    if (mesh.uvs.size() != mesh.positions.size()) mesh.uvs.clear();
  }
  return all;
}

std::string warning_of_plain_parts(const CoatedModel& coated) {
  std::set<std::string> names;
  for (std::size_t i = 0; i < coated.choices.size(); ++i) {
    const Look& look = coated.model.pieces[coated.model.parts[i].piece].look;
    if (!coated.choices[i] && look.textured) names.insert(quote(look.name));
  }
  if (names.empty()) return {};
  return "a file's own textures are not drawn, so the parts of " +
         list_text({names.begin(), names.end()}) + " are plain here; give them a --part";
}

}  // namespace ffnoise::model
