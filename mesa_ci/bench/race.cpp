#include "mesa_ci/bench/race.hpp"

#include <cmath>
#include <iostream>
#include <numeric>

#include "scenes/cpu_engine.hpp"
#include "scenes/difference.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

constexpr std::size_t warming_frames = 2;  ///< These make textures and compile, and are not timed.
constexpr std::size_t most_frames = 41;
constexpr std::size_t least_frames = 3;
constexpr double milliseconds_each = 2000;

/// Of the library, with its scene.
struct Runner {
  Runner(const Track& track, Scene shown, Profile profile)
      : context(*track.context),
        size(track.size),
        scene(std::move(shown)),
        painter(track.context->loader(), {profile}),
        engine(painter, size) {}

  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner() {
    painter.abandon();
  }  // Its context may not be current, and takes the textures with it.

  void frame(double seconds) {
    context.make_current();
    // The camera stands still, so only the materials are posed again.
    for (Posed& posed : shot.order) posed.material = at_time(posed.object.material, seconds);
    engine.paint(shot, shot.projection, size);
    painter.gl().Finish();
  }

  /// In levels rms against the definition, over the objects' pixels.
  double error() {
    context.make_current();
    const Texels seen = engine.draw(shot, shot.projection, size);
    const Texels truth = CpuEngine().draw(shot, shot.projection, size);
    const Rgba8 background = to_levels(to_glm(scene.background));
    Mask shown(seen.size());
    for (std::size_t i = 0; i < seen.size(); ++i)
      shown[i] = seen[i] != background && truth[i] != background;
    return difference(truth, seen, shown).rms;
  }

  gl::Context& context;
  glm::ivec2 size;
  Scene scene;
  Shot shot{scene, double(size.x) / size.y};
  Painter painter;
  GlEngine engine;
};

}  // namespace

void race(const std::string& work, const std::vector<Contestant>& contestants) {
  std::vector<std::vector<double>> times(contestants.size());
  const auto has_run_enough = [&](std::size_t i) {
    return times[i].size() >= least_frames &&
           std::accumulate(times[i].begin(), times[i].end(), 0.0) >= milliseconds_each;
  };
  // The first two are the pair that a target compares, so they stop together.
  for (std::size_t frame = 0;
       frame < warming_frames + most_frames && !has_run_enough(0) && !has_run_enough(1); ++frame) {
    for (std::size_t i = 0; i < contestants.size(); ++i) {
      if (i > 1 && has_run_enough(i)) continue;
      const double time = milliseconds_of(
          [&] { contestants[i].frame(static_cast<double>(frame) / frames_a_second); });
      if (frame >= warming_frames) times[i].push_back(time);
    }
  }
  const double memory = peak_mebibytes();
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    const double time = median(times[i]);
    std::cout << work << '\t' << contestants[i].name << '\t'
              << number_text(time, time < 1000 ? 3 : 5) << '\t'
              << number_text(time / median(times[0]), 3) << '\t'
              << number_text(contestants[i].items / time / 1000, 4) << '\t'
              << contestants[i].details() << '\t'
              << std::lround(contestants[i].mebibytes.value_or(memory)) << std::endl;
  }
}

Track::Track(const glm::ivec2& pixels) : size(pixels), context(gl::open_egl(size.x, size.y)) {}

Scene Track::scene(const std::string& mesh, const std::vector<std::string>& settings, bool lit) {
  Scene scene = load_scene({"/dev/null", settings, mesh});
  scene.lit = lit;
  return scene;
}

Contestant Track::library(const std::string& name, const Scene& scene, Profile profile) const {
  const auto runner = std::make_shared<Runner>(*this, scene, profile);
  return {name, pixels(), [runner](double seconds) { runner->frame(seconds); },
          [runner] {
            const double error = runner->error();
            return std::to_string(runner->engine.pass_count()) + "\t" + number_text(error, 3);
          }};
}

}  // namespace ffnoise::bench
