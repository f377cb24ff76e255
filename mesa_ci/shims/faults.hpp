// Drivers that misbehave as real ones are known to.
#pragma once

#include <memory>

#include "mesa_ci/shims/shim.hpp"

namespace ffnoise::shims {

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
  constants_are_bytes,    ///< The same for a combiner's constant colour.
  texels_have_16_bits,    ///< Whatever format is asked for.
  dot3_ignored,
  framebuffers_incomplete,

  // ANGLE's and gl4es's.
  version_without_cm,       ///< It needs an ES context below, as does the next.
  listed_switches_refused,  ///< Those of cube maps, external textures and alpha-to-one.
  q_is_ignored,
  stack_depths_refused,  ///< And the display list's index.
  pop_forgets,           ///< The stencil's write mask, the polygon mode and the texture function.
  units_share_a_target,  ///< A 1D texture on the active unit puts the first unit out.
  copies_keep_their_colors,  ///< In luminance and intensity textures.
  highlights_never_separate,
  later_vertices_lose_their_texture,  ///< In a glDrawArrays that does not start at 0.
  mipmaps_are_remade,                 ///< From the first, at a 2D texture's first draw.

  // What the specifications allow.
  is_a_card,  ///< By its name alone.
  version_1_0,
  version_1_2_with_extensions,  ///< Later functions are found only under their extensions' names.
  depth_varies,                 ///< By a unit, with blending or lighting on.
  corner_is_covered,            ///< Reading the window's lowest 24 x 24 pixels gives magenta.
  texels_have_4_bits,           ///< In every format.
  sprites_stop_at_8,            ///< The antialiased points' limit.
  sprites_have_whole_sizes,
  uploads_fail,  ///< Those of 3D textures with 4,096 texels or more.
  uploads_fail_by_turns,
  overlapping_copies_smear,
  coordinates_stop_at_1024,
  pixel_maps_have_32_entries,
  truncates,  ///< On average; the texels and colours are lowered beforehand.
};

std::unique_ptr<Shim> make_faulty(GlLoader loader, Fault fault);

}  // namespace ffnoise::shims
