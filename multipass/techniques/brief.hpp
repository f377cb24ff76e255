// All that a technique may ask about the material, the object and the driver.
#pragma once

#include <optional>

#include "evaluate/statistics.hpp"
#include "legacy_gl/capabilities.hpp"
#include "materials/colormap.hpp"
#include "materials/patterns/pattern.hpp"
#include "multipass/plan/draft.hpp"
#include "multipass/plan/subject.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

struct Brief {
  Brief(const Material& drawn, const gl::Capabilities& can, const Subject& object,
        const PlanOptions& wishes, Statistics& known);

  /// For a material without its layers, whose colours will be multiplied by their alpha.
  [[nodiscard]] Brief of_layer(const Material& bare) const;
  /// For the same material on another object.
  [[nodiscard]] Brief of_object(const Subject& other) const;

  /// A repeating texture, put on the surface as the pattern asks.
  [[nodiscard]] Texturing projected(gl::TextureRecipe texture, const glm::dmat4& matrix) const;

  [[nodiscard]] bool allows_fast_paths() const { return features.profile == Profile::automatic; }
  /// Whether the object is flat, its plane can be seen, and each vertex samples the material where
  /// it stands.
  [[nodiscard]] bool on_visible_plane() const {
    return subject.flat() && subject.surface->is_in_material_space() &&
           !subject.surface->flat->empty();
  }
  /// Whether a texture matrix can follow the object onto the screen.
  [[nodiscard]] bool can_project() const {
    return subject.surface == nullptr || gl::can_project(features, subject.surface->view);
  }
  /// Whether the colour stage has a colour matrix, native or emulated, and it is worth using: what
  /// it mixes comes from colour textures.
  [[nodiscard]] bool has_matrix() const {
    return (color_stage == TransferPath::native || color_stage == TransferPath::read_back) &&
           features.color_texel_bits == 8;
  }
  /// Whether what is behind the object shows through it.
  [[nodiscard]] bool see_through() const { return translucent && alpha == Alpha::blend; }

  const Material& material;
  const gl::Capabilities& driver;
  const gl::Features& features;
  const gl::FramebufferBits& bits;
  const Subject& subject;
  const PlanOptions& options;
  Statistics& statistics;

  Box bounds;  ///< Of all that the passes sample in the material.
  PatternTerms terms;
  Octaves octaves;
  Colormap colormap;
  bool translucent;  ///< With its layers laid.
  std::optional<FarColor> far_color;
  std::optional<CutMotif> edges_to_clear;  ///< If a face lies along one of them.
  Alpha alpha;
  bool among_layers = false;
  TransferPath color_stage = TransferPath::pixel_maps;
};

}  // namespace ffnoise
