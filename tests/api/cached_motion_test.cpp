// Moving materials in the surface cache, under every kind of clock.
#include "ffnoise/sampler.hpp"
#include "tests/support/caching_host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

constexpr double thirtieth = 1.0 / 30;
// The worst frame here is at 40.2 dB.
const Limit within_a_fade = decibels(39.5);

// The definition of the first view, with no light.
Pixels defined_square(const Material& material, double seconds) {
  const int side = Stage::size.x;
  Texels upwards(side * side);
  const double low = (1 - CachingHost::first_width) / 2;
  const TexelGrid grid{side, side, 1, {low, low, 0}, CachingHost::first_width / side};
  Sampler(at_time(material, seconds)).bake_colors(grid, &upwards[0].r);
  Pixels picture{Stage::size, {}};
  for (int y = side; y-- > 0;)
    picture.pixels.insert(picture.pixels.end(), &upwards[y * side], &upwards[y * side] + side);
  return picture;
}

struct UnlitFilm : CachingHost {
  explicit UnlitFilm(const HostsGl& kind = {}, const std::string& more_toml = "")
      : CachingHost(kind), material(still_stone(drifting_toml + more_toml)) {
    gl.Disable(gl::LIGHTING);
  }

  void check(const std::string& name, const Pixels& seen, double seconds) const {
    check_picture(name, defined_square(material, seconds), seen, within_a_fade);
  }

  // Every third frame is checked, after those that tell the clock's speed.
  void play(const std::string& name, double start, double step, int frames) {
    for (int i = 0; i < frames; ++i) {
      const Pixels seen = frame(cached, start + i * step);
      if (i > 2 && i % 3 == 0) check(name, seen, start + i * step);
    }
  }

  Material material;
  CachedMesh cached = renderer.cache(material, unit_square());
};

// Plays a material under the host's state, and checks some frames against bakes of their moments.
// Returns how many frames were the same as the one before.
int repeats_beside_bakes(CachingHost& host, const std::string& name, const Material& material) {
  const CachedMesh cached = host.renderer.cache(material, unit_square());
  int repeats = 0;
  Pixels last = host.frame(cached);
  for (int i = 1; i <= 9; ++i) {
    const Pixels seen = host.frame(cached, i * thirtieth);
    if (i > 2 && seen.pixels == last.pixels) ++repeats;
    last = seen;
    if (i == 9) {
      check_picture(name, host.shown(host.fine_bake(at_time(material, i * thirtieth))), seen,
                    within_a_fade);
    }
  }
  return repeats;
}

}  // namespace

GL_SUITE(cached_motion)

BOOST_AUTO_TEST_CASE(frames_between_key_frames_are_near_the_definition) {
  // By a unit, by a second draw, and by a unit of two.
  for (const HostsGl& kind : {HostsGl(), gl11_host, es11_host}) {
    UnlitFilm film(kind);
    const Pixels first = film.settled(film.cached);
    const std::size_t each = film.tiles_made;
    film.play("moving on " + kind.name, 0, thirtieth, 30);
    BOOST_CHECK_LT(film.tiles_made, 15 * each);
    BOOST_CHECK_GT(difference(first, defined_square(film.material, 1)).rms, 15);
  }
}

BOOST_AUTO_TEST_CASE(
    a_lit_material_is_cross_faded_under_fog_and_a_lightmap_which_stay_as_they_were) {
  for (const HostsGl& kind : every_hosts_gl) {
    BOOST_TEST_INFO_SCOPE(kind.name);
    CachingHost host(kind);
    host.gl.Enable(gl::FOG);
    RAW(host.rig, glFogf)(GL_FOG_DENSITY, 0.1F);
    host.turn_on_a_lightmap();
    host.picture([] {});
    const HostState before = all_state(host.rig);
    BOOST_CHECK_EQUAL(repeats_beside_bakes(host, "faded under a lightmap on " + kind.name,
                                           still_stone(drifting_toml)),
                      0);
    check_state_is(host.rig, before);
  }
}

BOOST_AUTO_TEST_CASE(a_cross_fade_takes_the_hosts_colour) {
  for (const HostsGl& kind : {HostsGl(), es11_host}) {
    BOOST_TEST_INFO_SCOPE(kind.name);
    CachingHost host(kind);
    host.gl.Enable(gl::COLOR_MATERIAL);
    RAW(host.rig, glColor4f)(0.5F, 1, 0.7F, 0.3F);
    BOOST_CHECK_EQUAL(
        repeats_beside_bakes(host, "tinted on " + kind.name, still_stone(drifting_toml)), 0);
  }
}

