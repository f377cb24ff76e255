// A plan's cost against what the driver is really sent, and over all sizes, distances and cards.
#include "mesa_ci/measure/sweep.hpp"
#include "mesa_ci/shims/counting.hpp"
#include "multipass/run/painter.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/drawn.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Within a factor of two, or else too little to matter.
void check_estimate(const std::string& what, double estimated, double counted, double little) {
  BOOST_CHECK_MESSAGE(estimated <= 2 * counted + little && counted <= 2 * estimated + little,
                      what << ": estimated " << estimated << ", counted " << counted);
}

void check_cost(const Setup& setup, Scene scene) {
  const glm::ivec2 size(128);
  const auto context = gl::open_egl(size.x, size.y, {}, setup.profile == Profile::es11);
  shims::Counting counting(context->loader());
  Painter painter(counting.loader(), setup.request());
  GlEngine engine(painter, size, priced(setup).options);
  const auto draw_frame = [&](int frame) {
    scene.time = frame / frames_a_second;
    const Shot shot(scene, 1);
    engine.paint(shot, shot.projection, size);
  };
  using Driver = shims::Counting::Driver;
  const bool counts_pixels = setup.profile != Profile::es11;
  draw_frame(0);
  const Cost sent =
      counting.count(counts_pixels ? Driver::counts_pixels : Driver::draws, [&] { draw_frame(1); });
  const Cost cost = engine.plans()[0].cost;
  check_estimate("draws", cost.draws, sent.draws, 4);
  check_estimate("triangles", cost.triangles, sent.triangles, 20);
  if (counts_pixels) check_estimate("pixels filled", cost.filled, sent.filled, 0);
  check_estimate("pixels copied", cost.copied, sent.copied, 0);
  check_estimate("read-backs", cost.read_backs, sent.read_backs, 0);
  check_estimate("pixels read", cost.read, sent.read, 0);
  check_estimate("bytes held", cost.held, sent.held, 4096);
  // A volume is renewed by whole slabs, so not at every frame.
  const int frames = cost.placed > 1e4 ? 1 : 25;
  const Cost moving = counting.count(Driver::idle, [&] {
    for (int frame = 0; frame < frames; ++frame) draw_frame(2 + frame);
  });
  check_estimate("bytes uploaded", cost.uploaded, moving.uploaded / frames, 2048);
}

// It draws nothing, and bakes nothing.
Plan plan_for(const gl::Api& gl, const gl::Capabilities& can, Scene scene,
              const measure::SweptView& view, PlannerMemory& memory) {
  scene.camera.orbit.zoom = view.zoom;
  const Shot shot(scene, 1);
  set_lights(gl, shot, can.es());
  const Posed& posed = shot.order[0];
  const Rect port{0, 0, view.side, view.side};
  Surface surface(posed.mesh().triangles(), {posed.modelview, shot.projection, port}, port);
  surface.allow_sliding();
  return make_plan(posed.material, can, subject_of(gl, can, surface), priced({}).options, memory);
}

bool on_llvmpipe(const Rig& rig) {
  return gl::query_driver(rig.gl).renderer.find("llvmpipe") != std::string::npos;
}

}  // namespace

GL_SUITE(costs)

BOOST_AUTO_TEST_CASE(estimates_are_within_a_factor_of_two_of_what_is_sent) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"marble", "vase"}, {"oak", "torus"},   {"cracked-mud", "sphere"}, {"bricks", "cube"},
      {"moss", "quad"},   {"cells", "torus"}, {"mnoise-fbm", "vase"},    {"terrazzo", "sphere"}};
  for (const Setup& setup : {Setup{"auto", Profile::automatic}, on_a_card(Profile::gl13),
                             on_a_card(Profile::gl11), on_a_card(Profile::es11)}) {
    for (const auto& [preset, shape] : cases) {
      BOOST_TEST_INFO_SCOPE(preset << " on a " << shape << ", " << setup.name);
      check_cost(setup, load_scene({preset, {}, shape}));
    }
  }
}

BOOST_AUTO_TEST_CASE(so_are_those_of_the_papers_ways) {
  for (const std::string shape : {"quad", "cube", "vase"}) {
    for (const std::string basis : {"'sparse', sources = 8", "'simplex'", "'worley'", "'mnoise'"}) {
      BOOST_TEST_INFO_SCOPE(basis << " on a " << shape);
      check_cost({},
                 shape_in(shape, "noise = { octaves = 1, frequency = 5, basis = " + basis + " }"));
    }
  }
}

// The counts are weighed as llvmpipe's times, and the benchmark has the times themselves.
SHARED_CASE(no_size_or_distance_costs_many_times_the_usual) {
  const Rig rig({"", Profile::automatic});
  gl::Capabilities can = rig.painter.capabilities();
  if (!on_llvmpipe(rig)) can.quirks = {};
  for (const auto& [name, scene] : measure::plain_presets(shared_path("meshes/teapot.obj"))) {
    PlannerMemory memory;
    double usual = 0;
    for (const measure::SweptView& view : measure::swept_views()) {
      const Plan plan = plan_for(rig.gl, can, scene, view, memory);
      const double time = frame_ms(plan.cost, Machine::software) / view.area();
      if (usual == 0) usual = time;
      BOOST_CHECK_MESSAGE(time <= view.target() * usual,
                          name << " at " << view.name() << ": " << time / usual << " times");
    }
  }
}

SHARED_CASE(no_plain_preset_sends_a_card_over_60_times_its_triangles) {
  for (const Profile card : measure::cards) {
    const Rig rig(on_a_card(card));
    for (const auto& [name, scene] : measure::plain_presets(shared_path("meshes/teapot.obj"))) {
      PlannerMemory memory;
      const Plan plan =
          plan_for(rig.gl, rig.painter.capabilities(), scene, measure::swept_views()[0], memory);
      const double times =
          3 * plan.cost.triangles / static_cast<double>(scene.objects[0].mesh.indices.size());
      // An estimate may be half of the truth.
      BOOST_CHECK_MESSAGE(times <= 30,
                          name << " on " << on_a_card(card).name << ": " << times << " times");
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
