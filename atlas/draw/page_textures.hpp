// The textures of one page of an atlas, or of one tile of a surface cache.
#pragma once

#include <list>

#include "atlas/draw/term_maps.hpp"
#include "materials/reflection.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

/// How all of a mesh's texels are kept.
struct TextureForm {
  bool translucent = false;
  bool bumped = false;
  bool by_dot3 = false;  ///< As it was at the upload. The self-tests may have run since.
  bool sixteen_bits = false;
  gl::Enum wrap = gl::REPEAT;
  TermMaps term_maps{};
  bool dithered = false;  ///< Whether the colours that it is given are ready for 16 bits.

  [[nodiscard]] bool has_slopes() const { return bumped && by_dot3; }
  /// Of the textures of a square page, with their mipmaps. Drivers pad RGB to four bytes.
  [[nodiscard]] std::size_t bytes(int side) const;
};

struct PageTextures {
  /// Uploads the page's texels, in a Workspace.
  PageTextures(const Painter& painter, const AtlasPage& page, const TextureForm& form);

  std::optional<gl::Texture> colors;
  std::optional<gl::Texture> bump;  ///< Its slopes; or with no dot3, the colours in relief.
  std::list<std::optional<gl::Texture>> term_maps;  ///< With no dot3 they are in relief too.
};

/// What a metal mirrors.
struct SphereMap {
  static constexpr std::size_t bytes = std::size_t{4} * reflection_side * reflection_side;

  /// Of lightings_of, in a Workspace.
  SphereMap(const Painter& painter, const std::vector<Lighting>& lightings);

  gl::Texture texture;
};

/// A texture whose red is s and whose green is t. It brings a direction to a combiner.
struct LightDirections {
  /// Along each side. A step changes the light by a level at a slope of 1/8.
  static constexpr int steps = 64;
  static constexpr std::size_t bytes = std::size_t{4} * steps * steps;

  /// In a Workspace.
  explicit LightDirections(const Painter& painter);

  gl::Texture texture;
};

}  // namespace ffnoise
