// Draws materials in the caller's OpenGL context. Includes no GL header; see docs/library.md.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "ffnoise/error.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

/// A ceiling on the GL that may be used.
enum class Profile {
  automatic,  ///< Whatever this driver gets right.
  imaging,    ///< OpenGL 1.2 with a native ARB_imaging.
  gl12,       ///< Core OpenGL 1.2, and blend equations where they are offered.
  gl13,       ///< Multitexture, combiners and point sprites too.
  gl11,       ///< Core OpenGL 1.1.
  es11,       ///< OpenGL ES 1.1, in a context of that kind.
  paper,      ///< As `imaging`. Where the driver has no ARB_imaging, a shim supplies it.
};

/// What a program may keep a renderer from using, whatever the profile allows.
enum class GlFeature {
  texture_3d,
  imaging,
  pixel_maps,
  blend_subtract,
  blend_minmax,
  multitexture,
  combiners,
  point_sprites,
  framebuffer_objects,
};

/// Finds a GL function by name: eglGetProcAddress, for one. If it finds no core function, those
/// come from the GL library that the program links.
using GlFunction = void (*)();
using GlLoader = std::function<GlFunction(const char*)>;

/// How vertices make triangles, as GL's modes of these names have it.
enum class Primitive { triangles, triangle_strip, triangle_fan, quads, quad_strip };

/// The caller's triangles, in ordinary memory. They are read during `draw` only.
struct Triangles {
  const float* positions = nullptr;  ///< x, y, z for each vertex.
  const float* normals = nullptr;    ///< x, y, z for each vertex. Without them nothing is lit.
  std::size_t vertex_count = 0;
  /// Of the corners, here or in `short_indices`. With neither, the vertices are in order.
  const std::uint32_t* indices = nullptr;
  std::size_t index_count = 0;
  const std::uint16_t* short_indices = nullptr;
  /// Where each vertex lies in the material, if not at its position: the rest pose of a mesh that
  /// bends.
  const float* coordinates = nullptr;
  /// Bytes from one vertex to the next; 0 for three packed floats.
  std::size_t position_stride = 0, normal_stride = 0, coordinate_stride = 0;
  Primitive primitive = Primitive::triangles;
  /// u and v for each vertex, for Projection::uv. v runs up a picture.
  const float* uvs = nullptr;
  std::size_t uv_stride = 0;  ///< In bytes; 0 for two packed floats.
};

/// A box round a shape. It need not be tight.
struct Bounds {
  Vec3 low, high;
};

/// The triangles that a callback drew.
struct CapturedShape {
  std::vector<std::array<float, 6>> vertices;  ///< A position, then a normal.
  std::vector<std::uint32_t> indices;

  /// They point into this.
  [[nodiscard]] Triangles triangles() const {
    if (indices.empty()) return {};
    Triangles all{vertices[0].data(), &vertices[0][3], vertices.size(), indices.data(),
                  indices.size()};
    all.position_stride = all.normal_stride = sizeof vertices[0];
    return all;
  }
};

struct Atlas;
class BakedMesh;
struct BakeOptions;
class CachedMesh;
struct CacheOptions;

/// Belongs to one context, which must be current for every call and for the destructor.
/// Renderers share nothing, so each thread may have its own.
class FFNOISE_API Renderer {
 public:
  /// Tests the driver in a few pixels, which it puts back; or, if there are none yet, at a draw.
  /// Throws Error if the driver cannot serve the profile.
  explicit Renderer(const GlLoader& loader, Profile profile = Profile::automatic);
  /// The same for a loader of another type, such as SDL's, GLX's or WGL's.
  template <class Loader, std::enable_if_t<!std::is_convertible_v<Loader, GlLoader> &&
                                               (std::is_invocable_v<Loader, const char*> ||
                                                std::is_invocable_v<Loader, const unsigned char*>),
                                           int> = 0>
  explicit Renderer(Loader loader, Profile profile = Profile::automatic)
      : Renderer(adapted(loader), profile) {}
  Renderer(Renderer&& other) noexcept;
  Renderer& operator=(Renderer&& other) noexcept;
  ~Renderer();

