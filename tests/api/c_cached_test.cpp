// Cached meshes through the C API.
#include "ffnoise/cached_mesh.hpp"
#include "ffnoise/material_files.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/stage.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

struct CachingInC : Stage {
  static constexpr std::size_t plenty = 1 << 24;
  static constexpr const char* drifting =
      "noise = { frequency = 6, octaves = 2 }\nanimation.velocity = 0.1\n"
      "colormap = [{ color = 'navy' }, { color = 'orange' }]\n";

  // A square that fills most of the view. Its UVs are all in the right half of a texture.
  CachingInC() {
    gl::load_matrix(gl, gl::MODELVIEW, translation({0, 0, -3}));
    square.triangles.positions = &corners[0].x;
    square.triangles.normals = &normals[0].x;
    square.triangles.vertex_count = corners.size();
    square.primitive = FFNOISE_QUADS;
    square.uvs = &uvs[0].x;
    // A bump then cannot follow GL's light, and so takes that of the options.
    ffnoise_rule_out(renderer, "combiners");
  }

  [[nodiscard]] Pixels drawn(ffnoise_cached_mesh* cached, double seconds = 0) const {
    return picture([&] { BOOST_CHECK_EQUAL(ffnoise_cached_draw(cached, seconds), FFNOISE_OK); });
  }

  [[nodiscard]] Pixels settled(ffnoise_cached_mesh* cached, double seconds = 0) const {
    static_cast<void>(drawn(cached, seconds));
    BOOST_CHECK_EQUAL(ffnoise_refresh(renderer, plenty, nullptr), FFNOISE_OK);
    return drawn(cached, seconds);
  }

  [[nodiscard]] Pixels settled_in_cpp(const std::string& toml, const CacheOptions& options,
                                      double seconds) const {
    Triangles triangles{&corners[0].x, &normals[0].x, corners.size()};
    triangles.primitive = Primitive::quads;
    Renderer twin(loader);
    twin.rule_out(GlFeature::combiners);
    const CachedMesh cached = twin.cache(parse_material(toml), triangles, options);
    cached.draw(seconds);
    twin.refresh(plenty);
    return picture([&] { cached.draw(seconds); });
  }

  std::vector<glm::vec3> corners{{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {0.5, 0.5, 0}, {-0.5, 0.5, 0}};
  std::vector<glm::vec3> normals{4, glm::vec3(0, 0, 1)};
  std::vector<glm::vec2> uvs{4, glm::vec2(0.75, 0.5)};
  ffnoise_mapped_triangles square{};
  CRenderer renderer{ffnoise_renderer_new(eglGetProcAddress, nullptr)};
  CMaterial material{ffnoise_material_parse(drifting)};
};

}  // namespace

GL_SUITE(cached_meshes_in_c)

BOOST_FIXTURE_TEST_CASE(the_picture_is_that_of_cpp_at_each_time, CachingInC) {
  std::vector<Pixels> seen;
  for (const double seconds : {0.0, 3.0}) {
    const CCachedMesh cached(ffnoise_cache(renderer, material, &square, nullptr));
    seen.push_back(settled(cached, seconds));
    check_picture("cached by C", settled_in_cpp(drifting, {}, seconds), seen.back(), exact);
    BOOST_CHECK_EQUAL(ffnoise_cached_error(cached), "");
  }
  BOOST_CHECK_GT(difference(seen[0], seen[1]).rms, 10);
  BOOST_CHECK_EQUAL(ffnoise_warning(renderer), "");
}

BOOST_FIXTURE_TEST_CASE(each_option_acts_as_in_cpp, CachingInC) {
  const std::string bumpy = std::string(drifting) + "bump.strength = 1";
  const CMaterial bumps(ffnoise_material_parse(bumpy.c_str()));
  const auto picture_with = [&](const ffnoise_cache_options& options, const CacheOptions& twin) {
    const CCachedMesh cached(ffnoise_cache(renderer, bumps, &square, &options));
    Pixels seen = settled(cached);
    check_picture("cached by C with options", settled_in_cpp(bumpy, twin, 0), seen, exact);
    return seen;
  };
  const int cpu = FFNOISE_BY_DEFINITION;
  const Pixels plain = picture_with({0, cpu, {}}, {false, BakedBy::definition});
  for (const Pixels& other :
       {picture_with({1, cpu, {}}, {true, BakedBy::definition}),
        picture_with({0, FFNOISE_BY_GL, {}}, {false, BakedBy::gl}),
        picture_with({0, cpu, {1, 2, 3}}, {false, BakedBy::definition, Vec3{1, 2, 3}})}) {
    BOOST_CHECK_GT(difference(plain, other).rms, 0);
  }
}

