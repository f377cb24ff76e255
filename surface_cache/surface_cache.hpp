// The tiles of all of one context's cached meshes, within one limit of memory.
//
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", promise detail down to the pixel in
// almost no memory. As in Quake's surface cache, the material is worked out only for what is in
// view, only as finely as it is seen, and then kept for as long as there is room.
#pragma once

#include <algorithm>
#include <list>

#include "surface_cache/allotment.hpp"
#include "surface_cache/frame_batches.hpp"

namespace ffnoise::cache {

inline constexpr std::size_t default_limit = std::size_t{8} << 20U;

class SurfaceCache {
 public:
  SurfaceCache() = default;
  SurfaceCache(const SurfaceCache&) = delete;
  SurfaceCache& operator=(const SurfaceCache&) = delete;

  /// Comes before all that makes GL calls. The painter must last until `lose_context`.
  void enter_context(const Painter& painter);
  /// Forgets all textures. The painter has been abandoned.
  void lose_context();
  /// After the painter's capabilities have changed.
  void follow_capabilities() { filler_.release(false); }

  /// Paints its base. See CachedSurface for the arguments.
  CachedSurface& add(const Triangles& triangles, PaintJob job, bool sixteen_bits);
  void remove(const CachedSurface& surface);

  /// As the members of Renderer and CachedMesh. `draw` returns how it fell short, if it did.
  void limit(std::size_t bytes);
  bool refresh(std::size_t texels);
  std::string draw(CachedSurface& surface, double seconds);

  /// Makes texels a step narrower, as far as the limit allows. It comes before any mesh is added.
  void prefer_sharpness() { softness_.least = -1; }

  /// How the tiles fall short of what was asked for, or nothing.
  [[nodiscard]] std::string warning() const;
  /// Of the textures, and what is reserved for scratch.
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t tile_count() const;
  /// "12 tiles in 0.25 MiB"
  [[nodiscard]] std::string summary() const;

 private:
  template <class Function>
  [[nodiscard]] bool any_surface(const Function& test) const {
    return std::any_of(surfaces_.begin(), surfaces_.end(), test);
  }
  [[nodiscard]] std::size_t fixed_bytes() const;
  void upload_base(CachedSurface& surface);
  void start_frame();
  void release_idle_scratch();
  /// For so many bytes more, as far as it can. It may be told to spare what this frame wishes for.
  void make_room(std::size_t needed, bool spares_wishes);
  /// The most needed first. It sets the softness for a budget of so many texels a frame.
  std::vector<Order> missing_key_frames(std::size_t texels);
  /// Says whether one of them is rougher than it was taken to be.
  bool make(std::vector<Order> orders);

  const Painter* painter_ = nullptr;
  std::list<CachedSurface> surfaces_;
  Filler filler_;
  FrameBatches batches_;
  std::optional<LightDirections> directions_;
  std::size_t limit_ = default_limit;
  std::uint64_t frame_ = 1;       ///< It goes up each time that a refresh lists its wishes.
  std::uint64_t last_drawn_ = 0;  ///< What it was when the last frame was drawn.
  std::size_t saved_texels_ = 0;
  Softness softness_;
};

}  // namespace ffnoise::cache
