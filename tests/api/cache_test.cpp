// The cap on cached textures, against what the driver is really given.
#include "ffnoise/ffnoise.hpp"
#include "mesa_ci/shims/counting.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(texture_cache)

BOOST_AUTO_TEST_CASE(a_cap_holds_at_once_and_after_a_lost_context_and_changes_no_picture) {
  const Stage stage;
  const shims::Counting counter(stage.loader);
  Renderer renderer(counter.loader(), Profile::gl12);
  const std::size_t cap = 25000;
  Material material = parse_material("noise.octaves = 2");
  const auto draw_seeds = [&](bool capped) {
    for (material.noise.seed = 12; material.noise.seed > 0; --material.noise.seed) {
      stage.picture(renderer, material);
      BOOST_CHECK(!capped || (counter.held() <= cap && counter.held() > cap / 2.0));
      BOOST_CHECK_EQUAL(renderer.warning(), "");
    }
    return stage.picture(renderer, material);
  };
  const Pixels expected = draw_seeds(false);
  BOOST_CHECK_GT(counter.held(), 2 * cap);
  renderer.limit_texture_cache(cap);
  BOOST_CHECK_LE(counter.held(), cap);
  check_picture("capped", expected, draw_seeds(true), exact);

  renderer.limit_texture_cache(0);
  renderer.context_lost();
  check_picture("no cache", expected, stage.picture(renderer, material), exact);
  BOOST_CHECK_EQUAL(counter.held(), 0);
  CHECK_CONTAINS(renderer.warning(), "do not fit the cache's 0 bytes");
}

BOOST_AUTO_TEST_CASE(the_planner_asks_for_no_volume_that_would_not_fit) {
  const Stage stage;
  const shims::Counting counter(stage.loader);
  Renderer renderer(counter.loader());
  const Material mnoise =
      parse_material("noise = { basis = 'mnoise', octaves = 1, frequency = 3 }");
  const Pixels expected = stage.picture(renderer, mnoise);
  BOOST_REQUIRE_GT(counter.held(), 0);
  renderer.limit_texture_cache(static_cast<std::size_t>(counter.held()) - 1);
  check_picture("without its volume", expected, stage.picture(renderer, mnoise), {2.5, 255});
  BOOST_CHECK_EQUAL(renderer.warning(), "");
}

BOOST_AUTO_TEST_CASE(the_cap_covers_snapshots_framebuffers_and_what_a_bake_leaves) {
  const Stage stage;
  const shims::Counting counter(stage.loader);
  Renderer renderer(counter.loader());
  renderer.obey_host_state(true);
  const Material wall = preset_material("weathered-wall");
  for (const bool off_screen : {false, true}) {
    stage.gl.set_enabled(gl::BLEND, off_screen);
    stage.gl.BlendFunc(gl::ONE, gl::ONE);
    renderer.limit_texture_cache(gl::default_cache_bytes);
    stage.picture(renderer, wall);
    for (auto cap = static_cast<std::size_t>(counter.held()) - 1; cap > 1000; cap /= 3) {
      renderer.limit_texture_cache(cap);
      BOOST_CHECK_LE(counter.held(), cap);
      stage.picture(renderer, wall);
      BOOST_CHECK_LE(counter.held(), cap);
    }
  }
  const std::size_t cap = 100'000;
  renderer.limit_texture_cache(cap);
  stage.gl.Disable(gl::BLEND);
  static_cast<void>(renderer.bake(preset_material("oak"), stage.mesh.triangles()));
  BOOST_CHECK_LE(counter.held(), cap);
}

BOOST_AUTO_TEST_CASE(a_texture_that_one_pass_draws_lasts_until_the_next_reads_it) {
  Rig rig({"", Profile::automatic});
  const Scene scene = scene_of(
      "noise = { basis = 'sparse', dimensions = 2, frequency = 2, octaves = 2 }\nobject = [{ mesh "
      "= 'quad' }]");
  const PictureSize size{{256, 256}, 1};
  const Pixels expected = rig.draw(scene, size);
  rig.painter.limit_textures(0);
  check_picture("reduced, with no cache", expected, rig.draw(scene, size), exact);
  BOOST_CHECK(rig.engine.plans()[0].has<ReducedDraw>());
}

BOOST_AUTO_TEST_SUITE_END()
