#include "atlas/soundness.hpp"

#include <algorithm>
#include <limits>

#include "atlas/lightings.hpp"
#include "atlas/unwrap/layout.hpp"
#include "core/texels.hpp"
#include "materials/own_lighting.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

void require_of_atlas(bool holds, const std::string& problem) {
  if (!holds) throw InputError("the atlas's " + problem + "; bake it again");
}

void check_mipmaps(const Mipmaps& mipmaps, bool wanted, glm::ivec2 size, const std::string& name) {
  const int count = wanted ? std::ilogb(std::max(size.x, size.y)) + 1 : 0;
  require_of_atlas(mipmaps.size() == static_cast<std::size_t>(count),
                   name + " have " + std::to_string(mipmaps.size()) + " mipmaps, and need " +
                       std::to_string(count));
  for (const std::vector<std::uint8_t>& level : mipmaps) {
    require_of_atlas(!level.empty(), name + " are empty, as they are after release_texels");
    require_of_atlas(level.size() == 4 * texel_count({size, 1}),
                     name + " have a mipmap of the wrong size");
    size = glm::max(size / 2, 1);
  }
}

void check_triangles(const AtlasPage& page, const std::string& name) {
  const std::size_t count = page.vertices.size();
  require_of_atlas(page.sources.size() == count, name + "sources are not one for each vertex");
  require_of_atlas(page.own_uvs.empty() || page.own_uvs.size() == count,
                   name + "own_uvs are not one for each vertex");
  const auto is_finite = [](const BakedVertex& vertex) {
    return std::isfinite(total(to_glm(vertex.position)) + vertex.uv[0] + vertex.uv[1]);
  };
  require_of_atlas(std::all_of(page.vertices.begin(), page.vertices.end(), is_finite),
                   name + "vertices have one that is NaN or infinite");
  require_of_atlas(!page.indices.empty() && page.indices.size() % 3 == 0,
                   name + "indices are not three for each of some triangles");
  std::uint32_t highest = 0;
  std::uint32_t widest = 0;
  for (auto three = page.indices.begin(); three != page.indices.end(); three += 3) {
    const auto [low, high] = std::minmax({three[0], three[1], three[2]});
    highest = std::max(highest, high);
    widest = std::max(widest, high - low);
  }
  require_of_atlas(highest < count, name + "indices have one that is out of range");
  require_of_atlas(widest <= std::numeric_limits<std::uint16_t>::max(),  // For short_batches.
                   name + "indices have a triangle whose corners are over 65535 apart");
}

}  // namespace

void require_sound(const Atlas& atlas) {
  require_of_atlas(atlas.layer_lightings.size() <= most_own_lightings,
                   "layer_lightings are over " + std::to_string(most_own_lightings));
  for (const Lighting& lighting : lightings_of(atlas)) {
    Material plain;
    plain.lighting = lighting;
    validate(plain);
  }
  for (std::size_t i = 0; i < atlas.pages.size(); ++i) {
    const AtlasPage& page = atlas.pages[i];
    const std::string name = "pages[" + std::to_string(i) + "].";
    const glm::ivec2 size(page.width, page.height);
    for (const int side : {size.x, size.y}) {
      require_of_atlas(
          side <= largest_page && side == power_of_two_from(side),
          name + "width and height are not powers of two up to " + std::to_string(largest_page));
    }
    check_mipmaps(page.colors, true, size, name + "colors");
    check_mipmaps(page.normals, !atlas.pages[0].normals.empty(), size, name + "normals");
    check_mipmaps(page.lighting_shares, !atlas.layer_lightings.empty(), size,
                  name + "lighting_shares");
    check_triangles(page, name);
  }
}

}  // namespace ffnoise
