// A plan in the making, with all that a technique may ask about the material and the driver.
#pragma once

#include "evaluate/statistics.hpp"
#include "legacy_gl/capabilities.hpp"
#include "materials/colormap.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"
#include "multipass/plan/subject.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

struct Draft {
  Draft(const Material& drawn, const gl::Capabilities& capabilities, const Subject& object,
        const PlanOptions& wishes, Statistics& known);

  /// Starts a sum: sets the object's pixels to one opaque colour. The first also lays the depth.
  void fill(const glm::dvec3& color);
  /// The same with any draw of the triangles.
  void start(std::string purpose, const SurfaceDraw& draw);
  void add(std::string purpose, Pass::Work work, Blend blend, Channels mask = channels::rgb);
  /// `format` is one of `keeps`.
  [[nodiscard]] Saved save(std::string purpose, gl::Enum format = keeps::grey);
  /// Keeps the field, which is red, to be drawn back in alpha. Green and blue may be lost.
  [[nodiscard]] Saved save_lifted(std::string purpose, Lift lift, gl::Enum filter = gl::NEAREST);
  /// x becomes 1 - x. Sums stop at 1, so between two of these an addition subtracts, down to 0.
  void invert(std::string purpose, Channels mask = channels::rgb);
  /// Takes passes that add, and makes them subtract: by the blend equation, or by inverting.
  void subtract(const std::function<void()>& add_passes);
  /// A copy in place, by the path chosen for the colour stage, which must not be bands.
  void copy(std::string purpose, const Transfer& transfer, Channels mask = channels::rgb);
  void note(const std::string& text);

  /// Gives `add_passes` a draft of a material without its layers, whose passes go on in this plan.
  /// Its colours are multiplied by their alpha.
  void with_bare(const Material& one, const std::function<void(Draft&)>& add_passes);
  /// Puts a layer's name before the purposes of the passes that `add_passes` adds, and its errors.
  void for_layer(std::size_t number, const std::function<void()>& add_passes);

  /// A repeating texture, put on the surface as the pattern asks.
  [[nodiscard]] Texturing projected(gl::TextureRecipe texture, const glm::dmat4& matrix) const;

  /// Whether the plan may leave the papers' own sequences for faster ones.
  [[nodiscard]] bool allows_fast_paths() const {
    return can.features.profile == Profile::automatic;
  }
  /// Whether the object is on the screen, and each vertex samples the material where it stands.
  [[nodiscard]] bool is_in_material_space() const {
    return subject.surface != nullptr && slide == glm::dvec3(0) &&
           subject.surface->is_in_material_space();
  }
  /// The same, of a flat object whose plane can be seen.
  [[nodiscard]] bool on_visible_plane() const {
    return is_in_material_space() && subject.flat() && !subject.surface->flat->empty();
  }
  /// Whether a texture matrix can follow the object onto the screen.
  [[nodiscard]] bool can_project() const {
    return subject.surface == nullptr || gl::can_project(can.features, subject.surface->view);
  }
  /// Whether the colour stage has a colour matrix, native or emulated, and it is worth using: what
  /// it mixes comes from colour textures.
  [[nodiscard]] bool has_matrix() const {
    return (color_stage == TransferPath::native || color_stage == TransferPath::read_back) &&
           can.features.color_texel_bits == 8;
  }
  /// Whether what is behind the object shows through it.
  [[nodiscard]] bool see_through() const { return translucent && options.alpha == Alpha::blend; }
  /// For a texture that is 0 at its edges, as GL 1.1's border is.
  [[nodiscard]] gl::Enum clamp() const {
    return can.features.profile == Profile::gl11 ? gl::CLAMP : gl::CLAMP_TO_EDGE;
  }
  /// Without 1D textures, a 2D one of one row.
  [[nodiscard]] gl::Enum line_target() const {
    return works(can.quirks.texture_1d) ? gl::TEXTURE_1D : gl::TEXTURE_2D;
  }

  const Material& material;
  const gl::Capabilities& can;
  const Subject& subject;
  const PlanOptions& options;
  Statistics& statistics;
  Box bounds;  ///< Of all that the passes sample in the material.
  PatternTerms terms;
  Octaves octaves;
  Colormap colormap;
  bool translucent;           ///< With its layers laid.
  bool among_layers = false;  ///< See with_bare.
  std::optional<FarColor> far_color;
  std::optional<CutMotif> edges_to_clear;  ///< If a face lies along one of them.
  TransferPath color_stage = TransferPath::pixel_maps;
  std::string_view term;  ///< These two go into each pass that is added.
  glm::dvec3 slide{0};
  Plan plan;
};

/// Drops whole periods from the matrix of a repeating texture. GL works in single precision, and
/// would lose the detail of an object far from the texture's origin.
glm::dmat4 nearest_period(glm::dmat4 matrix, const Box& bounds);

}  // namespace ffnoise
