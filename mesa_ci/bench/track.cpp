#include "mesa_ci/bench/track.hpp"

#include "mesa_ci/measure/walker.hpp"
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

  void frame() {
    if (cached) cached->refresh(usual_budget);
    engine.paint(film.shot(), film.shot().projection, track.size);
    painter.gl().Finish();
  }

  /// At the end of the first second. The definition culls nothing, so nor does this.
  Texels picture() {
    for (int before = cached ? static_cast<int>(frames_a_second) : 0; before >= 0; --before) {
      film.wind_to(1 - before / frames_a_second);
      if (before == 0) painter.gl().Disable(gl::CULL_FACE);
      frame();
    }
    return gl::read_pixels(painter.gl(), {0, 0, track.size.x, track.size.y});
  }

  /// In levels rms against the definition, over the objects' pixels.
  double error() {
    const Texels seen = picture();
    const Shot& shot = film.shot();
    const Texels truth = CpuEngine().draw(shot, shot.projection, track.size);
    Mask shown(seen.size());
    for (std::size_t i = 0; i < seen.size(); ++i)
      shown[i] = seen[i] != background() && truth[i] != background();
    return difference(truth, seen, shown).rms;
  }

  /// Against the definition with 16 samples in a pixel, over the objects and their outlines.
  double psnr() {
    const Texels seen = picture();
    const auto empty = static_cast<double>(std::count(seen.begin(), seen.end(), background()));
    const double rms = measure::from_16_samples(film.shot(), track.size, seen).rms;
    return Difference{rms / std::sqrt(1 - empty / track.pixels())}.psnr();
  }

  [[nodiscard]] Rgba8 background() const { return to_levels(to_glm(film.shot().scene.background)); }

  const Track& track;
  Film film;
  Painter painter;
  GlEngine engine;
  std::optional<CachedScene> cached;
};

Contestant contestant_of(const std::string& name, const std::shared_ptr<Runner>& runner) {
  return {name,
          runner->track.pixels(),
          [runner](double /*seconds*/) { runner->frame(); },
          [runner] {
            const double error = runner->error();
            return std::to_string(runner->engine.pass_count()) + "\t" + number_text(error, 3);
          },
          [runner](double seconds) { runner->film.wind_to(seconds); },
          std::nullopt,
          [runner] { return runner->psnr(); }};
}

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
  return contestant_of(name, std::make_shared<Runner>(*this, scene, profile));
}

Contestant Track::cached(const Scene& scene) const {
  const auto runner = std::make_shared<Runner>(*this, scene, Profile::automatic);
  runner->engine.show(
      &runner->cached.emplace(runner->painter, runner->film.shot(), CacheSettings{}));
  return contestant_of("cached", runner);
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
