#include "mesa_ci/bench/track.hpp"

#include "scenes/cpu_engine.hpp"
#include "scenes/difference.hpp"
#include "scenes/files/scene_file.hpp"

namespace ffnoise::bench {
namespace {

/// Once round in a comparison of 41 frames.
constexpr double degrees_a_second = 215;

/// Of the library, with its scene.
struct Runner {
  Runner(const Track& on, Scene shown, Profile profile)
      : track(on),
        film(on, std::move(shown)),
        painter(on.context->loader(), {profile}),
        engine(painter, on.size) {}

  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  /// Its context may not be current, and takes the textures with it.
  ~Runner() { painter.abandon(); }

  /// In levels rms against the definition, over the objects' pixels. The definition culls nothing.
  double error() {
    film.wind_to(1);
    const Shot& shot = film.shot();
    painter.gl().Disable(gl::CULL_FACE);
    const Texels seen = engine.draw(shot, shot.projection, track.size);
    const Texels truth = CpuEngine().draw(shot, shot.projection, track.size);
    const Rgba8 background = to_levels(to_glm(shot.scene.background));
    Mask shown(seen.size());
    for (std::size_t i = 0; i < seen.size(); ++i)
      shown[i] = seen[i] != background && truth[i] != background;
    return difference(truth, seen, shown).rms;
  }

  const Track& track;
  Film film;
  Painter painter;
  GlEngine engine;
};

}  // namespace

Film::Film(const Track& track, Scene scene) : track_(track), scene_(std::move(scene)) {
  wind_to(0);
}

void Film::wind_to(double seconds) {
  track_.context->make_current();
  const bool orbiting = track_.filming == Filming::orbiting;
  gl::Api(track_.context->loader()).set_enabled(gl::CULL_FACE, orbiting);
  scene_.time = seconds;
  if (orbiting) scene_.camera.orbit.yaw = degrees_a_second * seconds;
  shot_.emplace(scene_, double(track_.size.x) / track_.size.y);
}

Track::Track(const glm::ivec2& pixels, Filming kind)
    : size(pixels), filming(kind), context(gl::open_egl(size.x, size.y)) {}

Scene Track::scene(const std::string& mesh, const std::vector<std::string>& settings, bool lit) {
  Scene scene = load_scene({"/dev/null", settings, mesh});
  scene.lit = lit;
  return scene;
}

Scene Track::sparse(const std::string& mesh, int dimensions, int scale, int sources) {
  return scene(
      mesh,
      {"noise.basis=sparse", "noise.octaves=1", "noise.dimensions=" + std::to_string(dimensions),
       "noise.frequency=" + std::to_string(scale), "noise.sources=" + std::to_string(sources)});
}

Contestant Track::library(const std::string& name, const Scene& scene, Profile profile) const {
  const auto runner = std::make_shared<Runner>(*this, scene, profile);
  return {name, pixels(),
          [runner](double /*seconds*/) {
            const Shot& shot = runner->film.shot();
            runner->engine.paint(shot, shot.projection, runner->track.size);
            runner->painter.gl().Finish();
          },
          [runner] {
            const double error = runner->error();
            return std::to_string(runner->engine.pass_count()) + "\t" + number_text(error, 3);
          },
          [runner](double seconds) { runner->film.wind_to(seconds); }};
}

double Track::error_of_field(Scene scene) const {
  scene.lit = false;
  for (Object& object : scene.objects) object.material.colormap.clear();
  return Runner(*this, scene, Profile::automatic).error();
}

Contestant Track::baked(const Scene& scene, Painter& painter, const BakedScene& atlases) const {
  const auto film = std::make_shared<Film>(*this, scene);
  Contestant contestant{"baked", pixels(),
                        [film, &painter, &atlases, size = size](double /*seconds*/) {
                          GlEngine engine(painter, size);
                          engine.show(&atlases);
                          engine.paint(film->shot(), film->shot().projection, size);
                          painter.gl().Finish();
                        }};
  contestant.prepare = [film](double seconds) { film->wind_to(seconds); };
  return contestant;
}

}  // namespace ffnoise::bench
