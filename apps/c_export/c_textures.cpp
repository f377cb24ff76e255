#include "apps/c_export/c_textures.hpp"

#include <algorithm>

namespace ffnoise::c {
namespace {

/// Of value noise's lattice, which is the largest that is worth listing.
constexpr std::size_t most_listed_texels = 4096;

static_assert(Fade::cubic == Fade{0} && Fade::quintic == Fade{1} && Fade::linear == Fade{2},
              "runtime.c.in knows the fades by these numbers");

std::string whole(std::int64_t value) { return std::to_string(value); }

}  // namespace

std::string Textures::number_of(const gl::TextureRecipe& recipe) {
  const auto [entry, is_new] = numbers_.try_emplace(gl::key_of(recipe), numbers_.size());
  std::string number = std::to_string(entry->second);
  if (!is_new) return number;
  if (recipe.origin && !recipe.origin->repeats) {
    throw InputError(
        "export needs noise that repeats within a texture; give it a shorter period, or allow "
        "larger textures");
  }
  const gl::TextureLayout& layout = recipe.layout;
  const gl::Enum format = gl::packing_of(layout.format).format;
  code_ += "\n  /* " + comment_text(recipe.name) + " */\n" +
           call("start_texture", {number, name(layout.target), name(layout.filter),
                                  name(layout.minifying_filter()), name(layout.wrap)});
  const int dimensions = layout.target == gl::TEXTURE_1D   ? 1
                         : layout.target == gl::TEXTURE_2D ? 2
                                                           : 3;
  glm::ivec3 size = layout.size;
  int& largest_side = largest_sides_[dimensions == 3 ? 1 : 0];
  largest_side = std::max({largest_side, size.x, size.y, size.z});
  for (int level = 0;; ++level, size = glm::max(size / 2, 1)) {
    std::vector<std::string> arguments{name(layout.target), whole(level),
                                       name(es_ ? format : layout.format)};
    for (int axis = 0; axis < dimensions; ++axis) arguments.push_back(whole(size[axis]));
    arguments.insert(arguments.end(), {"0", name(format), "GL_UNSIGNED_BYTE", bake(recipe, size)});
    code_ +=
        call(dimensions == 3 ? "tex_image_3d" : "glTexImage" + whole(dimensions) + "D", arguments);
    if (!layout.mipmaps || size == glm::ivec3(1)) return number;
  }
}

/// Adds the code that fills the texels, and returns where they are.
std::string Textures::bake(const gl::TextureRecipe& recipe, const glm::ivec3& size) {
  const gl::Packing packing = gl::packing_of(recipe.layout.format);
  const Texels texels = recipe.bake(size);
  const std::vector<std::uint8_t> bytes = gl::packed(texels, packing);
  largest_bytes_ = std::max(largest_bytes_, bytes.size());
  if (std::equal(texels.begin() + 1, texels.end(), texels.begin())) {
    code_ += call("fill_texels",
                  {"texels", std::to_string(texels.size()), std::to_string(packing.channels.size()),
                   tables_.bytes("texel", gl::packed({texels[0]}, packing))});
  } else if (texels.size() <= most_listed_texels) {
    return tables_.bytes("texels", bytes);
  } else if (recipe.origin) {
    code_ += bake_lattices(recipe, size);
  } else if (recipe.formula == gl::Formula::ramps) {
    code_ += call("bake_ramps",
                  {"texels", whole(size.x),
                   tables_.bytes("ramp", gl::packed({texels.begin(), texels.begin() + size.x},
                                                    {gl::LUMINANCE, {0}}))});
  } else if (recipe.formula == gl::Formula::rings) {
    std::vector<std::string> arguments{"texels", whole(size.x), whole(size.y)};
    for (const double parameter : recipe.parameters) arguments.push_back(exact(parameter));
    code_ += call("bake_rings", arguments);
  } else {
    throw std::logic_error("the exported file has no baker for the texture " + recipe.name);
  }
  return "texels";
}

std::string Textures::bake_lattices(const gl::TextureRecipe& recipe, const glm::ivec3& size) {
  const Grid grid = recipe.origin->grid(size);
  const std::string place =
      tables_.array("grid", "double",
                    {exact(grid.origin.x), exact(grid.origin.y), exact(grid.origin.z),
                     exact(grid.step.x), exact(grid.step.y), exact(grid.step.z)});
  std::string code;
  int channel = 0;
  for (const Lattice& noise : recipe.origin->channels) {
    code += "  {\n    static const struct lattice noise = " + lattice(noise, size.z > 1) + ";\n  " +
            call("bake_lattice",
                 {"texels + " + whole(channel++), std::to_string(recipe.origin->channels.size()),
                  "&noise", whole(size.x), whole(size.y), whole(size.z), place,
                  grid.sharpened ? "1" : "0"}) +
            "  }\n";
  }
  return code;
}

std::string Textures::lattice(const Lattice& noise, bool solid) {
  const Cell period(noise.period.x, noise.period.y, solid ? noise.period.z : 1);
  std::vector<glm::vec4> nodes;
  for_each_cell(Cell(0), period - Cell(1),
                [&](const Cell& cell) { nodes.emplace_back(noise.node(cell)); });
  std::map<float, std::size_t> places;
  std::vector<std::string> numbers;
  std::vector<std::string> parts;
  std::vector<std::string> same;
  for (int k = 0; k < 4; ++k) {
    std::vector<std::string> items;
    for (const glm::vec4& node : nodes) {
      const auto [entry, is_new] = places.try_emplace(node[k], numbers.size());
      if (is_new) numbers.push_back(single(node[k]));
      items.push_back(std::to_string(entry->second));
    }
    const bool constant = std::equal(items.begin() + 1, items.end(), items.begin());
    parts.push_back(constant ? "NULL" : tables_.array("nodes", "unsigned short", items));
    same.push_back(single(constant ? nodes[0][k] : 0));
  }
  if (numbers.size() > 65536)
    throw InputError("this lattice has too many nodes to export; give it a shorter period");
  return "{\n      {" + list({whole(period.x), whole(period.y), whole(period.z)}) + "}, " +
         whole(static_cast<int>(noise.fade)) + ", " + tables_.array("numbers", "float", numbers) +
         ", {" + list(parts) + "}, {" + list(same) + "}}";
}

}  // namespace ffnoise::c
