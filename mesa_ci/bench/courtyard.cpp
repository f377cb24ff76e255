#include "mesa_ci/bench/courtyard.hpp"

#include <malloc.h>

#include "materials/layers.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/measure/sweep.hpp"
#include "mesa_ci/measure/walker.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

using measure::Walker;
using Sending = shims::Counting::Driver;

constexpr glm::ivec2 handheld_screen{640, 480};
/// In metres and degrees a second, which take it once round in so many frames.
constexpr double walking_speed = 1.5;
constexpr double turning_speed = 15;
constexpr int frames_round = 720;
constexpr double mebibyte = 1U << 20U;

Scene courtyard() { return load_scene({"courtyard", {}, {}}); }

double mebibytes_in(const Walker& walker) {
  return static_cast<double>(walker.cached.value().cache().bytes()) / mebibyte;
}

/// One measure, at many frames.
struct Series {
  [[nodiscard]] double usual() const { return median(values); }
  [[nodiscard]] double least() const { return *std::min_element(values.begin(), values.end()); }
  [[nodiscard]] double most() const { return *std::max_element(values.begin(), values.end()); }
  void add(double value) { values.push_back(value); }

  std::vector<double> values;
};

struct WalkTimes {
  Series cached, baked, own;
  double making = 0;
  double held = 0;  ///< The most, in MiB.
};

/// The two kinds of frame take turns.
WalkTimes time_the_walk(const Scene& scene, Profile card) {
  Walker walker(scene, handheld_screen, card);
  WalkTimes times{{}, {}, {}, walker.making_ms};
  const BakedScene baked(walker.painter, walker.shot.value(), {});
  walker.settle();
  for (int frame = 0; frame < frames_round; ++frame) {
    walker.advance(walking_speed, turning_speed);
    times.cached.add(milliseconds_of([&] { walker.frame(); }));
    times.baked.add(milliseconds_of([&] { walker.draw_otherwise(&baked); }));
  }
  for (int frame = 0; frame < frames_round; ++frame) {
    walker.advance(walking_speed, turning_speed);
    walker.cached->refresh(usual_budget);
    times.own.add(
        milliseconds_of([&] { walker.counting.count(Sending::idle, [&] { walker.draw(); }); }));
    times.held = std::max(times.held, mebibytes_in(walker));
  }
  return times;
}

struct WalkCounts {
  Series held, draws, overdraw, psnr, standing_psnr;
  /// In levels rms: how much a refresh changes a frame, and how much the next step does.
  Series jolt, step;
};

WalkCounts count_the_walk(Profile card) {
  Walker walker(courtyard(), handheld_screen, card, {}, true);
  const BakedScene baked(walker.painter, walker.shot.value(), {});
  const auto count = [&](Sending sending, const auto& draw) {
    return walker.counting.count(sending, draw);
  };
  WalkCounts counts;
  walker.settle();
  for (int frame = 0; frame < frames_round; ++frame) {
    const Texels last = walker.picture();
    walker.cached->refresh(usual_budget);
    if (frame % 6 == 0) {
      walker.draw();
      counts.jolt.add(difference(last, walker.picture()).rms);
    }
    walker.advance(walking_speed, turning_speed);
    const Cost sent = count(Sending::draws, [&] { walker.draw(); });
    counts.held.add(mebibytes_in(walker));
    counts.draws.add(sent.draws);
    counts.step.add(difference(last, walker.picture()).rms);
    if (frame % 15 != 14) continue;
    counts.psnr.add(walker.psnr());
    const double plain =
        count(Sending::counts_pixels, [&] { walker.draw_otherwise(&baked); }).filled;
    counts.overdraw.add(count(Sending::counts_pixels, [&] { walker.draw(); }).filled / plain);
  }
  for (int frame = 1; frame <= 150; ++frame) {
    walker.advance();
    walker.frame();
    if (frame % 10 == 0) counts.standing_psnr.add(walker.psnr());
  }
  return counts;
}

struct Target {
  double must;
  double aim;

  /// The aim tells which way is better.
  [[nodiscard]] bool is_missed_by(double value) const {
    return aim < must ? value > must : value < must;
  }
};

