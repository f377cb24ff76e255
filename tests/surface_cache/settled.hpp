// A scene from a surface cache that has nothing left to make.
#pragma once

#include "scenes/cached_scene.hpp"
#include "tests/support/drawn.hpp"

namespace ffnoise::testing {

struct Settled {
  Pixels picture;
  std::string summary;
};

inline Settled settled(const Scene& scene, int side, const Setup& setup = {},
                       const CacheSettings& settings = {}) {
  Rig rig(setup, glm::ivec2(side));
  const CachedScene cached(rig.painter, Shot(scene, 1), settings);
  rig.engine.show(&cached);
  return {rig.draw(scene, {{side, side}, 1}), cached.summary()};
}

// The definition's picture with 16 samples in a pixel, and its pixels that are on no outline.
struct SampledDefinition {
  explicit SampledDefinition(Scene seen, int pixels = 96)
      : scene(std::move(seen)),
        side(pixels),
        picture(cpu_image(scene, {{side, side}, 4})),
        inner(inner_pixels(scene, {{side, side}, 1})) {}

  // It also fails if one flat colour would pass.
  void check(const std::string& name, const Limit& limit, const Setup& setup = {},
             const CacheSettings& settings = {}) const {
    BOOST_TEST_INFO_SCOPE(name);
    BOOST_CHECK_GT(contrast_of(picture, inner), 2 * limit.rms);
    check_picture("cached " + name, picture, settled(scene, side, setup, settings).picture, limit,
                  inner);
  }

  Scene scene;
  int side;
  Pixels picture;
  Mask inner;
};

inline void place_camera(Scene& scene, const Vec3& position, const Vec3& target, double near) {
  scene.camera = {};
  scene.camera.position = position;
  scene.camera.target = target;
  scene.camera.fov = 55;
  scene.camera.near_distance = near;
}

}  // namespace ffnoise::testing
