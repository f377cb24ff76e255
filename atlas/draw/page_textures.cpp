#include "atlas/draw/page_textures.hpp"

#include <algorithm>

#include "atlas/draw/shading.hpp"
#include "core/dither.hpp"
#include "multipass/techniques/light/terms.hpp"

namespace ffnoise {
namespace {

/// The slopes that a texel holds are within this.
constexpr double steepest_bump_slope = 2;

Texels slopes_of(const std::vector<std::uint8_t>& normals) {
  // In levels, for each blue. A division for each texel would be most of an upload's time.
  std::array<float, 256> gains{};
  for (std::size_t blue = 0; blue < gains.size(); ++blue) {
    const double z = std::max(static_cast<double>(blue) / 127.5 - 1, 0.01);
    gains[blue] = static_cast<float>(1 / (z * steepest_bump_slope));
  }
  Texels texels = texels_of(normals);
  for (Rgba8& texel : texels) {
    const auto level_of = [gain = gains[texel.b]](float level) {
      return static_cast<std::uint8_t>(std::clamp(128 + (level - 127.5F) * gain, 0.0F, 255.0F));
    };
    texel = {level_of(texel.r), level_of(texel.g), 255, texel.a};
  }
  return texels;
}

gl::Enum color_format(const TextureForm& form) {
  return gl::color_format(form.translucent, form.sixteen_bits);
}

/// Four bits would make steps of a slope.
gl::Enum bump_format(const TextureForm& form) {
  return form.by_dot3 ? gl::RGBA8 : color_format(form);
}

gl::TextureLayout layout_of(glm::ivec2 size, gl::Enum format, gl::Enum wrap, int largest_side) {
  // A context that stands in for a lost one may take only smaller textures.
  while (std::max(size.x, size.y) > largest_side) size = glm::max(size / 2, 1);
  return {gl::TEXTURE_2D, {size, 1}, format, gl::LINEAR, wrap, true};
}

gl::Texture made_of(const gl::TextureRecipe& recipe, const Painter& painter) {
  return {painter.gl(), recipe.layout, recipe.bake, painter.capabilities()};
}

}  // namespace

std::size_t TextureForm::bytes(int side) const {
  const auto bytes_in = [&](gl::Enum format) {
    return gl::bytes_of(
        layout_of(glm::ivec2(side), format == gl::RGB8 ? gl::RGBA8 : format, wrap, side));
  };
  return (1 + term_maps.maps.size()) * bytes_in(color_format(*this)) +
         (bumped ? bytes_in(bump_format(*this)) : 0);
}

PageTextures::PageTextures(const Painter& painter, const AtlasPage& page, const TextureForm& form) {
  const gl::Capabilities& can = painter.capabilities();
  const auto make = [&](auto& place, gl::Enum format, const auto& texels_at, bool dithered) {
    const std::optional<glm::ivec4> bits = gl::packing_of(format).short_bits;
    const auto bake = [&](const glm::ivec3& size) {
      const int halvings = std::ilogb(std::max(page.width, page.height) / std::max(size.x, size.y));
      Texels texels = texels_at(static_cast<std::size_t>(halvings));
      if (bits && !dithered) dither(texels, size.x, *bits);
      return texels;
    };
    place.emplace(
        painter.gl(),
        layout_of({page.width, page.height}, format, form.wrap, can.features.max_texture_size),
        bake, can);
  };
  const auto plain = [&](std::size_t level) { return texels_of(page.colors[level]); };
  make(colors, color_format(form), plain, form.dithered);
  for (std::size_t map = 0; map < form.term_maps.maps.size(); ++map) {
    const auto picture = [&](std::size_t level) {
      const Texels texels = form.term_maps.texels(page, map, level);
      return form.bumped && !form.by_dot3 ? in_relief(texels, page, level) : texels;
    };
    make(term_maps.emplace_back(), color_format(form), picture, false);
  }
  if (!form.bumped) return;
  const auto relief = [&](std::size_t level) {
    return form.by_dot3 ? slopes_of(page.normals[level]) : colors_in_relief(page, level);
  };
  make(bump, bump_format(form), relief, false);
  // Reading a second mipmap is slow on a software driver, and slopes show the lack less than
  // colours.
  if (form.by_dot3)
    painter.gl().TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_NEAREST);
}

SphereMap::SphereMap(const Painter& painter, const std::vector<Lighting>& lightings)
    : texture(
          made_of(texture_of(Reflection(lightings), painter.capabilities().features), painter)) {}

LightDirections::LightDirections(const Painter& painter)
    : texture(painter.gl(), {gl::TEXTURE_2D, {steps, steps, 1}, gl::RGBA8, gl::NEAREST},
              gl::texelwise([](const glm::ivec3& at) {
                return glm::dvec4(glm::dvec2(at) / (steps - 1.0), 0.75, 1);
              }),
              painter.capabilities()) {}

}  // namespace ffnoise
