#include "apps/viewer/atlas_look.hpp"

#include "atlas/draw/shading.hpp"
#include "core/space.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise {
namespace {

Texels picture_of(const AtlasPage& page, const Mipmaps& mipmaps, const glm::ivec2& window) {
  glm::ivec2 size(page.width, page.height);
  const glm::dvec2 shown =
      glm::dvec2(size) * std::min(double(window.x) / size.x, double(window.y) / size.y);
  const glm::dvec2 corner = (glm::dvec2(window) - shown) / 2.0;
  std::size_t level = 0;
  for (; size.x > 1.5 * shown.x && size.x > 1; ++level) size = glm::max(size / 2, 1);
  const Texels texels = texels_of(mipmaps[level]);
  Texels pixels = bake_texels({window, 1}, [&](const glm::ivec3& pixel) {
    const glm::dvec2 uv = (glm::dvec2(pixel) + 0.5 - corner) / shown;
    if (glm::floor(uv) != glm::dvec2(0)) return glm::dvec4(0, 0, 0, 1);
    return from_levels(texels[index_of(uv * glm::dvec2(size), size.x)]);
  });

  const auto pixel_at = [&](std::uint32_t index) {
    const std::array<float, 2>& uv = page.vertices[page.indices[index]].uv;
    return corner + glm::dvec2(uv[0], uv[1]) * shown;
  };
  const Indices twins = twin_edges(page.indices);
  for (std::uint32_t i = 0; i < twins.size(); ++i) {
    if (twins[i] != nothing) continue;
    const int steps = 1 + static_cast<int>(glm::distance(pixel_at(i), pixel_at(next_corner(i))));
    for (int step = 0; step < steps; ++step) {
      const glm::ivec2 pixel =
          glm::mix(pixel_at(i), pixel_at(next_corner(i)), double(step) / steps);
      pixels[index_of(glm::min(pixel, window - 1), window.x)] = {255, 40, 160, 255};
    }
  }
  return pixels;
}

}  // namespace

std::optional<AtlasLook> look_at_atlas(const std::vector<Atlas>& atlases, std::size_t number,
                                       const glm::ivec2& window) {
  std::size_t count = 0;
  for (std::size_t object = 0; object < atlases.size(); ++object) {
    const std::vector<AtlasPage>& pages = atlases[object].pages;
    for (std::size_t i = 0; i < pages.size(); ++i) {
      for (const auto& [name, mipmaps] :
           {std::pair("colours", &pages[i].colors), {"normals", &pages[i].normals}}) {
        if (mipmaps->empty() || ++count != number) continue;
        return AtlasLook{picture_of(pages[i], *mipmaps, window),
                         "the atlas of object " + std::to_string(object + 1) + ", page " +
                             std::to_string(i + 1) + ": " + name};
      }
    }
  }
  return std::nullopt;
}

}  // namespace ffnoise
