// The ordinary textured draw of a baked or a cached mesh, under the host's state.
//
// A bump multiplies the light by 1 + S . L, as materials/bump.hpp does: S is the slope in the
// normal map, and L the way to the first light, both along the surface. GL's lights fill the
// vertex's colour, so L comes in texture coordinates, through the texture of directions.
//
// What the free texture units cannot do in one draw is blended over it in another, at equal depth.
#pragma once

#include "atlas/draw/draw_batch.hpp"
#include "legacy_gl/borrowed_state.hpp"
#include "legacy_gl/error_trap.hpp"

namespace ffnoise {

/// What all of a mesh's batches have in common.
struct MeshShading {
  const Lighting& lighting;
  const TextureForm& form;
  const LightDirections* directions;  ///< If the form has slopes.
  bool has_normals;
  bool doubled;  ///< Whether a second draw would reach some pixels twice.
  bool keeps_later_units;
  const SphereMap* sphere_map;  ///< If the form's terms reflect.
};

/// Whether each pixel that a draw reaches takes the colour and the depth of one face, whole. A
/// second draw can then change just what the first has left.
bool draws_solidly(const gl::Api& gl, const gl::Capabilities& can);

class TexturedDraw {
 public:
  /// Reads the host's state, and chooses how to draw under it.
  TexturedDraw(const Painter& painter, const MeshShading& shading);

  /// Otherwise each run is drawn with its nearest key frame.
  bool can_cross_fade() { return choose_fading() != Fading::none; }
  /// How the draw falls short under this state; or nothing.
  [[nodiscard]] std::string_view shortfall() const;

  void run(const std::vector<DrawBatch>& batches);

 private:
  enum class Relief {
    none,
    lost,           ///< There is neither a second unit for it, nor a second draw.
    in_the_colors,  ///< For the baked light, with no dot3.
    from_alpha,     ///< For the baked light, on a second unit.
    by_dot3,        ///< On four units.
    drawn_over,     ///< By dot3 on two units, in a second draw.
  };
  enum class Highlight {
    separate,
    under_the_texture,  ///< And so made as much brighter as the texture is dark, on the whole.
    drawn_over,
    in_the_terms,
  };
  enum class Fading { none, by_a_unit, drawn_over };

  bool can_draw_over();
  Relief choose_relief();
  Highlight choose_highlight();
  Fading choose_fading();
  [[nodiscard]] float choose_headroom() const;
  [[nodiscard]] bool has_highlight() const { return lit_ && shading_.lighting.specular > 0; }

  [[nodiscard]] DrawUnit::Reads color_source() const;
  [[nodiscard]] std::vector<DrawUnit> units(DrawUnit::KeyFrame key_frame) const;
  [[nodiscard]] std::vector<DrawUnit> fading_units() const;
  void set_material(const DrawBatch& batch) const;
  /// For units that have been borrowed.
  [[nodiscard]] BatchSender sender_for(std::vector<DrawUnit> units,
                                       const gl::BorrowedTexturing& borrowed,
                                       bool keeps_later_units) const;
  void draw_first(const std::vector<DrawBatch>& batches, Fading fading) const;
  void fade_over(const std::vector<DrawBatch>& batches, BatchSender sender) const;
  void draw_relief_over(const std::vector<DrawBatch>& batches) const;
  void draw_highlight_over(const std::vector<DrawBatch>& batches) const;
  void draw_terms(const std::vector<DrawBatch>& batches) const;
  void draw_term(const std::vector<DrawBatch>& batches, const MappedTerm& mapped,
                 std::vector<DrawUnit> units, bool over) const;
  void multiply_over(const std::vector<DrawBatch>& batches, const DrawUnit& unit) const;

  const gl::Api& gl_;
  const gl::Capabilities& can_;
  MeshShading shading_;
  std::optional<gl::ErrorTrap> errors_;
  std::optional<bool> solid_;  ///< Once it has been asked.
  std::vector<int> hosts_units_;
  int free_units_ = 1;
  bool lit_ = false;
  bool in_terms_ = false;
  Relief relief_ = Relief::none;
  Highlight highlight_ = Highlight::separate;
  float headroom_ = 1;
};

}  // namespace ffnoise