BOOST_FIXTURE_TEST_CASE(refresh_tells_not_yet_from_sharp_and_from_failure, CachingInC) {
  const CCachedMesh cached(ffnoise_cache(renderer, material, &square, nullptr));
  const Pixels coarse = drawn(cached);
  int sharp = -1;
  BOOST_CHECK_EQUAL(ffnoise_refresh(renderer, 0, &sharp), FFNOISE_OK);
  BOOST_CHECK_EQUAL(sharp, 0);
  check_picture("no texels", coarse, drawn(cached), exact);
  BOOST_CHECK_EQUAL(ffnoise_refresh(renderer, plenty, &sharp), FFNOISE_OK);
  BOOST_CHECK_EQUAL(sharp, 1);
  BOOST_CHECK_GT(difference(coarse, drawn(cached)).rms, 1);

  RAW(rig, glNewList)(1, GL_COMPILE);
  BOOST_CHECK_EQUAL(ffnoise_refresh(renderer, plenty, &sharp), FFNOISE_FAILED);
  RAW(rig, glEndList)();
  BOOST_CHECK_EQUAL(sharp, 0);
  CHECK_CONTAINS(ffnoise_error(renderer), "display list");
  BOOST_CHECK_EQUAL(ffnoise_refresh(renderer, plenty, nullptr), FFNOISE_OK);
  BOOST_CHECK_EQUAL(ffnoise_error(renderer), "");
}

BOOST_FIXTURE_TEST_CASE(the_limit_holds_from_before_the_first_mesh_and_acts_at_once, CachingInC) {
  ffnoise_limit_surface_cache(renderer, 1);
  const CCachedMesh cached(ffnoise_cache(renderer, material, &square, nullptr));
  CHECK_CONTAINS(ffnoise_warning(renderer), "over the surface cache's limit");
  const Pixels coarse = settled(cached);

  ffnoise_limit_surface_cache(renderer, 8 << 20);
  BOOST_CHECK_GT(difference(coarse, settled(cached)).rms, 1);
  BOOST_CHECK_EQUAL(ffnoise_warning(renderer), "");
  ffnoise_limit_surface_cache(renderer, 1);
  check_picture("tiles dropped", coarse, drawn(cached), exact);
}

BOOST_FIXTURE_TEST_CASE(a_bent_mesh_takes_its_tiles_along, CachingInC) {
  const CCachedMesh cached(ffnoise_cache(renderer, material, &square, nullptr));
  const Pixels before = settled(cached);
  for (glm::vec3& corner : corners) corner.x += 0.25F;
  BOOST_CHECK_EQUAL(ffnoise_cached_bend(cached, &square.triangles), FFNOISE_OK);
  BOOST_CHECK_GT(difference(before, drawn(cached)).rms, 10);
  gl::load_matrix(gl, gl::MODELVIEW, translation({-0.25, 0, -3}));
  // The two sums may round to either side of a level.
  check_picture("bent by C", before, drawn(cached), {1, 1});
}