BOOST_AUTO_TEST_CASE(later_draws_find_the_first_ones_depth_in_16_bits) {
  const auto picture = [](int depth_bits) {
    Setup setup{"", Profile::gl11};
    setup.framebuffer = {true, false, false, depth_bits};
    const Stage stage(setup, "sphere");
    Renderer renderer(stage.loader, Profile::gl11);
    const CachedMesh cached = renderer.cache(
        still_stone(std::string(drifting_toml) + "lighting = { specular = 1, shininess = 2 }"),
        stage.mesh.triangles());
    for (int i = 0; i < 6; ++i) {
      cached.draw(i * thirtieth);
      renderer.refresh(CachingHost::plenty);
    }
    Pixels seen = stage.picture([&] { cached.draw(6 * thirtieth); });
    BOOST_CHECK(stage.gl.IsEnabled(gl::ALPHA_TEST) == 0);
    return seen;
  };
  check_picture("faded in 16 bits of depth", picture(24), picture(16), exact);
}

BOOST_AUTO_TEST_CASE(translucent_and_bumped_materials_move) {
  for (const HostsGl& kind : {HostsGl(), gl11_host, es11_host}) {
    CachingHost host(kind);
    repeats_beside_bakes(host, "moving bump on " + kind.name,
                         still_stone(std::string(drifting_toml) + bumped_toml));
    host.gl.Enable(gl::BLEND);
    host.gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
    repeats_beside_bakes(host, "moving glass on " + kind.name, still_glass(drifting_toml));
  }
}

BOOST_AUTO_TEST_CASE(a_loop_that_fits_is_made_once) {
  UnlitFilm film({}, "animation.loop = 2");
  film.play("first loop", 0, 0.07, 32);
  const std::size_t made = film.tiles_made;
  for (int i = 32; i < 128; ++i) {
    // A host may wrap its own clock.
    const double seconds = i >= 64 ? std::fmod(0.07 * i, 2) : 0.07 * i;
    const Pixels seen = film.frame(film.cached, seconds);
    if (i % 7 == 0) film.check("later loop", seen, seconds);
  }
  BOOST_CHECK_EQUAL(film.tiles_made, made);
}

BOOST_FIXTURE_TEST_CASE(a_clock_that_stands_costs_nothing_and_can_go_on, UnlitFilm) {
  play("before a pause", 0, thirtieth, 8);
  play("pause", 8 * thirtieth, 0, 6);
  const std::size_t made = tiles_made;
  play("long pause", 8 * thirtieth, 0, 20);
  BOOST_CHECK_EQUAL(tiles_made, made);
  play("after a pause", 8 * thirtieth, thirtieth, 12);
}

BOOST_FIXTURE_TEST_CASE(a_clock_may_run_backwards_fast_or_far_from_zero, UnlitFilm) {
  play("backwards", 0.3, -thirtieth, 20);
  play("fast", 0, 3, 6);
  play("after a day", 86400, thirtieth, 10);
}

BOOST_FIXTURE_TEST_CASE(one_refresh_catches_up_with_any_jump, UnlitFilm) {
  for (const double seconds : {0.0, 100.0, 200.0, 290.0, 0.0, 110.0, -40.0})
    check("after a jump", settled(cached, seconds), seconds);
}

BOOST_FIXTURE_TEST_CASE(the_ends_of_time_can_be_drawn_and_no_more, UnlitFilm) {
  for (const double seconds : {0.0, 1e9, 1e9, -1e9, -1e9})
    check("end of time", settled(cached, seconds), seconds);
  for (const double seconds : {2e9, double{NAN}})
    CHECK_CONTAINS(ERROR_OF(cached.draw(seconds)), "time");
}

BOOST_AUTO_TEST_CASE(one_mesh_is_drawn_at_several_times_in_any_order) {
  for (const bool one_stands : {false, true}) {
    UnlitFilm film;
    for (int i = 0; i < 16; ++i) {
      std::array times{one_stands ? 0 : i * thirtieth, 10 + i * thirtieth, 25 + i * thirtieth};
      // A host may sort what it draws by distance.
      if (!one_stands) std::rotate(times.begin(), times.begin() + i % 3, times.end());
      film.renderer.refresh(CachingHost::plenty);
      for (const double seconds : times) {
        const Pixels seen = film.picture([&] { film.cached.draw(seconds); });
        if (i % 5 == 4) film.check("several times", seen, seconds);
      }
    }
    // A key frame of four tiles for each draw would make 192.
    BOOST_CHECK_LT(film.tiles_made, 150U);
  }
}

BOOST_FIXTURE_TEST_CASE(a_small_budget_makes_motion_softer_and_not_jerky, UnlitFilm) {
  use_the_whole_window();
  Pixels last = frame(cached, 0, tile);
  double last_change = 0;
  for (int i = 1; i < 40; ++i) {
    const Pixels seen = frame(cached, 0.1 * i, tile);
    const double change = difference(last, seen).rms;
    // The most is 1.43. A frame that stood, or jumped to catch up, would make it 2 or more.
    if (i > 10) BOOST_CHECK_LT(std::max(change / last_change, last_change / change), 1.6);
    last = seen;
    last_change = change;
  }
  CHECK_CONTAINS(renderer.warning(), "raise that budget");
}

BOOST_AUTO_TEST_SUITE_END()
