#include "scenes/meshes/obj_writer.hpp"

#include <map>

#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

template <class Numbers>
std::string line_of(const char* keyword, const Numbers& numbers) {
  std::string line = keyword;
  for (const auto number : numbers) line.append(" ").append(shortest_text(number));
  return line + "\n";
}

std::string grey_line(const char* keyword, double value) {
  const double grey = std::min(value, 1.0);
  return line_of(keyword, Vec3{grey, grey, grey});
}

/// A name that starts with a dash would be read as an option.
std::string map_line(const char* keyword, const std::string& name) {
  return keyword + std::string(name[0] == '-' ? " ./" : " ") + name + "\n";
}

}  // namespace

std::string obj_of(const Atlas& atlas, const glm::dvec3& origin, const ObjNames& names) {
  const AtlasPage& page = atlas.pages.at(0);
  std::string text = "mtllib " + names.library + "\n";
  // Charts share the positions at their seams, so that the mesh stays in one piece.
  std::map<std::array<float, 3>, std::size_t> positions;
  std::vector<std::string> corners;
  for (const BakedVertex& vertex : page.vertices) {
    const auto [entry, is_new] = positions.try_emplace(vertex.position, positions.size() + 1);
    const glm::dvec3 far = origin + to_glm(vertex.position);
    if (is_new)
      text += origin == glm::dvec3(0) ? line_of("v", vertex.position)
                                      : line_of("v", Vec3{far.x, far.y, far.z});
    const std::string own = "/" + std::to_string(corners.size() + 1);
    corners.push_back(" " + std::to_string(entry->second) + own + own);
  }
  for (const BakedVertex& vertex : page.vertices) text += line_of("vt", vertex.uv);
  for (const BakedVertex& vertex : page.vertices) text += line_of("vn", vertex.normal);
  text += "usemtl baked\n";
  for (auto index = page.indices.begin(); index != page.indices.end(); index += 3)
    text += "f" + corners[index[0]] + corners[index[1]] + corners[index[2]] + "\n";
  return text;
}

std::string mtl_of(const Atlas& atlas, const ObjNames& names) {
  const Lighting& lighting = atlas.lighting;
  std::string text =
      "newmtl baked\nillum 2\n" + grey_line("Ka", lighting.ambient * (1 - lighting.emission)) +
      grey_line("Kd", lighting.diffuse * (1 - lighting.emission)) +
      grey_line("Ks", lighting.specular) + line_of("Ns", std::array{lighting.shininess}) +
      map_line("map_Kd", names.colors);
  if (lighting.emission > 0)
    text += grey_line("Ke", lighting.emission) + map_line("map_Ke", names.colors);
  if (atlas.translucent) text += map_line("map_d", names.opacity);
  // Readers look for a normal map under one name or the other.
  if (!atlas.pages.at(0).normals.empty())
    text += map_line("norm", names.normals) + map_line("map_Bump", names.normals);
  return text;
}

}  // namespace ffnoise
