// What the subcommands that draw have in common.
#pragma once

#include "apps/commands.hpp"
#include "apps/inputs.hpp"
#include "scenes/cached_scene.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise {

std::unique_ptr<gl::Context> open_context(const Arguments& arguments, const glm::ivec2& least);

/// The off-screen context that the arguments ask for, ready to draw.
struct Offscreen {
  Offscreen(const Arguments& arguments, const glm::ivec2& surface, gl::Observer observer = {});

  std::unique_ptr<gl::Context> context;
  Painter painter;
  GlEngine engine;
};

/// Under ES 1.1 the way to the eye is the same at every vertex.
inline bool has_local_viewer(Profile profile) { return profile != Profile::es11; }

/// The scene, with --mesh, --set, --time and --unlit applied. Its files are added to `inputs`.
Scene scene_of(const Arguments& arguments, Inputs* inputs = nullptr);

/// That scene, and how it is to be drawn: from the cache, if a live draw cannot be had.
struct Drawing {
  explicit Drawing(Arguments given, Inputs* inputs = nullptr);

  Arguments arguments;
  Scene scene;
  std::string fallback;  ///< A line that says why --cached was turned on; or nothing.
};

/// Why `bake` takes the CPU where no engine was asked for; or nothing.
std::string reason_for_the_cpu(const Arguments& arguments, const Material& material);

AtlasSettings atlas_settings(const Arguments& arguments);
/// For a picture of this size. Unless it is given, the limit grows with the pixels from 640 x 480.
CacheSettings cache_settings(const Arguments& arguments, const glm::ivec2& size);
/// The same for a picture that is to be sharp, however many surfaces lie behind each other.
CacheSettings cache_settings_for_a_still(const Arguments& arguments, const glm::ivec2& size);
std::size_t budget_of(const Arguments& arguments);

/// Writes pictures by the engine and at the size that the arguments name, all with one context.
class Studio {
 public:
  explicit Studio(const Arguments& arguments) : arguments_(arguments) {}

  void write(const Scene& scene, const std::string& path, const Progress& progress);

  /// With --baked or --cached: what the last picture was drawn from.
  std::string summary;

 private:
  /// Null for a live draw.
  std::unique_ptr<TexturedScene> textured(const Scene& scene, const Progress& progress);
  void warn_once(const std::string& warning);

  const Arguments& arguments_;
  std::optional<Offscreen> offscreen_;
  std::set<std::string> warned_;
};

/// The frames share one loop, or if there is none, come 25 to a second.
double time_of_frame(const Arguments& arguments, int frame, double loop);

}  // namespace ffnoise
