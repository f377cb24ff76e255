#include "mesa_ci/bench/race.hpp"

#include <cmath>
#include <iostream>

#include "scenes/cpu_engine.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

constexpr std::size_t most_frames = 41;
constexpr std::size_t least_frames = 3;
constexpr double race_milliseconds = 2500;

/// Of the library, with its scene.
struct Runner {
  Runner(const Track& track, Scene shown, Profile profile)
      : size(track.size),
        scene(std::move(shown)),
        painter(track.context->loader(), {profile}),
        engine(painter, size) {}

  void frame(double seconds) {
    // The camera stands still, so only the materials are posed again.
    for (Posed& posed : shot.order) posed.material = at_time(posed.object.material, seconds);
    engine.paint(shot, shot.projection, size);
    painter.gl().Finish();
  }

  /// In levels rms against the definition, over the objects' pixels.
  double error() {
    const Texels seen = engine.draw(shot, shot.projection, size);
    const Texels truth = CpuEngine().draw(shot, shot.projection, size);
    const Rgba8 background = to_levels(to_glm(scene.background));
    double squares = 0;
    double count = 0;
    for (std::size_t i = 0; i < seen.size(); ++i) {
      if (seen[i] == background || truth[i] == background) continue;
      const glm::dvec3 difference = glm::dvec3(seen[i]) - glm::dvec3(truth[i]);
      squares += glm::dot(difference, difference) / 3;
      ++count;
    }
    return std::sqrt(squares / count);
  }

  glm::ivec2 size;
  Scene scene;
  Shot shot{scene, double(size.x) / size.y};
  Painter painter;
  GlEngine engine;
};

}  // namespace

void race(const std::string& work, double items, const std::vector<Contestant>& contestants) {
  std::vector<std::vector<double>> times(contestants.size());
  for (const Contestant& contestant : contestants) {
    for (const double seconds : {0.0, 0.04}) contestant.frame(seconds);
  }
  double spent = 0;
  for (std::size_t frame = 0;
       frame < most_frames && (frame < least_frames || spent < race_milliseconds); ++frame) {
    for (std::size_t i = 0; i < contestants.size(); ++i) {
      spent += times[i].emplace_back(
          milliseconds_of([&] { contestants[i].frame(static_cast<double>(frame + 2) / 25); }));
    }
  }
  const double memory = peak_mebibytes();
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    const double time = median(times[i]);
    std::cout << work << '\t' << contestants[i].name << '\t'
              << number_text(time, time < 1000 ? 3 : 5) << '\t'
              << number_text(time / median(times[0]), 3) << '\t'
              << number_text(items / time / 1000, 4) << '\t' << contestants[i].details() << '\t'
              << std::lround(memory) << std::endl;
  }
}

Track::Track(const glm::ivec2& pixels) : size(pixels), context(gl::open_egl(size.x, size.y)) {}

Scene Track::scene(const std::string& source, const std::string& mesh,
                   const std::vector<std::string>& settings, bool lit) {
  Scene scene = load_scene({source.empty() ? "/dev/null" : source, settings, mesh});
  scene.lit = lit;
  return scene;
}

Contestant Track::library(const std::string& name, const Scene& scene, Profile profile) const {
  const auto runner = std::make_shared<Runner>(*this, scene, profile);
  return {name, [runner](double seconds) { runner->frame(seconds); },
          [runner] {
            const double error = runner->error();
            std::size_t passes = 0;
            for (const Plan& plan : runner->engine.plans()) passes += plan.passes.size();
            return std::to_string(passes) + "\t" + number_text(error, 3);
          }};
}

}  // namespace ffnoise::bench
