#include "apps/drawing.hpp"
#include "apps/progress.hpp"
#include "apps/warning.hpp"
#include "scenes/files/json.hpp"
#include "scenes/timing.hpp"

namespace ffnoise {

void bench(const Arguments& given, std::ostream& out) {
  Drawing drawing(given);
  const Arguments& arguments = drawing.arguments;
  Scene& scene = drawing.scene;
  const glm::ivec2& size = arguments.size.pixels;
  Offscreen offscreen(arguments, size);
  if (offscreen.engine.largest_tile() != size)
    throw InputError("--size is beyond the driver's viewport; make it smaller");
  ProgressLine progress;
  const int frames = arguments.frames.value_or(30);
  // The first frame also makes the textures, or bakes, and is told apart.
  std::vector<double> times;
  std::optional<BakedScene> baked;
  std::optional<CachedScene> cached;
  const TexturedScene* textured = nullptr;
  for (int frame = 0; frame <= frames; ++frame) {
    scene.time = arguments.time + frame / frames_a_second;
    // A live frame pays for moving its vertices. A textured one has them moved already.
    std::optional<Shot> made;
    if (textured != nullptr) made.emplace(scene, arguments.size.aspect());
    times.push_back(milliseconds_of([&] {
      const Shot& shot = made ? *made : made.emplace(scene, arguments.size.aspect());
      if (arguments.baked && !baked) {
        textured = &baked.emplace(offscreen.painter, shot, atlas_settings(arguments),
                                  [&](double /*done*/) { progress.update(0); });
      }
      if (cached) cached->refresh(budget_of(arguments));
      if (arguments.cached && !cached)
        textured = &cached.emplace(offscreen.painter, shot, cache_settings(arguments, size));
      offscreen.engine.show(textured);
      offscreen.engine.paint(shot, shot.projection, size);
      offscreen.painter.gl().Finish();
    }));
    progress.update(double(frame) / frames);
  }
  if (textured != nullptr) warn(textured->warning());
  const auto passes = static_cast<double>(offscreen.engine.pass_count());
  const double typical = median({times.begin() + 1, times.end()});
  const std::string renderer = gl::query_driver(offscreen.painter.gl()).renderer;
  if (arguments.json) {
    out << Json::object({{"renderer", Json::string(renderer)},
                         {"frames", Json::number(frames)},
                         {"baked", Json::boolean(arguments.baked)},
                         {"cached", Json::boolean(arguments.cached)},
                         {"passes", Json::number(passes)},
                         {"median_ms", Json::number(typical)},
                         {"first_ms", Json::number(times[0])},
                         {"peak_mib", Json::number(peak_mebibytes())}})
               .text()
        << '\n';
    return;
  }
  out << drawing.fallback << renderer << ", " << size.x << " x " << size.y << ", " << passes
      << " passes\n"
      << "median " << number_text(typical) << " ms a frame (" << number_text(1000 / typical)
      << " a second) over " << frames << " frames; the first took " << number_text(times[0])
      << " ms\n"
      << "peak memory " << number_text(peak_mebibytes()) << " MiB\n"
      << (textured != nullptr ? textured->summary() : "");
}

}  // namespace ffnoise
