// State that GL gained after 1.1, and that a host may have left on. Most of it came first as an
// extension and later with a version, so a driver may have it by either.
#pragma once

#include "legacy_gl/api.hpp"

namespace ffnoise::gl {

/// State that takes more than a glDisable to switch off.
enum class Addition {
  texture_3d,
  multitexture,
  multisample,
  blend_equation,
  separate_blend_equation,
  separate_blend_factors,
  point_parameters,
  lod_bias,
  secondary_color,
  fog_coordinates,
  buffers,
  pixel_buffers,
  generic_arrays,
  vertex_array_objects,
  locked_arrays,
  programs,
  program_objects,  ///< ARB_shader_objects has them under other names.
  pipelines,
  samplers,
  framebuffers,
  packed_stencil,  ///< In one renderbuffer with depth.
  read_framebuffer,
  stencil_faces,
  color_clamp,
  color_matrix,  ///< Without the rest of the imaging subset.
  clip_control,
  inverted_rows,
  client_storage,
};

/// What a switch acts on.
enum class Reach {
  unit,      ///< One texture unit.
  arrays,    ///< Vertex arrays. It is turned on by glEnableClientState.
  vertices,  ///< All that comes before a fragment has its colour.
  pixels,    ///< Fragments that have their colour, and copies.
};

struct Switch {
  Enum name;
  Reach reach;
};

struct Capabilities;

/// Fills in `can.additions` and `can.switches`, and gives `gl` the extensions' functions. What the
/// driver lists, and then cannot load or be asked about, is left out. It may raise GL errors.
void find_additions(Api& gl, Capabilities& can);

}  // namespace ffnoise::gl
