// All that a technique may ask about the material, the object and the driver.
#pragma once

#include <memory>
#include <optional>

#include "evaluate/statistics.hpp"
#include "legacy_gl/capabilities.hpp"
#include "materials/colormap.hpp"
#include "materials/patterns/pattern.hpp"
#include "multipass/plan/draft.hpp"
#include "multipass/plan/subject.hpp"
#include "multipass/techniques/choices.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

struct Brief {
  Brief(const Material& drawn, const gl::Capabilities& can, const Subject& object,
        const PlanOptions& wishes, Statistics& known);

  /// For a material without its layers, whose colours will be multiplied by their alpha.
  [[nodiscard]] Brief of_layer(const Material& bare) const;
  /// For the same material on another object, whose choices are kept under a name of their own.
  [[nodiscard]] Brief of_object(const Subject& object, const std::string& name) const;

  /// A repeating texture, put on the surface as the pattern asks.
  [[nodiscard]] Texturing projected(gl::TextureRecipe texture, const glm::dmat4& matrix) const;

  /// It holds all that the passes sample in the material at a pixel that shows.
  [[nodiscard]] Box seen() const;
  /// A size that `seen` stays within, for as long as the choices hold.
  [[nodiscard]] glm::dvec3 room_for_the_seen() const;
  /// How far the noise is taken to move over the object in a frame, by its animation or the eye's.
  [[nodiscard]] glm::dvec3 drift() const;
  /// Whether the noise may be drawn a coarser way than the papers'.
  [[nodiscard]] bool may_approximate() const {
    return options.approximates && subject.surface != nullptr && !subject.unwrapped &&
           scope.empty();
  }
  [[nodiscard]] Machine machine() const { return machine_of(features); }
  [[nodiscard]] double share_of_the_viewport() const;
  /// Of the first octave.
  [[nodiscard]] double cells_in_the_widest_pixel() const {
    return largest(to_glm(material.noise.frequency)) * subject.widest_pixel;
  }

  /// Those that are never slower, and so need no choosing.
  [[nodiscard]] bool allows_fast_paths() const { return !features.keeps_to_papers(); }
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
  const gl::Capabilities& driver;  ///< For the rewrites. A technique asks only the next two.
  const gl::Features& features;
  const gl::FramebufferBits& bits;
  const Subject& subject;
  const PlanOptions& options;
  Statistics& statistics;

  /// These two are null if the subject has no surface.
  std::shared_ptr<const Sight> sight;
  Outlook* outlook = nullptr;
  std::string scope;          ///< Empty for the caller's own object.
  double material_count = 1;  ///< In the whole plan, with all layers.
  double noise_count = 1;     ///< How often that draws a noise: a bump takes two more.

  double margin = 0;  ///< How far a bump looks beyond the surface.
  Box bounds;         ///< Of all that the passes sample in the material.
  PatternTerms terms;
  Octaves octaves;
  Colormap colormap;
  bool translucent;  ///< With its layers laid.
  std::optional<FarColor> far_color;
  std::optional<CutMotif> edges_to_clear;  ///< If a face lies along one of them.
  Alpha alpha;
  bool among_layers = false;
  TransferPath color_stage = TransferPath::pixel_maps;

 private:
  [[nodiscard]] std::optional<glm::dvec3> window() const;
  [[nodiscard]] Brief inner(const Material& drawn, const Subject& object) const;
};

}  // namespace ffnoise
