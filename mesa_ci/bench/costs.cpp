#include "mesa_ci/bench/costs.hpp"

#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/bench/track.hpp"
#include "mesa_ci/measure/sweep.hpp"
#include "mesa_ci/shims/counting.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

using measure::SweptView;

/// After the first.
constexpr std::size_t swept_frames = 7;
constexpr int counted_frames = 11;

/// The one that is farthest up against its target.
struct WorstView {
  double ratio = 0;
  std::string name;

  void add(const SweptView& view, double times) {
    if (times <= ratio) return;
    ratio = times;
    name = view.name() + (times > view.target() ? ", missed" : "");
  }
};

void print_sweep_of(const std::string& name, Scene scene) {
  const std::vector<SweptView> views = measure::swept_views();
  const Track usual_track(glm::ivec2(views[0].side), Filming::orbiting);
  const Contestant usual = usual_track.library("usual", scene);
  std::vector<double> usual_times;
  WorstView whole;
  WorstView close;
  double slowest_first = 0;
  for (auto view = views.begin() + 1; view != views.end(); ++view) {
    const Track track(glm::ivec2(view->side), Filming::orbiting);
    scene.camera.orbit.zoom = view->zoom;
    const std::vector<Timing> times =
        time_in_turn({usual, track.library("other", scene)}, swept_frames);
    (view->zoom > 1 ? close : whole).add(*view, times[1].median / view->area() / times[0].median);
    usual_times.push_back(times[0].median);
    slowest_first = std::max(slowest_first, times[1].first);
  }
  print_row({"`" + name + "`", time_text(median(usual_times)), fixed(whole.ratio, 1), whole.name,
             fixed(close.ratio, 1), close.name, time_text(slowest_first)});
}

struct CardFrame {
  Cost sent;
  double own_ms;
  bool warns;
};

CardFrame frame_on(Profile card, const Scene& scene) {
  const glm::ivec2 size(picture_side);
  const std::unique_ptr<gl::Context> context =
      gl::open_egl(size.x, size.y, {}, card == Profile::es11);
  shims::Counting counting(context->loader());
  gl::Request request{card};
  request.card = true;
  Painter painter(counting.loader(), request);
  GlEngine engine(painter, size);
  Scene moving = scene;
  std::vector<double> times;
  Cost sent;
  for (int frame = 0; frame <= counted_frames; ++frame) {
    moving.time = frame / frames_a_second;
    const Shot shot(moving, 1);
    sent = counting.count(shims::Counting::Driver::idle, [&] {
      times.push_back(milliseconds_of([&] { engine.paint(shot, shot.projection, size); }));
    });
  }
  return {sent, median(times), !engine.plans()[0].warning.empty()};
}

}  // namespace

void table_of_the_sweep(const std::string& mesh) {
  print_head({"Preset", "Usual, ms", "Slowest view", "At", "Slowest close view", "At",
              "Slowest first, ms"});
  for (const auto& [name, scene] : measure::plain_presets(mesh)) print_sweep_of(name, scene);
}

void table_of_cards(const std::string& mesh) {
  print_head({"Preset", "Triangles", "Draws", "MiB held", "Own time, ms"});
  for (const auto& [name, scene] : measure::plain_presets(mesh)) {
    const auto triangles = static_cast<double>(scene.objects[0].mesh.indices.size()) / 3;
    std::vector<std::string> row{"`" + name + "`", "", "", "", ""};
    for (const Profile card : measure::cards) {
      const CardFrame frame = frame_on(card, scene);
      const std::string between = row[1].empty() ? "" : " / ";
      row[1] +=
          between + fixed(frame.sent.triangles / triangles, 0) + (frame.warns ? " (warns)" : "");
      row[2] += between + fixed(frame.sent.draws, 0);
      row[3] += between + fixed(frame.sent.held / (1U << 20U), 1);
      row[4] += between + fixed(frame.own_ms, 1);
    }
    print_row(row);
  }
}

}  // namespace ffnoise::bench
