// The surface cache's limit of memory, and the lives of its meshes.
#include "tests/support/caching_host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The counting shim takes RGB for three bytes. Glass has four, as the cache reckons all to have.
constexpr std::size_t glass_tile_bytes = 4 * (CachingHost::tile * 4 / 3);

void wander(const CachingHost& host, int frame) {
  const double angle = frame / 15.0;
  host.look_at(0.5 + 0.4 * glm::dvec2(std::cos(angle), std::sin(1.7 * angle)),
               std::exp2(-2 + 1.5 * std::sin(0.6 * angle)));
}

}  // namespace

GL_SUITE(cached_memory)

BOOST_FIXTURE_TEST_CASE(a_long_wander_keeps_all_meshes_within_the_limit, CachingHost) {
  const std::size_t limit = 24 * glass_tile_bytes;
  renderer.limit_surface_cache(limit);
  const CachedMesh still = renderer.cache(still_glass(bumped_toml), unit_square());
  const CachedMesh moving = renderer.cache(still_glass(drifting_toml), unit_square());
  for (int frames = 0; frames < 200; ++frames) {
    wander(*this, frames);
    renderer.refresh(2 * tile);
    still.draw();
    moving.draw(frames / 30.0);
  }
  BOOST_CHECK_LE(most_held(), limit);
  BOOST_CHECK_GT(tiles_made, 100U);
}

BOOST_AUTO_TEST_CASE(the_scratch_of_gls_passes_is_within_the_limit) {
  for (const HostsGl& kind : {HostsGl(), gl11_host, es11_host}) {
    BOOST_TEST_INFO_SCOPE(kind.name);
    CachingHost host(kind);
    host.use_the_whole_window();
    const std::size_t limit = 1'100'000;
    host.renderer.limit_surface_cache(limit);
    const CachedMesh cached =
        host.renderer.cache(still_glass(bumped_toml), unit_square(), {false, BakedBy::gl});
    for (int frame = 0; frame < 8; ++frame) {
      wander(host, 20 * frame);
      host.frame(cached, 0, 3 * CachingHost::tile);
    }
    BOOST_CHECK_LE(host.most_held(), limit);
    BOOST_CHECK_GT(host.tiles_made * glass_tile_bytes, limit / 2);
  }
}

BOOST_AUTO_TEST_CASE(too_little_memory_is_softer_warns_and_does_not_thrash) {
  CachingHost host;
  host.use_the_whole_window();
  host.look_at({0.5, 0.5}, 0.6);
  const Pixels expected = host.settled(host.renderer.cache(still_glass(), unit_square()));
  double last_error = 0;
  for (const std::size_t tiles : {40, 7, 4, 2, 1}) {
    BOOST_TEST_INFO_SCOPE("room for " << tiles);
    host.renderer.limit_surface_cache(tiles * glass_tile_bytes);
    const CachedMesh cached = host.renderer.cache(still_glass(), unit_square());
    for (int frame = 0; frame < 10; ++frame) host.frame(cached, 0, 2 * CachingHost::tile);
    const std::size_t made = host.tiles_made;
    const Pixels seen = host.frame(cached);
    for (int frame = 0; frame < 80; ++frame)
      host.renderer.refresh(CachingHost::plenty), cached.draw();
    BOOST_CHECK_EQUAL(host.tiles_made, made);
    BOOST_CHECK_GE(difference(expected, seen).rms, last_error);
    last_error = difference(expected, seen).rms;
    if (tiles == 40) BOOST_CHECK_EQUAL(host.renderer.warning(), "");
    if (tiles <= 2) CHECK_CONTAINS(host.renderer.warning(), "raise that limit");
  }
}

BOOST_FIXTURE_TEST_CASE(a_lower_limit_frees_at_once_and_a_higher_one_sharpens_again, CachingHost) {
  const CachedMesh cached = renderer.cache(still_glass(), unit_square());
  look_at({0.5, 0.5}, 0.3);
  const Pixels sharp = settled(cached);
  BOOST_CHECK_GT(counting.held(), 3 * glass_tile_bytes);
  renderer.limit_surface_cache(3 * glass_tile_bytes);
  BOOST_CHECK_LE(counting.held(), 3 * glass_tile_bytes);
  renderer.limit_surface_cache(0);
  BOOST_CHECK_LT(counting.held(), glass_tile_bytes / 8);
  BOOST_CHECK_GT(spread_of(settled(cached)), 10);
  CHECK_CONTAINS(renderer.warning(), "over the surface cache's limit");
  renderer.limit_surface_cache(SIZE_MAX);
  check_picture("limit raised", sharp, settled(cached), exact);
  BOOST_CHECK_EQUAL(renderer.warning(), "");
}

