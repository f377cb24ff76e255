// An atlas for each object of a scene, in one context.
#pragma once

#include "atlas/draw/atlas_textures.hpp"
#include "scenes/picture.hpp"
#include "scenes/textured_scene.hpp"

namespace ffnoise {

struct AtlasSettings {
  std::optional<int> side{};  ///< Of the whole atlas, which may be in several pages.
  BakedBy by = BakedBy::automatic;
  PlanOptions plan{};
  bool sixteen_bits = false;
};

/// Of an object at the shot's time and under its first light. Without a painter the CPU bakes it.
Atlas bake_object(const Shot& shot, const Posed& posed, const Triangles& triangles,
                  const AtlasSettings& settings, int page_limit, Painter* painter,
                  const Progress& progress = {});

class BakedScene final : public TexturedScene {
 public:
  BakedScene(Painter& painter, const Shot& shot, const AtlasSettings& settings,
             const Progress& progress = {});

  void draw(const Shot& shot, const Posed& posed) const override;
  [[nodiscard]] const Atlas& atlas_of(const Shot& shot, const Posed& posed) const;
  /// In the order of the scene's objects.
  [[nodiscard]] const std::vector<Atlas>& atlases() const { return atlases_; }
  [[nodiscard]] std::size_t texture_count() const override;
  [[nodiscard]] std::string summary() const override;
  [[nodiscard]] std::string warning_of_a_poor_picture() const override;

 private:
  std::vector<Atlas> atlases_;
  std::deque<AtlasTextures> textures_;
};

/// "1024 x 1024, 66% covered by 31 charts, drawn by GL in ..."
std::string summary_of(const Atlas& atlas);

}  // namespace ffnoise
