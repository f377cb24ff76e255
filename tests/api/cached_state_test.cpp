// The host's state, its lightmap and its bending act on a cached mesh as on a baked one.
#include <glm/gtc/type_ptr.hpp>

#include "tests/support/caching_host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Sets up what each of these switches does. The test flips one at a time.
std::map<std::string, GLenum> prepared_switches(const Rig& rig, bool es) {
  RAW(rig, glFogf)(GL_FOG_DENSITY, 0.3F);
  RAW(rig, glBlendFunc)(GL_SRC_ALPHA, GL_ONE);
  RAW(rig, glAlphaFunc)(GL_GREATER, 0.6F);
  RAW(rig, glColor4f)(0.5F, 1, 0.2F, 1);
  RAW(rig, glLightfv)(GL_LIGHT1, GL_DIFFUSE, std::array{0.0F, 0.5F, 0.0F, 1.0F}.data());
  // It cuts the mesh open.
  const glm::vec4 plane(0, -1, -1, 0.1);
  if (es) {
    rig.function<void(GLenum, const float*)>("glClipPlanef")(GL_CLIP_PLANE0, &plane.x);
  } else {
    RAW(rig, glClipPlane)(GL_CLIP_PLANE0, glm::value_ptr(glm::dvec4(plane)));
  }
  return {{"fog", GL_FOG},
          {"blending", GL_BLEND},
          {"alpha test", GL_ALPHA_TEST},
          {"colour material", GL_COLOR_MATERIAL},
          {"a second light", GL_LIGHT1},
          {"a clip plane", GL_CLIP_PLANE0},
          {"no light", GL_LIGHTING},
          {"no depth test", GL_DEPTH_TEST}};
}

void flip(const Rig& rig, GLenum capability) {
  RAW(rig, glIsEnabled)
  (capability) == GL_TRUE ? RAW(rig, glDisable)(capability) : RAW(rig, glEnable)(capability);
}

// What the lightmap does to a picture of the unit square, by the host's own draw.
Pixels under_the_lightmap(const CachingHost& host, Pixels plain) {
  const Rig& rig = host.rig;
  const Triangles square = unit_square();
  const Pixels light = host.picture([&] {
    flip(rig, GL_LIGHTING);
    RAW(rig, glClientActiveTexture)(GL_TEXTURE1);
    RAW(rig, glEnableClientState)(GL_VERTEX_ARRAY);
    RAW(rig, glEnableClientState)(GL_TEXTURE_COORD_ARRAY);
    RAW(rig, glVertexPointer)(3, GL_FLOAT, 0, square.positions);
    RAW(rig, glTexCoordPointer)(2, GL_FLOAT, 0, square.uvs);
    RAW(rig, glDrawArrays)(GL_TRIANGLE_FAN, 0, 4);
    flip(rig, GL_LIGHTING);
  });
  for (std::size_t i = 0; i < plain.pixels.size(); ++i)
    plain.pixels[i] = to_levels(from_levels(plain.pixels[i]) * from_levels(light.pixels[i]));
  return plain;
}

// A highlight is added after the lightmap.
Material matt_stone(const std::string& more_toml = "") {
  return still_stone("lighting.specular = 0\n" + more_toml);
}

Mesh bent_copy(Mesh mesh) {
  const glm::mat3 rotated(rotation({0, 0, 90}));
  for (glm::vec3& position : mesh.positions) position = rotated * position + glm::vec3(3, 0, 0);
  for (glm::vec3& normal : mesh.normals) normal = rotated * normal;
  return mesh;
}

}  // namespace

GL_SUITE(cached_state)