BOOST_AUTO_TEST_CASE(sixteen_bits_take_half_and_look_nearly_the_same) {
  for (const HostsGl& kind : {HostsGl(), es11_host}) {
    CachingHost host(kind);
    const auto held_and_seen = [&](const Material& material, bool sixteen_bits) {
      const CachedMesh cached = host.renderer.cache(material, unit_square(), {sixteen_bits});
      const Pixels seen = host.settled(cached);
      return std::pair(host.counting.held(), seen);
    };
    const auto [full, expected] = held_and_seen(still_glass(), false);
    const auto [half, seen] = held_and_seen(still_glass(), true);
    BOOST_CHECK_EQUAL(2 * half, full);
    check_picture("RGBA4444 tiles", expected, seen, decibels(38));
    check_picture("RGB565 tiles", held_and_seen(still_stone(), false).second,
                  held_and_seen(still_stone(), true).second, decibels(43));
  }
}

BOOST_AUTO_TEST_CASE(a_mesh_at_several_places_shares_its_tiles) {
  const auto tiles_for = [](int places) {
    CachingHost host;
    const CachedMesh cached = host.renderer.cache(still_stone(), unit_square());
    host.settled([&] {
      for (int i = 0; i < places; ++i) {
        host.look_at({0.5 + 0.01 * i, 0.5}, 1 + 0.01 * i);
        cached.draw();
      }
    });
    return host.tiles_made;
  };
  BOOST_CHECK_EQUAL(tiles_for(5), tiles_for(1));
}

BOOST_FIXTURE_TEST_CASE(a_mesh_outlives_its_renderer_and_then_frees_all, CachingHost) {
  std::optional<Renderer> own(std::in_place, counting.loader());
  std::optional<CachedMesh> cached = own->cache(still_stone(bumped_toml), unit_square());
  cached->draw();
  own->refresh(plenty);
  const Pixels expected = picture([&] { cached->draw(); });
  own.reset();
  check_picture("outlived", expected, picture([&] { cached->draw(); }), exact);
  cached.reset();
  BOOST_CHECK_EQUAL(counting.held(), 0);
}

BOOST_FIXTURE_TEST_CASE(meshes_may_be_moved_and_freed_in_any_order, CachingHost) {
  std::array<std::size_t, 3> order{0, 1, 2};
  const std::array materials{still_stone(), still_stone(bumped_toml), still_glass(drifting_toml)};
  do {
    std::map<std::size_t, CachedMesh> meshes;
    std::map<std::size_t, Pixels> expected;
    for (std::size_t i = 0; i < order.size(); ++i) {
      CachedMesh cached = renderer.cache(still_glass(), unit_square());
      cached = renderer.cache(materials.at(i), unit_square());
      expected[i] = settled(cached);
      meshes.emplace(i, std::move(cached));
    }
    for (const std::size_t freed : order) {
      meshes.at(freed).draw();  // Its wishes are still to be heeded.
      meshes.erase(freed);
      for (const auto& [i, cached] : meshes)
        check_picture("another is freed", expected[i], frame(cached), exact);
    }
    BOOST_CHECK_EQUAL(counting.held(), 0);
  } while (std::next_permutation(order.begin(), order.end()));
}

BOOST_AUTO_TEST_CASE(a_lost_context_gets_its_tiles_again_and_the_new_one_keeps_its_textures) {
  std::optional<CachingHost> host(std::in_place);
  Renderer renderer(host->rig.loader);
  const CachedMesh cached =
      renderer.cache(still_stone(bumped_toml), unit_square(), {false, BakedBy::gl});
  std::optional<CachedMesh> freed = renderer.cache(still_stone(), unit_square());
  const auto coarse_and_sharp = [&] {
    const Pixels coarse = host->picture([&] { cached.draw(); });
    BOOST_CHECK(renderer.refresh(CachingHost::plenty));
    return std::pair(coarse, host->picture([&] { cached.draw(); }));
  };
  const auto before = coarse_and_sharp();
  host.emplace();
  const GLuint names = 60;
  for (GLuint name = 1; name < names; ++name) RAW(host->rig, glBindTexture)(GL_TEXTURE_2D, name);
  renderer.context_lost();
  freed.reset();
  renderer.limit_surface_cache(4 << 20);
  const auto after = coarse_and_sharp();
  check_picture("coarse after a loss", before.first, after.first, exact);
  check_picture("sharp after a loss", before.second, after.second, exact);
  for (GLuint name = 1; name < names; ++name) BOOST_CHECK(RAW(host->rig, glIsTexture)(name));
}

BOOST_AUTO_TEST_SUITE_END()
