#include "scenes/gltf_output/materials.hpp"

#include <sstream>

#include "materials/layers.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/gltf/srgb.hpp"
#include "scenes/maps/finish.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {
namespace {

constexpr const char* specular_name = "KHR_materials_specular";

/// The share of the light of each colour that is emitted, or else the rest.
Texels share_of_light(const model::Page& page, bool emitted) {
  std::vector<std::uint8_t> levels;  // For each share, of each level.
  for (int share = 0; share < 256; ++share) {
    for (int level = 0; level < 256; ++level)
      levels.push_back(to_level(to_srgb(to_linear(level / 255.0) * share / 255)));
  }
  Texels texels = page.colors.colors;
  for (std::size_t i = 0; i < texels.size(); ++i) {
    const std::size_t share = emitted ? page.finish.colors[i].r : 255U - page.finish.colors[i].r;
    for (int k = 0; k < 3; ++k) texels[i][k] = levels[256 * share + texels[i][k]];
  }
  return texels;
}

Value grey(double level) { return list_of({level, level, level}); }

/// The first number of the look's line with that keyword, if that lies from 0 to `most`.
double number_in(const model::Look& look, const std::string& keyword, double absent, double most) {
  for (const model::LibraryLine& line : look.lines) {
    const double number = parse_number(line.words.substr(0, line.words.find(' '))).value_or(-1);
    if (lower_case(line.keyword) == keyword && number >= 0) return std::min(number, most);
  }
  return absent;
}

/// Whether any channel of its Ke is above 0.
bool emits(const model::Look& look) {
  for (const model::LibraryLine& line : look.lines) {
    if (lower_case(line.keyword) != "ke") continue;
    std::istringstream words(line.words);
    for (std::string word; words >> word;) {
      if (parse_number(word).value_or(0) > 0) return true;
    }
  }
  return false;
}

/// Its factor stops at 1, so a stronger highlight is given as a colour, which does not.
Value specular_of(double highlight) {
  Value specular;
  specular["specularFactor"] = std::min(highlight, 1.0);
  if (highlight > 1) specular["specularColorFactor"] = grey(highlight);
  return specular;
}

}  // namespace

std::string Materials::png_of(const model::Page& page, Picture picture) {
  Texels texels;
  // glTF reads roughness in green, metal in blue and the highlight in alpha, as a finish has them.
  switch (picture) {
    case Picture::colors:
      texels = page.emission_varies ? share_of_light(page, false) : page.colors.colors;
      break;
    case Picture::emission: texels = share_of_light(page, true); break;
    case Picture::normals: texels = page.normals.colors; break;
    case Picture::metal_and_roughness:
      texels = page.finish.colors;
      for (Rgba8& texel : texels) texel.r = 255;
      break;
    case Picture::highlight:
      texels = page.finish.colors;
      for (Rgba8& texel : texels) texel = {255, 255, 255, texel.a};
      break;
  }
  const bool alpha =
      picture == Picture::highlight || (picture == Picture::colors && page.translucent);
  return png_bytes(&texels[0].r, {page.colors.size, alpha});
}

Value Materials::of_coat(const Material& material, std::size_t page, const Value& reading) {
  const auto texture = [&](Picture picture) {
    const auto [entry, is_new] = textures_.try_emplace({page, picture});
    if (is_new) entry->second = document_.add_texture(png_of(pages_[page], picture)).value();
    Value reference = reading;
    reference["index"] = number_of(entry->second);
    return reference;
  };
  const Finishes finishes(material);
  const Finish& base = finishes.base();
  Value made;
  made["alphaMode"] = is_translucent(material) ? "BLEND" : "OPAQUE";
  if (has_bump(material)) made["normalTexture"] = texture(Picture::normals);

  Value& surface = made["pbrMetallicRoughness"];
  surface["baseColorTexture"] = texture(Picture::colors);
  const bool varies = finishes.differ_in(&Finish::metal) || finishes.differ_in(&Finish::roughness);
  if (varies) surface["metallicRoughnessTexture"] = texture(Picture::metal_and_roughness);
  surface["metallicFactor"] = varies ? 1 : base.metal;
  surface["roughnessFactor"] = varies ? 1 : base.roughness;

  const bool split = pages_[page].emission_varies;
  const double lit = split ? 1 : 1 - base.emission;
  surface["baseColorFactor"] = list_of({lit, lit, lit, 1});
  if (finishes.most(&Finish::emission) > 0) {
    made["emissiveTexture"] = texture(split ? Picture::emission : Picture::colors);
    made["emissiveFactor"] = grey(split ? 1 : base.emission);
  }

  Value& specular = made["extensions"][specular_name] =
      specular_of(finishes.most(&Finish::highlight));
  if (finishes.differ_in(&Finish::highlight))
    specular["specularTexture"] = texture(Picture::highlight);
  document_.use_extension(specular_name);
  return made;
}

Value Materials::of_look(const model::Look& look, bool has_uvs, std::vector<std::string>& lost) {
  Lighting lighting;
  lighting.specular = number_in(look, "ks", 0, 1);
  lighting.shininess = number_in(look, "ns", lighting.shininess, 1000);
  const glm::dvec4& color = look.color;
  Value made;
  made["alphaMode"] = color.a < 1 ? "BLEND" : "OPAQUE";
  Value& surface = made["pbrMetallicRoughness"];
  surface["baseColorFactor"] =
      list_of({to_linear(color.r), to_linear(color.g), to_linear(color.b), color.a});
  surface["metallicFactor"] = number_in(look, "pm", 0, 1);
  surface["roughnessFactor"] = number_in(look, "pr", Finish(lighting).roughness, 1);
  // Some programs write opacity as Tr, and some its complement.
  const double tr = number_in(look, "tr", 0, 1);
  if (tr > 0 && tr < 1 && color.a == 1) lost.push_back("the Tr of " + quote(look.name));
  if (emits(look)) lost.push_back("the Ke of " + quote(look.name));
  for (const model::LibraryLine& line : look.lines) {
    if (!line.names_a_picture()) continue;
    const bool usable =
        lower_case(line.keyword) == "map_kd" && has_uvs && !line.file.empty() && line.words.empty();
    if (usable && files_.count(line.file) == 0)
      files_[line.file] = document_.add_texture(read_mesh_bytes(line.file));
    if (usable && files_[line.file]) {
      surface["baseColorTexture"]["index"] = number_of(*files_[line.file]);
    } else {
      lost.push_back("the " + line.keyword + " of " + quote(look.name));
    }
  }
  return made;
}

std::size_t Materials::add(const Value& material) {
  const auto [entry, is_new] = materials_.try_emplace(material);
  if (is_new) entry->second = document_.add("materials", material);
  return entry->second;
}

}  // namespace ffnoise::gltf
