// What a cached mesh's draw and a refresh may do, and what they may not.
#include "atlas/bake.hpp"
#include "materials/validate.hpp"
#include "surface_cache/surface_cache.hpp"
#include "tests/support/caching_host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(cached_refresh)

BOOST_AUTO_TEST_CASE(a_draw_uploads_nothing_and_reads_nothing_back) {
  for (const HostsGl& kind : {HostsGl(), es11_host}) {
    BOOST_TEST_INFO_SCOPE(kind.name);
    CachingHost host(kind);
    const CachedMesh cached =
        host.renderer.cache(still_stone(std::string(drifting_toml) + bumped_toml), unit_square());
    for (int frame = 0; frame < 4; ++frame) {
      host.look_at({0.5, 0.5}, 1.0 / (1 + frame));
      const Cost cost = host.cost_of([&] { cached.draw(0.1 * frame); });
      BOOST_CHECK_GT(cost.draws, 0);
      BOOST_CHECK_EQUAL(cost.uploaded + cost.read_backs + cost.copied, 0);
      host.renderer.refresh(4 * CachingHost::tile);
    }
  }
}

BOOST_FIXTURE_TEST_CASE(the_first_draw_shows_the_coarse_colours, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  const Pixels expected = shown(fine_bake(still_stone()));
  const Pixels first = picture([&] { cached.draw(); });
  check_picture("first cached draw", expected, first, decibels(26));
  BOOST_CHECK_GT(spread_of(first), 0.8 * spread_of(expected));
}

BOOST_FIXTURE_TEST_CASE(a_refresh_keeps_to_its_budget_and_says_when_it_is_done, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  look_at({0.5, 0.5}, 0.2);
  cached.draw();
  for (std::size_t before = 0; !renderer.refresh(2 * tile); before = tiles_made)
    BOOST_REQUIRE_EQUAL(tiles_made - before, 2U);
  const std::size_t all = tiles_made;
  BOOST_CHECK_GT(all, 2U);
  frame(cached);
  frame(cached);
  BOOST_CHECK_EQUAL(tiles_made, all);
}

BOOST_FIXTURE_TEST_CASE(a_budget_of_less_than_a_tile_is_saved_up, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  look_at({0.5, 0.5}, 0.2);
  cached.draw();
  for (std::size_t frames = 1; frames <= 12; ++frames) {
    frame(cached, 0, tile / 4);
    BOOST_CHECK_EQUAL(tiles_made, frames / 4);
  }
}

BOOST_FIXTURE_TEST_CASE(no_budget_makes_nothing_and_the_largest_makes_all, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  cached.draw();
  BOOST_CHECK(!renderer.refresh(0));
  BOOST_CHECK_EQUAL(tiles_made, 0U);
  BOOST_CHECK(renderer.refresh(SIZE_MAX));
  BOOST_CHECK(renderer.refresh(0));
}

BOOST_FIXTURE_TEST_CASE(the_mesh_that_covers_more_pixels_is_sharpened_first, CachingHost) {
  const std::array meshes{renderer.cache(still_stone(), unit_square()),
                          renderer.cache(still_stone(), unit_square()),
                          renderer.cache(still_stone(), unit_square())};
  const auto picture_of = [&](std::size_t i) {
    look_at({0.5, 0.5}, i == 1 ? 1.2 : 2.2);
    return picture([&] { meshes.at(i).draw(); });
  };
  const std::array before{picture_of(0), picture_of(1), picture_of(2)};
  renderer.refresh(tile);
  for (std::size_t i = 0; i < meshes.size(); ++i)
    BOOST_CHECK_EQUAL(difference(before.at(i), picture_of(i)).max > 0, i == 1);
}