BOOST_AUTO_TEST_CASE(each_switch_acts_as_on_a_baked_mesh) {
  const Material material =
      still_glass(std::string(bumped_toml) + "lighting = { specular = 0.8, shininess = 10 }");
  for (const HostsGl& kind : every_hosts_gl) {
    CachingHost host(kind);
    host.look_at_the_mesh();
    const auto switches = prepared_switches(host.rig, kind.profile == Profile::es11);
    const BakedMesh baked = host.fine_bake(material, host.mesh.triangles());
    const CachedMesh cached = host.renderer.cache(material, host.mesh.triangles());
    check_picture("cached on " + kind.name, host.shown(baked), host.settled(cached), decibels(39));
    for (const auto& [name, capability] : switches) {
      // Where a front and a back both show, their order is free.
      host.gl.set_enabled(gl::CULL_FACE, capability == GL_BLEND || capability == GL_DEPTH_TEST);
      flip(host.rig, capability);
      const Pixels expected = host.shown(baked);
      // The alpha test may cut a pixel from one and not from the other.
      check_picture("cached on " + kind.name + " with " + name, expected, host.settled(cached),
                    decibels(capability == GL_ALPHA_TEST ? 23 : 37.5));
      flip(host.rig, capability);
    }
  }
}

BOOST_AUTO_TEST_CASE(colour_material_tints_the_first_draw_after_it_is_turned_on) {
  std::optional<Pixels> expected;
  for (const HostsGl& kind : every_hosts_gl) {
    CachingHost host(kind);
    host.look_at_the_mesh();
    RAW(host.rig, glColor4f)(0.5F, 1, 0.2F, 1);
    const BakedMesh baked = host.fine_bake(matt_stone(), host.mesh.triangles());
    const Pixels plain = host.shown(baked);
    RAW(host.rig, glEnable)(GL_COLOR_MATERIAL);
    const Pixels tinted = host.shown(baked);
    BOOST_CHECK_GT(difference(plain, tinted).rms, 10);
    if (!expected) expected = tinted;
    check_picture("tinted on " + kind.name, *expected, tinted, decibels(39));
  }
}

