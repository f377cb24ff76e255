// A material drawn once into textures that wrap one mesh: an atlas. See docs/baking.md.
#pragma once

#include <string>

#include "ffnoise/renderer.hpp"

namespace ffnoise {

/// What works out the texels.
enum class BakedBy {
  automatic,   ///< GL, unless it would do badly. A result never says this.
  gl,          ///< The passes of a live draw.
  definition,  ///< The CPU, in double precision.
};

struct BakeOptions {
  /// The least texels along one of the mesh's units. With 0 there are 700 along the diagonal of
  /// the mesh's box, as far as 2048 x 2048 texels allow.
  double density = 0;
  /// A ceiling on the pages with their mipmaps, as GL keeps them, unless 0. It comes before
  /// the density; given alone, it is used up.
  std::size_t most_bytes = 0;
  /// The most texels along a page's side: a power of two from 16. The driver's limit may be lower.
  int largest_page = 2048;
  BakedBy by = BakedBy::automatic;
  /// The way to the light, in the mesh's space, for a bump that cannot follow one. By default it
  /// is GL's first light, or else along z.
  std::optional<Vec3> light{};
  /// Told the share that is done, from 0 to 1, on the thread that bakes. If it returns false the
  /// bake throws Cancelled. During Renderer::bake it must make no GL call.
  std::function<bool(double done)> progress{};
  /// Colours take two bytes a texel in GL and in `atlas_bytes`: RGB565, or RGBA4444 if there is
  /// alpha. They are dithered.
  bool sixteen_bits = false;
};

struct BakedVertex {
  std::array<float, 3> position;
  std::array<float, 3> normal;  ///< Zero if the mesh has none.
  std::array<float, 2> uv;
  /// The unit vector along the surface in which u grows; then 1 or -1, which times
  /// cross(normal, tangent) is that of v. Zero unless there are normals and a bump.
  std::array<float, 4> tangent;
};

/// A new vertex is this weighted sum of the caller's. The first weight is 1 unless a triangle was
/// too large for a page, and had to be cut. With a displacement, the sum is of the displaced
/// vertices.
struct VertexSource {
  std::array<std::uint32_t, 3> vertices;
  std::array<float, 3> weights;
};

/// A texture at each size down to 1 x 1: four bytes a texel, red first, in rows from v = 0.
using Mipmaps = std::vector<std::vector<std::uint8_t>>;

/// One texture, and the triangles that it covers.
struct AtlasPage {
  int width = 0, height = 0;  ///< Powers of two.
  Mipmaps colors;             ///< Alpha is not multiplied in.
  /// Empty with no bump. Red, green and blue are a tangent-space normal, with green along v.
  /// Alpha is half of the factor by which the bump changes the one light of BakeOptions.
  Mipmaps normals;
  std::vector<BakedVertex> vertices;
  std::vector<VertexSource> sources;   ///< One for each vertex.
  std::vector<std::uint32_t> indices;  ///< Three for each triangle, wound as the caller's was.
  /// Empty unless the atlas has `layer_lightings`. Each channel is the share of one of those, and
  /// `lighting` has the rest.
  Mipmaps lighting_shares{};
  /// The caller's `uvs` at each vertex, for a lightmap; or none.
  std::vector<std::array<float, 2>> own_uvs{};
};

struct Atlas {
  std::vector<AtlasPage> pages;
  Lighting lighting;
  bool translucent = false;
  bool has_normals = false;  ///< Without them nothing is lit.
  double density = 0;        ///< Texels along one of the mesh's units.
  double coverage = 0;       ///< The share of the pages that triangles cover.
  int charts = 0;            ///< The flat pieces into which the surface was cut.
  BakedBy by = BakedBy::definition;
  std::string note;  ///< One line: how the texels were made, and if not by GL, why.
  std::vector<Lighting> layer_lightings{};  ///< Of the layers that have `own_lighting`.
  bool sixteen_bits = false;                ///< Its colours hold only the levels that 16 bits can.
  bool displaced = false;                   ///< Its material has moved its vertices.
};

/// By the CPU, with no context. Throws InputError for a bad material, mesh or option.
FFNOISE_API Atlas bake_atlas(const Material& material, const Triangles& triangles,
                             const BakeOptions& options = {});

/// For a file. The bytes are the same on any processor, and every later release reads them. Throws
/// InputError if the atlas has been changed into one that could not be drawn.
FFNOISE_API std::vector<std::uint8_t> atlas_bytes(const Atlas& atlas);
/// Throws InputError if they are cut, damaged, or of a later version. It needs no context.
FFNOISE_API Atlas read_atlas(const void* bytes, std::size_t size);

/// An atlas in the context of the renderer that baked or uploaded it, which it may outlive. That
/// context must be current for `draw` and for the destructor, unless the renderer was told that it
/// is lost.
class FFNOISE_API BakedMesh {
 public:
  BakedMesh(BakedMesh&& other) noexcept;
  BakedMesh& operator=(BakedMesh&& other) noexcept;
  ~BakedMesh();

  /// One textured draw for each page, under all of the caller's state but its textures, its arrays
  /// and the reflectances of glMaterial. That state is as it was afterwards. A metal, or a layer's
  /// own lighting, takes several draws; see docs/lighting.md.
  void draw() const;

  /// With true, the textures that the caller has on units after the first act on the mesh, as a
  /// lightmap does. They get the `uvs` that were baked, unless texgen is on. It is false at first.
  /// A display list then has only the first unit, and so leaves out a bump that needs a second.
  void keep_later_units(bool keep);

  /// Takes new positions and normals for the vertices that were baked. The rest is not read.
  /// An uploaded atlas that is `displaced` no longer knows how, and throws InputError.
  void bend(const Triangles& moved);

  /// Empties each mipmap of `atlas()`, so that only GL has the texels. It cannot then be saved, nor
  /// be drawn again once its context is lost.
  void release_texels();

  [[nodiscard]] const Atlas& atlas() const;

 private:
  friend class Renderer;
  struct State;
  explicit BakedMesh(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace ffnoise
