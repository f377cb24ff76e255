// Fading what is too fine to see:  pixel = mix(pixel, colour, a share that grows with the pixel).
//
// Paper: none. Mipmaps do this for a texture, and this does it for what is drawn in other ways.
// GL: a gauge, which is a texture whose every mipmap is one share all over. GL's own measure of the
// pixel then picks the share.
// Precision: that of the driver's measure, which is rough; a 2D texture sees less than a 3D one.
#include "multipass/techniques/color/fade.hpp"

#include <cmath>

namespace ffnoise {
namespace {

/// `shares` are for pixels that `to_size` makes 1, 2, 4 and so on long. The first is 0.
std::optional<Texturing> gauge_of(const Brief& brief, const glm::dmat3& to_size,
                                  const std::vector<double>& shares) {
  const glm::dmat3 rows = glm::transpose(to_size);
  const glm::dvec3 rates(glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2]));
  if (!(largest(rates) * brief.subject.widest_pixel > 1)) return std::nullopt;
  const bool volume = rates.z > 0 && works(brief.features.texture_3d);
  const int side = static_cast<int>(1U << (shares.size() - 1));
  gl::TextureLayout layout{volume ? gl::TEXTURE_3D : gl::TEXTURE_2D,
                           {side, side, volume ? side : 1},
                           gl::ALPHA8,
                           gl::NEAREST};
  layout.mipmaps = true;
  const auto bake = [side, shares](const glm::ivec3& size) {
    const double share = shares[static_cast<std::size_t>(std::ilogb(side / size.x))];
    return Texels(texel_count(size), Rgba8(to_level(share)));
  };
  return Texturing{
      {"pixel gauge", layout, shares, bake}, to_size / double(side), !volume && rates.z > 0};
}

}  // namespace

bool add_fade(const Brief& brief, const Draft& draft, const std::string& what,
              const glm::dmat4& to_features, const glm::dvec3& color, Blend blend) {
  const std::optional<Texturing> gauge = gauge_of(brief, to_features, {0, 1});
  if (!gauge) return false;
  draft.add("fade " + what + " where it is finer than a pixel", SurfaceDraw{color, {*gauge}},
            blend);
  return true;
}

void add_octave_fade(const Brief& brief, const Draft& draft, const Octave& octave,
                     const glm::dvec3& color) {
  add_fade(brief, draft, octave.name(),
           scaling(glm::dvec3(detail_of(brief.material.noise))) * octave.to_lattice, color);
}

std::optional<Texturing> far_color_gauge(const Brief& brief) {
  if (!brief.far_color) return std::nullopt;
  const FarColor& far = *brief.far_color;
  return gauge_of(brief, far.to_size, {far.shares.begin(), far.shares.end()});
}

void add_far_color(const Brief& brief, const Draft& draft) {
  std::optional<Texturing> gauge = far_color_gauge(brief);
  if (!gauge) return;
  const Draft of_color = draft.on(term::color);
  const std::string where = " where a pixel is too wide for the pattern";
  const glm::dvec4& premultiplied = brief.far_color->mean;
  const glm::dvec4 mean = brief.see_through() ? premultiplied : straight(premultiplied);
  if (!brief.colormap.translucent())
    return of_color.add("fade to the mean colour" + where, SurfaceDraw{mean, {*gauge}},
                        blend::over);
  // Alpha has to fade too, so it cannot also be the blend factor.
  of_color.add("take the colour away" + where, SurfaceDraw{glm::dvec3(1), {*gauge}},
               {gl::ZERO, gl::ONE_MINUS_SRC_ALPHA}, channels::rgba);
  gauge->texture.layout.format = gl::LUMINANCE8_ALPHA8;
  of_color.add("add the mean colour in its place", SurfaceDraw{mean, {*gauge}, Share::all, mean.a},
               blend::add, channels::rgba);
}

}  // namespace ffnoise