BOOST_AUTO_TEST_CASE(the_same_calls_give_the_same_pictures) {
  const auto walk = [] {
    CachingHost host;
    host.renderer.limit_surface_cache(400'000);
    const CachedMesh still = host.renderer.cache(still_stone(), host.mesh.triangles());
    const CachedMesh moving = host.renderer.cache(still_stone(drifting_toml), unit_square());
    Random random(7);
    Texels film;
    for (int frame = 0; frame < 8; ++frame) {
      host.look_at(glm::dvec2(random.point(0.2)) + 0.4, random.between(0.3, 1));
      const Pixels seen =
          host.frame([&] { still.draw(), moving.draw(frame / 10.0); }, 3 * CachingHost::tile);
      film.insert(film.end(), seen.pixels.begin(), seen.pixels.end());
    }
    return film;
  };
  BOOST_CHECK(walk() == walk());
}

BOOST_AUTO_TEST_CASE(hostile_state_and_pixels_are_left_as_they_were_and_spoil_no_tile) {
  const std::pair<HostsGl, BakedBy> cases[] = {{{}, BakedBy::definition},
                                               {{}, BakedBy::gl},
                                               {gl11_host, BakedBy::gl},
                                               {gl13_host, BakedBy::gl},
                                               {es11_host, BakedBy::gl}};
  for (const auto& [kind, by] : cases) {
    BOOST_TEST_INFO_SCOPE(kind.name + (by == BakedBy::gl ? " by GL" : " by the CPU"));
    CachingHost host(kind);
    host.use_the_whole_window();
    Material material = still_stone(bumped_toml);
    material.noise.octaves = 1;
    const Pixels calm = host.settled(host.renderer.cache(material, unit_square(), {false, by}));
    const Pixels window = host.rig.read(CachingHost::window);
    be_hostile(host.rig, kind.profile == Profile::es11);
    const std::array spoilers{gl::SCISSOR_TEST, gl::FOG,          gl::BLEND,
                              gl::ALPHA_TEST,   gl::STENCIL_TEST, gl::COLOR_MATERIAL};
    for (const gl::Enum capability : spoilers) host.gl.Enable(capability);
    host.gl.Scissor(3, 3, 5, 5);
    const HostState before = all_state(host.rig);
    const CachedMesh cached = host.renderer.cache(material, unit_square(), {false, by});
    cached.draw();
    BOOST_CHECK(host.renderer.refresh(CachingHost::plenty));
    check_state_is(host.rig, before);
    check_picture("after a refresh", window, host.rig.read(CachingHost::window), exact);
    for (const gl::Enum capability : spoilers) host.gl.Disable(capability);
    host.gl.Disable(gl::TEXTURE_2D);
    check_picture("hostile tiles", calm, host.picture([&] { cached.draw(); }), exact);
  }
}

// The strict shim watches only a rig's own painter, so this goes beneath the renderer.
BOOST_AUTO_TEST_CASE(no_call_leaves_the_profile) {
  for (const Profile profile : {Profile::gl11, Profile::gl13, Profile::es11}) {
    Stage stage({"", profile});
    const Triangles triangles = stage.mesh.triangles();
    cache::SurfaceCache tiles;
    tiles.enter_context(stage.rig.painter);
    for (const bool sixteen_bits : {false, true}) {
      const Material material =
          made_ready(still_stone(std::string(drifting_toml) + (sixteen_bits ? bumped_toml : "")));
      cache::CachedSurface& surface =
          tiles.add(triangles, job_of({}, material, triangles, &stage.rig.painter), sixteen_bits);
      for (int frame = 0; frame < 4; ++frame) {
        tiles.refresh(CachingHost::plenty);
        tiles.draw(surface, 0.05 * frame);
      }
      BOOST_CHECK(!surface.tiles.empty());
    }
  }
}

BOOST_FIXTURE_TEST_CASE(a_view_of_nothing_does_no_harm, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  const Pixels expected = settled(cached);
  for (const double element : {0.0, 1e38, double{NAN}}) {
    gl::load_matrix(gl, gl::MODELVIEW, glm::dmat4(element));
    settled(cached);
  }
  look_at({0.5, 0.5}, first_width);
  gl.Viewport(0, 0, 0, 0);
  settled(cached);
  gl.Viewport(0, 0, size.x, size.y);
  check_picture("after a view of nothing", expected, settled(cached), exact);
}

BOOST_FIXTURE_TEST_CASE(a_host_that_only_draws_is_warned_until_it_refreshes, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  cached.draw();
  BOOST_CHECK_EQUAL(renderer.warning(), "");
  for (int frames = 0; frames < 100; ++frames) cached.draw();
  CHECK_CONTAINS(renderer.warning(), "call refresh once a frame");
  frame(cached);
  BOOST_CHECK_EQUAL(renderer.warning(), "");
}

BOOST_FIXTURE_TEST_CASE(a_host_that_refreshes_is_not_warned_of_many_draws_in_a_frame, CachingHost) {
  const CachedMesh cached = renderer.cache(still_stone(), unit_square());
  look_at({0.5, 0.5}, 5);
  for (int draws = 0; draws < 300; ++draws) {
    if (draws % 100 == 0) renderer.refresh(tile);
    cached.draw();
    BOOST_REQUIRE_EQUAL(renderer.warning(), "");
  }
}

BOOST_AUTO_TEST_CASE(a_display_list_is_refused_with_the_remedy) {
  for (const auto fault : {std::optional<shims::Fault>(), {shims::Fault::stack_depths_refused}}) {
    CachingHost host({}, fault);
    const CachedMesh cached = host.renderer.cache(still_stone(), unit_square());
    const Pixels expected = host.settled(cached);
    RAW(host.rig, glNewList)(1, GL_COMPILE);
    CHECK_CONTAINS(ERROR_OF(cached.draw()), "bake one before glNewList");
    CHECK_CONTAINS(ERROR_OF(host.renderer.refresh(CachingHost::tile)), "refresh before glNewList");
    CHECK_CONTAINS(ERROR_OF(host.renderer.cache(still_stone(), unit_square())),
                   "cache the mesh before glNewList");
    RAW(host.rig, glEndList)();
    check_picture("after a list", expected, host.frame(cached), exact);
  }
}

BOOST_FIXTURE_TEST_CASE(a_mesh_with_no_triangles_draws_nothing, CachingHost) {
  CachedMesh cached = renderer.cache(still_stone(drifting_toml), {});
  cached.bend({});
  check_picture("empty cached mesh", picture([] {}), settled(cached, 1), exact);
}

BOOST_AUTO_TEST_SUITE_END()
