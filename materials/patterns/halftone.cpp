#include "materials/patterns/halftone.hpp"
#include "materials/patterns/picture.hpp"

namespace ffnoise {

Halftone::Halftone(const Pattern& pattern, const PatternTerms& terms)
    : image(pattern.image),
      size(texture_size_of(image, longest_halftone_side)),
      to_picture(to_picture_of(image, terms)) {
  for (std::size_t ink = 0; ink < inks.size(); ++ink) {
    screens[ink] = scaling(glm::dvec3(pattern.screen)) * rotation({0, 0, -inks[ink].degrees}) *
                   terms.to_plane();
  }
}

Raster Halftone::picture(const glm::ivec2& at_size) const {
  Raster raster = resampled(image, at_size);
  for (glm::vec4& pixel : raster.pixels) pixel += 1 - pixel.a;
  return raster;
}

Raster Halftone::ink_roots(const glm::ivec2& at_size) const {
  Raster raster = picture(at_size);
  for (glm::vec4& pixel : raster.pixels) {
    const auto brightest = static_cast<float>(largest(glm::vec3(pixel)));
    pixel = glm::sqrt(glm::max(glm::vec4(brightest - glm::vec3(pixel), 1 - brightest), 0.0F));
  }
  return raster;
}

}  // namespace ffnoise
