// A context, a moving scene in it, and the library as a contestant.
#pragma once

#include "mesa_ci/bench/comparison.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise::bench {

/// Of the pictures of meshes, in pixels.
inline constexpr int picture_side = 512;

/// What moves, beside the noise.
enum class Filming {
  still,
  orbiting,  ///< The camera goes round, and back faces are culled: as a program draws a mesh.
};

class Track {
 public:
  explicit Track(const glm::ivec2& pixels, Filming kind = Filming::still);

  /// The default material, changed by `settings`, which are as for --set.
  static Scene scene(const std::string& mesh, const std::vector<std::string>& settings,
                     bool lit = false);
  /// One octave of sparse noise, unlit, with `scale` cells in a unit.
  static Scene sparse(const std::string& mesh, int dimensions, int scale, int sources = 30);
  [[nodiscard]] double pixels() const { return double(size.x) * size.y; }
  [[nodiscard]] Contestant library(const std::string& name, const Scene& scene,
                                   Profile profile = Profile::automatic) const;
  /// From a surface cache, with a refresh of the usual budget in each frame.
  [[nodiscard]] Contestant cached(const Scene& scene) const;
  /// Of the field under `auto`, unlit and grey, in levels rms.
  [[nodiscard]] double error_of_field(Scene scene) const;
  /// With atlases of the same scene, which must outlive the contestant, as must their painter.
  [[nodiscard]] Contestant baked(const Scene& scene, Painter& painter,
                                 const BakedScene& atlases) const;

  glm::ivec2 size;
  Filming filming;
  std::unique_ptr<gl::Context> context;
};

/// A scene's shot at each moment.
class Film {
 public:
  Film(const Track& track, Scene scene);
  Film(const Film&) = delete;
  Film& operator=(const Film&) = delete;

  /// Also makes the track's context current.
  void wind_to(double seconds);
  [[nodiscard]] const Shot& shot() const { return shot_.value(); }

 private:
  const Track& track_;
  Scene scene_;
  std::optional<Shot> shot_;
};

}  // namespace ffnoise::bench
