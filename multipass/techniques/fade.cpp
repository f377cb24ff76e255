// Fading what is too fine to see:  pixel = mix(pixel, colour, clamp(log2(features in a pixel))).
//
// Paper: none. Mipmaps do this for a texture, and this does it for what is drawn in other ways.
// GL: a texture that is clear at its full size and opaque at the next, so that its alpha is GL's
// own measure of a pixel.
// Precision: that of the driver's measure, which is rough; a 2D texture sees less than a 3D one.
#include "multipass/techniques/fade.hpp"

namespace ffnoise {

bool add_fade(Draft& draft, const std::string& what, const glm::dmat4& to_features,
              const glm::dvec3& color, Blend blend) {
  const glm::dmat3 rows = glm::transpose(glm::dmat3(to_features));
  const glm::dvec3 rates(glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2]));
  if (largest(rates) * draft.subject.widest_pixel <= 1) return false;
  const bool volume = rates.z > 0 && works(draft.can.texture_3d);
  gl::TextureLayout layout{
      volume ? gl::TEXTURE_3D : gl::TEXTURE_2D, {2, 2, volume ? 2 : 1}, gl::ALPHA8};
  layout.mipmaps = true;
  const gl::TextureRecipe gauge{"pixel gauge", layout, {}, [](const glm::ivec3& size) {
                                  return bake_texels(size, [&](const glm::ivec3&) {
                                    return glm::dvec4(size.x == 1 ? 1 : 0);
                                  });
                                }};
  const Texturing texturing{gauge, glm::dmat3(to_features) * 0.5, !volume && rates.z > 0};
  draft.add("fade " + what + " where it is finer than a pixel", SurfaceDraw{color, {texturing}},
            blend);
  return true;
}

}  // namespace ffnoise