BOOST_FIXTURE_TEST_CASE(each_kind_of_view_shows_what_a_baked_mesh_does, CachingHost) {
  const BakedMesh baked = fine_bake(still_stone(), mesh.triangles());
  const CachedMesh cached = renderer.cache(still_stone(), mesh.triangles());
  const glm::dmat4 away = translation({0, 0, -2.5});
  const std::map<std::string, glm::dmat4> views{
      {"mirrored", away * scaling({-1, 1, 1}) * rotation({50, 35, 0})},
      {"flattened", away * scaling({1, 1, 0}) * rotation({50, 35, 0})},
      {"a shadow", away * rotation({60, 0, 0}) * scaling({1, 0, 1}) * rotation({50, 35, 0})},
      {"from inside", glm::dmat4(1)}};
  gl.Disable(gl::LIGHTING);
  gl.Enable(gl::CULL_FACE);
  for (const auto& [name, modelview] : views) {
    gl::load_matrix(gl, gl::MODELVIEW, modelview);
    for (const GLenum front : {GL_CCW, GL_CW}) {
      RAW(rig, glFrontFace)(front);
      check_picture("cached, " + name, shown(baked), settled(cached), decibels(36));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lightmap_takes_the_meshs_own_uvs) {
  for (const HostsGl& kind : every_hosts_gl) {
    CachingHost host(kind);
    for (const char* more : {"", bumped_toml}) {
      const CachedMesh cached = host.renderer.cache(matt_stone(more), unit_square());
      const BakedMesh baked = host.fine_bake(matt_stone(more));
      const Pixels plain = host.settled(cached);
      const Pixels plain_baked = host.shown(baked);
      host.turn_on_a_lightmap();
      check_picture("cached lightmap on " + kind.name, under_the_lightmap(host, plain),
                    host.frame(cached), decibels(49));
      check_picture("baked lightmap on " + kind.name, under_the_lightmap(host, plain_baked),
                    host.shown(baked), decibels(49));
      BOOST_CHECK_EQUAL(host.renderer.warning(), "");
      host.gl.Disable(gl::TEXTURE_2D);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_metal_is_fogged_as_it_is_live_and_leaves_the_state_alone) {
  const std::string glowing_layer =
      "[[layer]]\nopacity = 0.3\nown_lighting = true\nlighting.emission = 1\n";
  for (const HostsGl& kind : every_hosts_gl) {
    for (const std::string& more : {std::string(), glowing_layer}) {
      const Material metal = still_stone("lighting = { metal = 1, specular = 0.8 }\n" + more);
      CachingHost host(kind);
      host.look_at_the_mesh();
      RAW(host.rig, glFogf)(GL_FOG_DENSITY, 0.3F);
      RAW(host.rig, glFogfv)(GL_FOG_COLOR, std::array{0.2F, 0.4F, 0.6F, 1.0F}.data());
      host.gl.Enable(gl::FOG);
      const Pixels live = host.picture([&] { host.renderer.draw(metal, host.mesh.triangles()); });
      const CachedMesh cached = host.renderer.cache(metal, host.mesh.triangles());
      const HostState before = all_state(host.rig);
      check_picture("fogged metal on " + kind.name, live, host.settled(cached), decibels(38));
      check_state_is(host.rig, before);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lightmap_darkens_a_metal) {
  for (const HostsGl& kind : every_hosts_gl) {
    CachingHost host(kind);
    const CachedMesh cached =
        host.renderer.cache(matt_stone("lighting.metal = 0.5"), unit_square());
    const Pixels plain = host.settled(cached);
    host.turn_on_a_lightmap();
    check_picture("metal's lightmap on " + kind.name, under_the_lightmap(host, plain),
                  host.frame(cached), decibels(46));
  }
}

BOOST_FIXTURE_TEST_CASE(a_metal_that_blending_leaves_no_room_for_is_warned_of, CachingHost) {
  const CachedMesh cached = renderer.cache(matt_stone("lighting.metal = 1"), unit_square());
  frame(cached);
  BOOST_CHECK_EQUAL(renderer.warning(), "");
  gl.Enable(gl::BLEND);
  frame(cached);
  CHECK_CONTAINS(renderer.warning(), "lighting.metal and own_lighting are left out");
}

BOOST_FIXTURE_TEST_CASE(a_slope_with_no_normals_is_refused, CachingHost) {
  Triangles bare = unit_square();
  bare.normals = nullptr;
  const Material slope = material_of("pattern.kind = 'slope'");
  CHECK_CONTAINS(ERROR_OF(renderer.draw(slope, bare)), "have no normals");
  CHECK_CONTAINS(ERROR_OF(renderer.bake(slope, bare)), "have no normals");
  CHECK_CONTAINS(ERROR_OF(renderer.cache(slope, bare)), "have no normals");
}

BOOST_AUTO_TEST_CASE(a_lightmap_takes_texgen_and_not_the_hosts_array) {
  for (const HostsGl& kind : {HostsGl(), gl13_host}) {
    CachingHost host(kind);
    Triangles unmapped = unit_square();
    unmapped.uvs = nullptr;
    const CachedMesh cached = host.renderer.cache(matt_stone(), unmapped);
    const Pixels plain = host.settled(cached);
    host.turn_on_a_lightmap();
    const Pixels expected = under_the_lightmap(host, plain);
    for (const int i : {0, 1}) {
      const glm::vec4 plane(i, 1 - i, 0, 0);
      RAW(host.rig, glTexGeni)(GL_S + i, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
      RAW(host.rig, glTexGenfv)(GL_S + i, GL_OBJECT_PLANE, &plane.x);
      RAW(host.rig, glEnable)(GL_TEXTURE_GEN_S + i);
    }
    check_picture("texgen on " + kind.name, expected, host.frame(cached), decibels(55));
  }
}

BOOST_AUTO_TEST_CASE(a_bump_that_a_lightmap_leaves_no_room_for_is_warned_of) {
  CachingHost host(es11_host);
  const CachedMesh cached = host.renderer.cache(still_stone(bumped_toml), unit_square());
  host.turn_on_a_lightmap();
  host.gl.Enable(gl::BLEND);
  host.frame(cached);
  CHECK_CONTAINS(host.renderer.warning(), "the bump is left out");
}

BOOST_FIXTURE_TEST_CASE(a_baked_mesh_turns_the_lightmap_off_unless_told, CachingHost) {
  BakedMesh baked = renderer.bake(matt_stone(), unit_square(), {40});
  const Pixels plain = shown(baked);
  turn_on_a_lightmap();
  check_picture("later units at first", plain, shown(baked), exact);
  baked.keep_later_units(true);
  BOOST_CHECK_GT(difference(plain, shown(baked)).rms, 10);
  baked.keep_later_units(false);
  check_picture("later units off again", plain, shown(baked), exact);
}

BOOST_FIXTURE_TEST_CASE(a_baked_mesh_in_a_list_takes_the_lightmap_of_the_call, CachingHost) {
  const BakedMesh baked = fine_bake(matt_stone());
  RAW(rig, glNewList)(1, GL_COMPILE);
  baked.draw();
  RAW(rig, glEndList)();
  turn_on_a_lightmap();
  const Pixels expected = shown(baked);
  const HostState before = all_state(rig);
  check_picture("listed lightmap", expected, picture([&] { RAW(rig, glCallList)(1); }), exact);
  check_state_is(rig, before);
}

BOOST_AUTO_TEST_CASE(a_bent_mesh_keeps_its_tiles_and_its_displacement) {
  const std::string displaced = "bump.displacement = 0.3\n";
  CachingHost host;
  for (const std::string& more : {std::string(bumped_toml), displaced, displaced + drifting_toml}) {
    host.look_at_the_mesh();
    CachedMesh cached = host.renderer.cache(still_stone(more), host.mesh.triangles());
    const Pixels later = host.settled(cached, 2);
    const Pixels expected = host.settled(cached, 1);
    cached.bend(bent_copy(host.mesh).triangles());
    check_picture("bent out of view", host.picture([] {}), host.picture([&] { cached.draw(1); }),
                  exact);
    // The matrix takes the mesh back to where it was.
    gl::load_matrix(
        host.gl, gl::MODELVIEW,
        gl::current_view(host.gl).modelview * rotation({0, 0, -90}) * translation({-3, 0, 0}));
    check_picture("cached and bent", expected, host.picture([&] { cached.draw(1); }), decibels(80));
    check_picture("bent, and later", later, host.settled(cached, 2), decibels(80));
  }
}

BOOST_FIXTURE_TEST_CASE(a_moving_displacement_is_that_of_each_draws_time, CachingHost) {
  const Material material = still_stone(std::string("bump.displacement = 0.3\n") + drifting_toml);
  look_at_the_mesh();
  const CachedMesh cached = renderer.cache(material, mesh.triangles());
  for (const double seconds : {3.0, 0.0}) {
    check_picture("moving displacement",
                  shown(fine_bake(at_time(material, seconds), mesh.triangles())),
                  settled(cached, seconds), decibels(41));
  }
}

BOOST_AUTO_TEST_CASE(a_bend_with_bad_vertices_is_refused_and_changes_nothing) {
  const std::string displaced = "bump.displacement = 0.3\n";
  CachingHost host;
  host.look_at_the_mesh();
  for (const std::string& more : {std::string(), displaced, displaced + drifting_toml}) {
    CachedMesh cached = host.renderer.cache(still_stone(more), host.mesh.triangles());
    const Pixels expected = host.settled(cached);
    Mesh moved = bent_copy(host.mesh);
    Triangles fewer = moved.triangles();
    --fewer.vertex_count;
    CHECK_CONTAINS(ERROR_OF(cached.bend(fewer)), "give the same vertices");
    CHECK_CONTAINS(ERROR_OF(cached.bend({})), "give the same vertices");
    moved.positions.back().x = NAN;
    CHECK_CONTAINS(ERROR_OF(cached.bend(moved.triangles())), "NaN");
    cached.draw(1);
    check_picture("cached and not bent", expected, host.picture([&] { cached.draw(); }), exact);
  }
}

BOOST_AUTO_TEST_SUITE_END()
