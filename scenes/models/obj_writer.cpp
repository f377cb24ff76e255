#include "scenes/models/obj_writer.hpp"

#include <filesystem>
#include <set>
#include <utility>

#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"
#include "materials/text/words.hpp"
#include "scenes/maps/maps.hpp"

namespace ffnoise::model {
namespace {

namespace fs = std::filesystem;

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

/// OBJ has no way to quote a name: these would end its line, start a comment or join two lines.
bool is_special(unsigned char letter) { return letter < ' ' || letter == '#' || letter == '\\'; }

std::string plain_name(std::string name) {
  std::replace_if(name.begin(), name.end(), is_special, '_');
  return name;
}

/// A space would make two names of one. The others would lead elsewhere, or are barred on Windows.
std::string file_name(const std::string& name, std::string_view barred) {
  std::string plain = plain_name(name);
  std::replace_if(
      plain.begin(), plain.end(),
      [&](char letter) { return barred.find(letter) != std::string_view::npos; }, '_');
  return plain;
}

/// Gives out names that differ by more than their case.
class Names {
 public:
  std::string unused(const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; !taken_.insert(lower_case(name)).second; ++number)
      name = wanted + "-" + std::to_string(number);
    return name;
  }

 private:
  std::set<std::string> taken_;
};

/// The material library, and the pictures.
class LibraryWriter {
 public:
  LibraryWriter(const PaintedModel& painted, const fs::path& path, bool green_down,
                Written& written)
      : painted_(painted),
        folder_(fs::absolute(path).parent_path()),
        stem_(file_name(path.stem().string(), " ")),
        green_down_(green_down),
        written_(written) {}

  [[nodiscard]] std::string name() const { return stem_ + ".mtl"; }

  /// Each returns the material's name.
  std::string kept(const Look& look) {
    std::string lines;
    for (const LibraryLine& line : look.lines) {
      std::error_code ignored;
      lines += line.keyword + " " + line.words +
               (line.file.empty() ? "" : fs::proximate(line.file, folder_, ignored).string()) +
               "\n";
    }
    return material(look.name.empty() ? "none" : look.name,
                    look.lines.empty() ? grey_line("Kd", look.color.r) : lines);
  }

  std::string painted(const Look& look, const Material& coat, std::size_t page) {
    const Lighting& lighting = coat.lighting;
    const Page& on = painted_.pages[page];
    const std::string colors = picture(page, "", on.colors.colors);
    std::string lines = "illum 2\n" + grey_line("Ka", lighting.ambient * (1 - lighting.emission)) +
                        grey_line("Kd", lighting.diffuse * (1 - lighting.emission)) +
                        grey_line("Ks", lighting.specular) +
                        line_of("Ns", std::array{lighting.shininess}) + map_line("map_Kd", colors);
    if (lighting.emission > 0)
      lines += grey_line("Ke", lighting.emission) + map_line("map_Ke", colors);
    if (is_translucent(coat)) lines += map_line("map_d", picture(page, opacity, on.colors.colors));
    if (has_bump(coat)) {  // Readers look for a normal map under one name or the other.
      const std::string file = picture(page, normal, on.normals.colors);
      lines += map_line("norm", file) + map_line("map_Bump", file);
    }
    if (lighting.metal > 0)
      written_.warnings.emplace_back(
          "OBJ has no metals, so lighting.metal is left out; write .glb to keep it");
    if (!own_lit_layers(coat).empty())
      written_.warnings.emplace_back(
          "a material of OBJ has one lighting, so own_lighting is left out; write .glb to keep it");
    return material(look.name.empty() ? "baked" : look.name, lines);
  }

 private:
  static constexpr std::string_view opacity = "-opacity";
  static constexpr std::string_view normal = "-normal";

  std::string material(const std::string& wanted, const std::string& lines) {
    const auto [entry, is_new] = materials_.try_emplace({wanted, lines});
    if (!is_new) return entry->second;
    std::string& text = written_.beside[name()];
    entry->second = material_names_.unused(plain_name(wanted));
    text += (text.empty() ? "newmtl " : "\nnewmtl ") + entry->second + "\n" + lines;
    return entry->second;
  }

