// Drivers that misbehave as real ones are known to.
#pragma once

#include <memory>

#include "mesa_ci/layers/layer.hpp"

namespace ffnoise::layers {

enum class Fault {
  imaging_in_name_only,  ///< The string is there, and the calls raise errors.
  imaging_not_loadable,  ///< The loader has no glColorTable. Needs Imaging below.
  color_tables_ignored,  ///< glColorTable does nothing and raises no error. Needs Imaging below.
  copy_pixels_ignored,   ///< The same for glCopyPixels,
  pixel_maps_ignored,    ///< and for glPixelMapfv.
  texture_3d_is_one_slice,
  blend_equation_ignored,
  point_sprites_ignored,
  second_unit_ignored,    ///< Its texture cannot be turned on.
  combiners_only_darken,  ///< They take every texel for black.
  colors_are_bytes,       ///< As on cards before floating point: an array of colours is rounded to
                          ///< levels.
  texels_have_16_bits,    ///< Whatever format is asked for.
  dot3_ignored,
  framebuffers_incomplete,
};

std::unique_ptr<Layer> make_faulty(GlLoader loader, Fault fault);

}  // namespace ffnoise::layers
