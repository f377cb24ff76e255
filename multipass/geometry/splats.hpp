// From sources to vertices: which source reaches which triangle, and what it draws there.
//
// The walk goes by triangles and visits only the cells beside each, so its cost follows the
// surface. A source is drawn in one of four ways, all of which give the same picture:
//
//   a small triangle   is drawn again whole, so its depth is equal to the first pass's
//   a large triangle   is marked in the stencil, and takes a patch as large as the kernel
//   a flat object      is marked already, and takes patches
//   ... seen head on   takes point sprites, except where their centres would be clipped
//
// With no stencil a large triangle is drawn whole for each source, inside a scissor box.
#pragma once

#include "legacy_gl/texture.hpp"
#include "multipass/geometry/surface.hpp"
#include "noise/scatter.hpp"

namespace ffnoise {

/// A triangle's plane as a source sees it: the offsets p with dot(normal, p) = distance.
struct Cut {
  glm::dvec3 across{1, 0, 0};
  glm::dvec3 up{0, 1, 0};
  glm::dvec3 normal{0, 0, 1};
  double distance = 0;

  /// The same plane after a linear map.
  [[nodiscard]] Cut mapped(const glm::dmat3& map) const;
  [[nodiscard]] Cut scaled(double factor) const { return {across, up, normal, distance * factor}; }
  /// Takes an offset to its place in the plane, in units of `radius`.
  [[nodiscard]] glm::dmat3 to_disc(double radius) const {
    return glm::transpose(glm::dmat3(across / radius, up / radius, glm::dvec3(0)));
  }
};

/// A kernel texture, laid on a plane.
struct Stamp {
  std::size_t kernel;
  double height;
  glm::dmat3 to_texture;  ///< From the offset, to -1 and 1 at the texture's outermost texels.
  double rim = 0;         ///< A cubic kernel need not be drawn where it is lower than this.
};

/// Draws a stamp for each source on each triangle that it reaches.
struct SplatDraw {
  Scatter scatter;
  glm::dmat4 to_lattice{1};
  std::vector<gl::TextureRecipe> kernels;
  std::function<void(const Source&, const Cut&, std::vector<Stamp>&)> stamp;
  bool round = true;       ///< Whether the kernels are 0 outside their unit disc.
  double sprite_size = 0;  ///< In pixels; 0 draws no sprites.
  /// Where a pixel is wider than this, in the material's units, the octave has faded.
  double faded_footprint = std::numeric_limits<double>::infinity();
  double stamps_a_source = 1;  ///< On average, over all of the scatter's.

  /// The same draw, of the sources that pass a test. About one in `parts` does.
  [[nodiscard]] SplatDraw only(int parts, const SourceTest& takes) const {
    SplatDraw some = *this;
    some.scatter = scatter.only(takes);
    some.stamps_a_source /= parts;
    return some;
  }
};

struct SplatVertex {
  glm::vec3 position;
  glm::vec3 texcoord;
  glm::vec4 color;
};

class SplatTarget {
 public:
  enum class Shape { triangles, patches, sprites };

  virtual ~SplatTarget() = default;
  [[nodiscard]] virtual bool has_stencil() const = 0;
  virtual void draw(Shape shape, std::size_t kernel, const std::vector<SplatVertex>& vertices) = 0;
  /// Limits the patches drawn by `work` to the visible pixels of one of the surface's triangles.
  virtual void within(const Polygon& triangle, const std::function<void()>& work) = 0;
  virtual void within(const Rect& scissor, const std::function<void()>& work) = 0;
};

void draw_splats(const SplatDraw& draw, const Surface& surface, SplatTarget& target);

/// Whether a triangle, in the lattice, is small enough to be drawn again for each source.
bool is_drawn_whole(const Scatter& scatter, const Polygon& triangle);
/// About how many reach a piece in the lattice; or a point, if it is empty.
double count_sources(const Scatter& scatter, const Polygon& piece);

/// Pixels across a cell, if the surface is flat and shows 2D noise with its circles round. Else 0.
double pixels_per_cell(const Surface& surface, const glm::dmat4& to_lattice);

}  // namespace ffnoise