/// `values` has one for each card.
void print_figure(const std::string& name, const std::vector<double>& values, int decimals,
                  std::optional<Target> target = {}) {
  std::vector<std::string> row{name};
  bool missed = false;
  for (const double value : values) {
    row.push_back(fixed(value, decimals));
    missed = missed || (target && target->is_missed_by(value));
  }
  row.push_back(target ? number_text(target->must) + (missed ? ", missed" : "") : "");
  row.push_back(target ? number_text(target->aim) : "");
  print_row(row);
}

struct NamedView {
  std::string name;
  Camera camera;
};

std::vector<NamedView> settled_views(const Camera& start) {
  std::vector<NamedView> views;
  for (int eighth = 0; eighth < 8; ++eighth) {
    Camera camera = start;
    for (int frame = 0; frame < eighth * frames_round / 8; ++frame)
      camera.walk.step(walking_speed / measure::walking_frames_a_second,
                       turning_speed / measure::walking_frames_a_second);
    views.push_back({"The walk, after " + std::to_string(3 * eighth) + " s", camera});
  }
  const auto add = [&](const std::string& name, const Vec3& position, const Vec3& target) {
    Camera camera = start;
    camera.position = position;
    camera.target = target;
    camera.near_distance = 0.01;
    views.push_back({name, camera});
  };
  add("From 40 m up", {20, 40, 30}, {0, 0, 0});
  add("Over the lava", {1.2, 1.6, -0.5}, {1.2, 0, -3});
  add("A wall, from 1 m", {-11, 1.6, 6}, {-12, 1.6, 5});
  add("A wall, from 2 cm", {-11.98, 1.6, 6}, {-12, 1.6, 6});
  add("The horizon, from 2 cm above the floor", {6, 0.02, -6}, {0, 0.02, -15});
  return views;
}

/// All but the hills and the sky come ten times, each time with a noise of their own.
Scene ten_courtyards() {
  Scene scene = courtyard();
  const std::vector<Object> first = scene.objects;
  for (int copy = 1; copy < 10; ++copy) {
    for (Object object : first) {
      if (glm::length(glm::dvec3(object.to_world[0])) > 100) continue;
      const glm::ivec2 place = (glm::ivec2(copy % 4, copy / 4) + 1) % glm::ivec2(4, 3) - 1;
      object.to_world = translation({41 * place.x, 0, 41 * place.y}) * object.to_world;
      for_each_material(object.material, [&](Material& one) {
        one.noise.seed += 100U * static_cast<unsigned>(copy);
      });
      scene.objects.push_back(std::move(object));
    }
  }
  return scene;
}

}  // namespace

void table_of_the_walk() {
  std::vector<std::string> head{""};
  std::vector<WalkTimes> times;
  std::vector<WalkCounts> counts;
  for (const Profile card : measure::cards) {
    head.push_back("`" + name_of(gl::profiles, card) + "`");
    times.push_back(time_the_walk(courtyard(), card));
    counts.push_back(count_the_walk(card));
  }
  head.insert(head.end(), {"Target", "Aim"});
  print_head(head);
  const auto each = [](const auto& walks, const auto& value_of) {
    std::vector<double> values;
    values.reserve(walks.size());
    for (const auto& walk : walks) values.push_back(value_of(walk));
    return values;
  };
  const auto counted = [&](Series WalkCounts::*series, double (Series::*which)() const) {
    return each(counts, [&](const WalkCounts& walk) { return (walk.*series.*which)(); });
  };
  const auto timed = [&](Series WalkTimes::*series, double (Series::*which)() const,
                         bool over_baked) {
    return each(times, [&](const WalkTimes& walk) {
      return (walk.*series.*which)() / (over_baked ? walk.baked.usual() : 1);
    });
  };
  print_figure("Textures, MiB, most", counted(&WalkCounts::held, &Series::most), 2, {{8, 3}});
  print_figure("Draws, median", counted(&WalkCounts::draws, &Series::usual), 0);
  print_figure("Draws, most", counted(&WalkCounts::draws, &Series::most), 0, {{300, 60}});
  print_figure("Pixels filled over baked, most", counted(&WalkCounts::overdraw, &Series::most), 2,
               {{2.5, 1.3}});
  print_figure("Baked frame, ms", timed(&WalkTimes::baked, &Series::usual, false), 1);
  print_figure("Frame over that, median", timed(&WalkTimes::cached, &Series::usual, true), 2,
               {{3, 1.5}});
  print_figure("Frame over that, worst", timed(&WalkTimes::cached, &Series::most, true), 2,
               {{6, 3}});
  print_figure("Own time in `draw`, ms, median", timed(&WalkTimes::own, &Series::usual, false), 2,
               {{1, 0.2}});
  print_figure("Walking, dB, median", counted(&WalkCounts::psnr, &Series::usual), 1);
  print_figure("Walking, dB, worst", counted(&WalkCounts::psnr, &Series::least), 1, {{28, 33}});
  print_figure("Standing by the moving lava, dB, worst",
               counted(&WalkCounts::standing_psnr, &Series::least), 1, {{30, 35}});
  print_figure("Jolt, levels rms, median", counted(&WalkCounts::jolt, &Series::usual), 2);
  print_figure("Jolt, levels rms, worst", counted(&WalkCounts::jolt, &Series::most), 2);
  print_figure("One step, levels rms, median", counted(&WalkCounts::step, &Series::usual), 1);
  print_figure("Making, to the first frame, s",
               each(times, [](const WalkTimes& walk) { return walk.making / 1000; }), 2,
               {{1.5, 0.3}});
}