BOOST_FIXTURE_TEST_CASE(a_lightmap_is_read_by_the_uvs_and_by_a_baked_mesh_if_asked, CachingInC) {
  const CMaterial white(ffnoise_material_parse("colormap = [{ color = 'white' }]"));
  const CCachedMesh cached(ffnoise_cache(renderer, white, &square, nullptr));
  const ffnoise_bake_options coarse{16, 0, 0, 0, {}};
  const CBakedMesh baked(ffnoise_bake_mapped(renderer, white, &square, 0, &coarse));
  const std::array<Rgba8, 2> lightmap{{{255, 0, 0, 255}, {0, 255, 0, 255}}};
  gl.Disable(gl::LIGHTING);
  RAW(rig, glActiveTexture)(GL_TEXTURE1);
  RAW(rig, glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  RAW(rig, glTexImage2D)
  (GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, lightmap.data());
  RAW(rig, glEnable)(GL_TEXTURE_2D);
  RAW(rig, glActiveTexture)(GL_TEXTURE0);
  BOOST_CHECK(settled(cached).at(32, 32) == lightmap[1]);

  const auto baked_color = [&] { return picture([&] { ffnoise_baked_draw(baked); }).at(32, 32); };
  const Rgba8 unlit{255, 255, 255, 255};
  BOOST_CHECK(baked_color() == unlit);
  BOOST_CHECK_EQUAL(ffnoise_baked_keep_later_units(baked, 1), FFNOISE_OK);
  BOOST_CHECK(baked_color() == lightmap[1]);
  BOOST_CHECK_EQUAL(ffnoise_baked_keep_later_units(baked, 0), FFNOISE_OK);
  BOOST_CHECK(baked_color() == unlit);
  BOOST_CHECK_EQUAL(ffnoise_baked_keep_later_units(nullptr, 1), FFNOISE_BAD_INPUT);
}

BOOST_FIXTURE_TEST_CASE(a_mesh_outlives_all_that_it_was_made_from, CachingInC) {
  const CCachedMesh cached(ffnoise_cache(renderer, material, &square, nullptr));
  const Pixels expected = settled_in_cpp(drifting, {}, 0);
  material.reset();
  std::fill(corners.begin(), corners.end(), glm::vec3(0));
  check_picture("with no material", expected, settled(cached), exact);
  renderer.reset();
  check_picture("with no renderer", expected, drawn(cached), exact);
}

BOOST_FIXTURE_TEST_CASE(a_failure_to_cache_sticks, CachingInC) {
  const auto refusal = [&](ffnoise_cached_mesh* made) {
    const CCachedMesh owned(made);
    BOOST_CHECK_EQUAL(ffnoise_cached_draw(made, 0), FFNOISE_BAD_INPUT);
    BOOST_CHECK_EQUAL(ffnoise_cached_bend(made, &square.triangles), FFNOISE_BAD_INPUT);
    return std::string(ffnoise_cached_error(made));
  };
  CHECK_CONTAINS(refusal(nullptr), "the cached mesh is NULL");
  CHECK_CONTAINS(refusal(ffnoise_cache(nullptr, material, &square, nullptr)), "renderer is NULL");
  CHECK_CONTAINS(refusal(ffnoise_cache(renderer, nullptr, &square, nullptr)), "material is NULL");
  CHECK_CONTAINS(refusal(ffnoise_cache(renderer, material, nullptr, nullptr)), "the mesh is NULL");
  const ffnoise_cache_options by_nothing{0, 3, {}};
  CHECK_CONTAINS(refusal(ffnoise_cache(renderer, material, &square, &by_nothing)), "by is 3");
  const ffnoise_cache_options no_light{0, 0, {NAN, 0, 0}};
  CHECK_CONTAINS(refusal(ffnoise_cache(renderer, material, &square, &no_light)), "the light");
  const CRenderer unknown(ffnoise_renderer_new(eglGetProcAddress, "gl9"));
  CHECK_CONTAINS(refusal(ffnoise_cache(unknown, material, &square, nullptr)), "the profile");
  square.primitive = 0;
  CHECK_CONTAINS(refusal(ffnoise_cache(renderer, material, &square, nullptr)), "primitive is 0");
  ffnoise_set(material, "noise.octavs", 3);
  CHECK_CONTAINS(refusal(ffnoise_cache(renderer, material, &square, nullptr)), "unknown key");
}

BOOST_FIXTURE_TEST_CASE(the_failure_of_a_later_call_does_not_stick, CachingInC) {
  const CCachedMesh cached(ffnoise_cache(renderer, material, &square, nullptr));
  const Pixels before = drawn(cached);
  BOOST_CHECK_EQUAL(ffnoise_cached_draw(cached, NAN), FFNOISE_BAD_INPUT);
  CHECK_CONTAINS(ffnoise_cached_error(cached), "time");
  BOOST_CHECK_EQUAL(ffnoise_cached_bend(cached, nullptr), FFNOISE_BAD_INPUT);
  CHECK_CONTAINS(ffnoise_cached_error(cached), "the mesh is NULL");
  square.triangles.vertex_count = 3;
  BOOST_CHECK_EQUAL(ffnoise_cached_bend(cached, &square.triangles), FFNOISE_BAD_INPUT);
  check_picture("after failures", before, drawn(cached), exact);
  BOOST_CHECK_EQUAL(ffnoise_cached_error(cached), "");

  int sharp = 1;
  ffnoise_limit_surface_cache(nullptr, 0);
  BOOST_CHECK_EQUAL(ffnoise_refresh(nullptr, plenty, &sharp), FFNOISE_BAD_INPUT);
  BOOST_CHECK_EQUAL(sharp, 0);
}

BOOST_AUTO_TEST_SUITE_END()