  /// Draws under the current matrices, viewport, scissor box and depth buffer, and under the
  /// current lights and fog if those are on. All GL state is as it was afterwards.
  /// Throws InputError for a bad material or mesh, and Error for one that the driver cannot draw.
  void draw(const Material& material, const Triangles& triangles);

  /// The same for whatever polygons `shape` draws: by glBegin, display lists, GLU, GLUT or buffer
  /// objects. It is called twice or more. Not on ES; docs/shapes.md has the rules.
  void draw_shape(const Material& material, const Bounds& bounds,
                  const std::function<void()>& shape);
  /// The first half of that. A shape that does not change can be captured once, and then be drawn
  /// or baked as triangles.
  CapturedShape capture(const Bounds& bounds, const std::function<void()>& shape);

  /// Draws the material once, into textures that wrap these triangles; see baked_mesh.hpp. All GL
  /// state and all pixels are as they were afterwards. Throws as `draw` does.
  BakedMesh bake(const Material& material, const Triangles& triangles);
  BakedMesh bake(const Material& material, const Triangles& triangles, const BakeOptions& options);
  /// Makes the textures of an atlas that was baked elsewhere: on another thread, or in an earlier
  /// run. Throws InputError if it is unsound.
  BakedMesh upload(Atlas atlas);

  /// Copies both, to be drawn from tiles; see cached_mesh.hpp. Throws as `bake` does.
  CachedMesh cache(const Material& material, const Triangles& triangles);
  CachedMesh cache(const Material& material, const Triangles& triangles,
                   const CacheOptions& options);
  /// Once a frame, before the clear. It makes up to so many of the texels that the last frame's
  /// cached meshes asked for, the most needed first, and says whether none is left to make. All GL
  /// state and all pixels are as they were afterwards.
  bool refresh(std::size_t texels);
  /// The most bytes of textures for all cached meshes, and for making their tiles; 8 MiB at the
  /// start. With too few, the picture gets softer.
  void limit_surface_cache(std::size_t bytes);

  /// How the last draw, capture, bake, upload, cache or refresh fell short, in one line; or empty.
  [[nodiscard]] const std::string& warning() const;

  /// The host is the calling program.
  /// With true, `draw` acts as a plain textured mesh would under the stencil, depth and alpha
  /// tests, the masks, the colour, emission, blending, polygon mode, other units' textures and
  /// sRGB. With false, as at the start, it ignores those.
  void obey_host_state(bool obey);

  /// The one stencil bit that `draw` may change, and leaves clear. Unless this is called it is 0;
  /// or, while the host's state is obeyed, the top one until the host is seen to use the stencil.
  /// With -1 it does without the stencil, which is slower.
  void lend_stencil_bit(int bit);

  /// The most bytes of textures and framebuffers that are kept from one draw or bake to the next;
  /// 128 MiB at the start. A draw whose own textures do not fit is slow, and warns. Baked and
  /// cached meshes do not count.
  void limit_texture_cache(std::size_t bytes);

  /// From now on, draws and bakes do without it. It is for what a card gets right, but slowly.
  /// Call it before baking: a baked mesh keeps the way in which its bump was uploaded.
  void rule_out(GlFeature feature);

  /// Forgets the old context's textures with no GL call. The next `draw`, its own or a
  /// mesh's, starts afresh in the context that is current then.
  void context_lost();

 private:
  template <class Loader>
  static GlLoader adapted(Loader loader) {
    if constexpr (std::is_pointer_v<Loader>) {
      if (loader == nullptr) return {};
    }
    using Letter =
        std::conditional_t<std::is_invocable_v<Loader, const char*>, char, unsigned char>;
    return [loader](const char* name) {
      return reinterpret_cast<GlFunction>(loader(reinterpret_cast<const Letter*>(name)));
    };
  }

  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace ffnoise