void table_of_settled_views() {
  const double least_psnr = 30;
  const double most_under_live = 3;
  const int most_frames = 20;
  print_head({"View", "Frames", "Draws", "Cached, dB", "Live, dB", "Baked, dB", "Missed"});
  const Scene scene = courtyard();
  Walker others(scene, handheld_screen, Profile::automatic);
  const BakedScene baked(others.painter, others.shot.value(), {});
  for (const auto& [name, camera] : settled_views(scene.camera)) {
    Series frames;
    Series draws;
    Series psnr;
    for (const Profile card : measure::cards) {
      Walker walker(scene, handheld_screen, card);
      walker.scene.camera = camera;
      walker.look();
      frames.add(walker.settle());
      draws.add(walker.counting.count(Sending::draws, [&] { walker.draw(); }).draws);
      psnr.add(walker.psnr());
    }
    others.scene.camera = camera;
    others.look();
    others.draw_otherwise(nullptr);
    const double live = others.psnr();
    others.draw_otherwise(&baked);
    std::string missed = frames.most() > most_frames ? "frames" : "";
    if (psnr.least() < std::max(least_psnr, live - most_under_live)) add_clause(missed, "dB");
    print_row({name, fixed(frames.most(), 0), fixed(draws.most(), 0), fixed(psnr.least(), 1),
               fixed(live, 1), fixed(others.psnr(), 1), missed});
  }
}

void table_of_ten_courtyards() {
  print_head({"Courtyards", "Objects", "Textures, MiB", "Frame, ms", "Worst, ms", "Baked, ms",
              "Making, s"});
  for (const auto& [count, scene] : {std::pair("1", courtyard()), {"10", ten_courtyards()}}) {
    const WalkTimes times = time_the_walk(scene, Profile::es11);
    print_row({count, std::to_string(scene.objects.size()), fixed(times.held, 2),
               fixed(times.cached.usual(), 1), fixed(times.cached.most(), 1),
               fixed(times.baked.usual(), 1), fixed(times.making / 1000, 2)});
  }
}

void table_of_a_long_walk() {
  const int frames_a_row = 2000;
  print_head({"Frames", "Textures, MiB, most", "The process's heap, MiB, median", "Most"});
  Walker walker(courtyard(), handheld_screen, Profile::es11);
  for (int first = 0; first < 10000; first += frames_a_row) {
    Series held;
    Series heap;
    for (int frame = first; frame < first + frames_a_row; ++frame) {
      // The circle wanders, so that there is always new ground.
      walker.advance(walking_speed, turning_speed * (1 + 0.2 * std::sin(frame / 300.0)));
      walker.cached->refresh(usual_budget);
      walker.counting.count(Sending::idle, [&] { walker.draw(); });
      held.add(mebibytes_in(walker));
      const struct mallinfo2 memory = mallinfo2();
      heap.add(static_cast<double>(memory.uordblks + memory.hblkhd) / mebibyte);
    }
    print_row({"Up to " + std::to_string(first + frames_a_row), fixed(held.most(), 2),
               fixed(heap.usual(), 1), fixed(heap.most(), 1)});
  }
}

}  // namespace ffnoise::bench
