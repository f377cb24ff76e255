// A surface cache for the objects of a scene, in one context.
#pragma once

#include "scenes/textured_scene.hpp"
#include "surface_cache/surface_cache.hpp"

namespace ffnoise {

struct CacheSettings {
  std::size_t bytes = cache::default_limit;
  bool sixteen_bits = false;
  BakedBy by = BakedBy::automatic;
  PlanOptions plan{};
  bool prefers_sharpness = false;  ///< See SurfaceCache.
};

/// The texels that a moving picture is given in each frame.
inline constexpr std::size_t usual_budget = 65536;

/// Objects with the same mesh and material share their tiles.
class CachedScene final : public TexturedScene {
 public:
  CachedScene(const Painter& painter, const Shot& shot, const CacheSettings& settings);

  void limit(std::size_t bytes) { cache_.limit(bytes); }
  /// See Renderer::refresh.
  bool refresh(std::size_t texels) { return cache_.refresh(texels); }
  void draw(const Shot& shot, const Posed& posed) const override;
  [[nodiscard]] bool sharpen() const override;

  [[nodiscard]] std::size_t texture_count() const override { return cache_.tile_count(); }
  [[nodiscard]] std::string summary() const override;
  [[nodiscard]] std::string warning() const override;
  [[nodiscard]] std::string warning_of_a_poor_picture() const override;

  [[nodiscard]] const cache::SurfaceCache& cache() const { return cache_; }
  [[nodiscard]] cache::CachedSurface& surface_of(const Shot& shot, const Posed& posed) const {
    return *entries_[entry_of_[shot.number_of(posed)]].surface;
  }

 private:
  struct Entry {
    cache::CachedSurface* surface;
    std::shared_ptr<const Mesh> moved;  ///< As it was last drawn; see Posed.
  };

  mutable cache::SurfaceCache cache_;
  mutable std::vector<Entry> entries_;
  std::vector<std::size_t> entry_of_;  ///< For each of the scene's objects.
};

}  // namespace ffnoise
