// A material on a mesh, drawn from small textures that are made as the eye and the clock ask for
// them: tiles. See docs/caching.md.
#pragma once

#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

struct CacheOptions {
  /// Colours as dithered RGB565 or RGBA4444, in half the memory.
  bool sixteen_bits = false;
  /// With `automatic`, whichever of GL and the CPU is the faster and right.
  BakedBy by = BakedBy::automatic;
  /// As in BakeOptions.
  std::optional<Vec3> light{};
};

/// Belongs to the context of the renderer that made it, as a BakedMesh does.
class FFNOISE_API CachedMesh {
 public:
  CachedMesh(CachedMesh&& other) noexcept;
  CachedMesh& operator=(CachedMesh&& other) noexcept;
  ~CachedMesh();

  /// The material as it is that many seconds on, from the best tiles that there are. It makes none,
  /// and notes which it wanted for Renderer::refresh. The caller's state acts as on a baked mesh
  /// that keeps the later units, and is as it was afterwards. It cannot go into a display list.
  /// The triangles come in the order of their tiles, which shows where blended ones overlap. A
  /// later unit should leave alpha at 1, or else motion may go in steps.
  /// A large triangle is cut along its tiles, and a nearby lamp lights the new corners too.
  void draw(double seconds = 0) const;

  /// Takes new positions and normals for the same vertices, and keeps the tiles.
  void bend(const Triangles& moved);

 private:
  friend class Renderer;
  struct State;
  explicit CachedMesh(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace ffnoise
