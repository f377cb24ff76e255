// A picture:  RGBA = the texel.
//
// Paper: Gustavson, "Procedural Textures in GLSL", who proposes noise as detail on a small texture.
// GL: one draw, through a texture with mipmaps. Its colours are multiplied by their alpha, so that
// the filter gives clear texels no say.
// Precision: the filter's rounding.
#include "multipass/techniques/pattern/picture.hpp"

#include "core/image.hpp"
#include "materials/patterns/picture.hpp"
#include "multipass/techniques/color/color_stage.hpp"

namespace ffnoise {

Readout add_picture(const Brief& brief, const Draft& draft) {
  const Image& image = brief.material.pattern.image;
  if (!image.opaque()) require_alpha(brief, "a picture with alpha", "save it without");
  const glm::ivec2 size =
      texture_size_of(image, std::min(longest_picture_side, brief.features.max_texture_size));
  if (size != texture_size_of(image, longest_picture_side))
    draft.plan.warn("a picture is shrunk to the driver's largest texture, of " +
                    std::to_string(brief.features.max_texture_size) + " texels");
  gl::TextureLayout layout{gl::TEXTURE_2D, {size, 1}, image.opaque() ? gl::RGB8 : gl::RGBA8};
  layout.mipmaps = true;
  const gl::TextureRecipe texture{
      "plain picture", layout, gl::parameters_of(image),
      [image](const glm::ivec3& at_size) { return resampled(image, at_size).texels(); }};
  draft.on(term::color)
      .start("draw the picture",
             SurfaceDraw{glm::dvec3(1),
                         {brief.projected(texture, to_picture_of(image, brief.terms))}});
  divide_by_alpha_if_stored(brief, draft.on(term::color));
  Readout readout;
  readout.is_color = true;
  return readout;
}

}  // namespace ffnoise