  std::string picture(std::size_t page, std::string_view suffix, const Texels& given) {
    const auto [entry, is_new] = pictures_.try_emplace({page, suffix});
    if (!is_new) return entry->second;
    const Page& on = painted_.pages[page];
    const std::string label = on.label.empty() ? "" : "-" + file_name(on.label, " /:*?\"<>|");
    entry->second = file_names_.unused(stem_ + label + std::string(suffix)) + ".png";
    Texels texels = given;
    if (suffix == normal && green_down_) flip_green(texels);
    // Some readers take a picture's brightness for the opacity, and others its alpha.
    for (Rgba8& texel : texels) texel = suffix == opacity ? Rgba8(texel.a) : texel;
    written_.beside[entry->second] = png_bytes(&texels[0].r, {on.colors.size, suffix == opacity});
    return entry->second;
  }

  const PaintedModel& painted_;
  fs::path folder_;
  std::string stem_;
  bool green_down_;
  Written& written_;
  Names material_names_, file_names_;
  std::map<std::pair<std::string, std::string>, std::string> materials_;
  std::map<std::pair<std::size_t, std::string_view>, std::string> pictures_;
};

/// The faces, with their vertices.
class FaceWriter {
 public:
  explicit FaceWriter(std::string& text) : text_(text) {}

  void add(const Patch& patch, const std::vector<glm::vec2>& uvs, const glm::dmat4& to_world,
           const std::string& material) {
    std::vector<std::string> corners;
    for (const glm::dvec3& own : patch.own.positions) {
      const std::string position = std::to_string(number_of(own, to_world));
      corners.push_back(" " + position + "/" + (uvs.empty() ? "" : std::to_string(++uvs_)) + "/" +
                        std::to_string(++normals_));
    }
    for (const glm::vec2& uv : uvs) text_ += line_of("vt", std::array{uv.x, uv.y});
    for (const glm::vec3& own : patch.own.normals) {
      const glm::vec3 normal = unit_or_zero(glm::dmat3(to_world) * glm::dvec3(own));
      text_ += line_of("vn", std::array{normal.x, normal.y, normal.z});
    }
    text_ += "usemtl " + material + "\n";
    for (auto index = patch.corners.begin(); index != patch.corners.end(); index += 3)
      text_ += "f" + corners[index[0]] + corners[index[1]] + corners[index[2]] + "\n";
  }

  /// Its faces share no position with those before.
  void start_object(const std::string& name) {
    text_ += "o " + plain_name(name) + "\n";
    positions_.clear();
  }

 private:
  /// Charts share the positions at their seams, so that the mesh stays in one piece.
  std::size_t number_of(const glm::dvec3& own, const glm::dmat4& to_world) {
    const glm::dvec3 place = apply(to_world, glm::vec3(own));
    const auto [entry, is_new] = positions_.try_emplace(to_vec3(place), position_count_ + 1);
    if (!is_new) return entry->second;
    const glm::vec3 near = place;
    text_ += to_world == glm::dmat4(1) ? line_of("v", std::array{near.x, near.y, near.z})
                                       : line_of("v", entry->first);
    return ++position_count_;
  }

  std::string& text_;
  std::map<Vec3, std::size_t> positions_;
  std::size_t position_count_ = 0, uvs_ = 0, normals_ = 0;
};

}  // namespace

void require_obj_name(const std::string& path) {
  const std::string stem = fs::path(path).stem().string();
  if (std::any_of(stem.begin(), stem.end(), is_special))
    throw InputError(path +
                     ": an OBJ file cannot refer to files of this name; choose a plainer one");
}

Written obj_files(const CoatedModel& coated, const PaintedModel& painted, const std::string& path,
                  bool green_down) {
  const Model& model = coated.model;
  Written written;
  LibraryWriter library(painted, path, green_down, written);
  written.main = "mtllib " + library.name() + "\n";
  FaceWriter faces(written.main);
  std::string object;
  std::string group;
  for (std::size_t i = 0; i < model.parts.size(); ++i) {
    const Part& part = model.parts[i];
    const Piece& piece = model.pieces[part.piece];
    const Instance& instance = part.instances[0];
    if (std::exchange(object, part.name) != part.name) {
      faces.start_object(object);
      group.clear();
    }
    if (std::exchange(group, piece.mesh_name) != piece.mesh_name)
      written.main += "g " + plain_name(group) + "\n";
    const std::optional<std::size_t> coat = coated.choices[i];
    if (!coat) {
      faces.add(patch_of(piece, instance), piece.uvs, instance.to_world, library.kept(piece.look));
      continue;
    }
    for (const PaintedPatch& patch : painted.patches.at({part.piece, *coat})) {
      faces.add(patch.patch, patch.uvs(), instance.to_world,
                library.painted(piece.look, coated.coats[*coat].material, patch.page));
    }
  }
  return written;
}

}  // namespace ffnoise::model
