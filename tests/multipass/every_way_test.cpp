// Each kind of field and of lighting against the definition: live, baked and cached, under each
// profile.
#include "multipass/techniques/beyond_gl.hpp"
#include "scenes/baked_scene.hpp"
#include "tests/surface_cache/settled.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

constexpr int every_way_side = 64;
const std::string two_colors =
    "colormap = [{ at = 0.2, color = '#203050' }, { at = 0.8, color = '#f0c890' }]\n";
const std::string broad_noise = "noise = { basis = 'perlin', frequency = 2.5, octaves = 2 }\n";
const std::string dull_patches =
    "[[layer]]\nown_lighting = true\nlighting = { specular = 0.1, shininess = 5, emission = 0.4 }\n"
    "colormap = [{ at = 0.35, color = '#a0502000' }, { at = 0.65, color = '#a05020' }]\n"
    "noise = { seed = 3, frequency = 2.5, octaves = 1 }\n";

enum class Ways { all, textured, live };

void check_each_way(const std::string& name, const std::string& toml, Ways ways = Ways::all,
                    const std::string& shape = "sphere") {
  Scene scene = shape_in(shape, two_colors + toml, true);
  scene.local_viewer = false;  // As ES has it.
  const PictureSize size{glm::ivec2(every_way_side), 1};
  const Pixels expected = cpu_image(scene, size);
  const Mask inner = inner_pixels(scene, size);
  BOOST_CHECK_GT(contrast_of(expected, inner), 2 * db33.rms);
  CacheSettings sharp;
  sharp.prefers_sharpness = true;
  for (const Setup& setup : every_profile()) {
    Rig rig(setup, size.pixels);
    const auto check = [&](const char* way) {
      check_picture(name + way + setup.name, expected, rig.draw(scene, size), db33, inner);
    };
    if (ways != Ways::textured) check(" live ");
    if (ways == Ways::live) continue;
    {
      const CachedScene cached(rig.painter, Shot(scene, 1), sharp);
      rig.engine.show(&cached);
      check(" cached ");
    }
    const BakedScene baked(rig.painter, Shot(scene, 1), {256, BakedBy::definition});
    rig.engine.show(&baked);
    check(" baked ");
  }
}

void check_baked_by_gl(const std::string& name, const std::string& toml) {
  const Scene scene = shape_in("torus", two_colors + toml, true);
  const PictureSize size{glm::ivec2(every_way_side), 1};
  Rig rig;
  std::vector<Pixels> pictures;
  for (const BakedBy by : {BakedBy::definition, BakedBy::gl}) {
    const BakedScene baked(rig.painter, Shot(scene, 1), {128, by});
    rig.engine.show(&baked);
    pictures.push_back(rig.draw(scene, size));
  }
  check_picture(name + " baked by GL", pictures[0], pictures[1], db36);
}

}  // namespace

GL_SUITE(every_way)

BOOST_AUTO_TEST_CASE(ridges) {
  check_each_way("ridges", "noise = { sum = 'ridged', frequency = 2, octaves = 2 }");
  for (const std::string basis : {"perlin", "simplex", "worley"}) {
    check_each_way(
        "flat ridges of " + basis,
        "noise = { sum = 'ridged', dimensions = 2, octaves = 2, basis = '" + basis + "' }",
        Ways::live, "quad");
  }
}

BOOST_AUTO_TEST_CASE(ramps_that_rise_once) {
  for (const std::string kind : {"gradient", "radial", "slope"}) {
    const std::string toml = broad_noise + "pattern = { kind = '" + kind +
                             "', frequency = 1.2, origin = [0.1, 0, 0.4], rotation = [0, 0, 20] }";
    check_each_way(kind, toml);
    check_baked_by_gl(kind, toml);
  }
}

BOOST_AUTO_TEST_CASE(a_small_part_of_a_radial_ramp_gets_all_the_levels) {
  for (const std::string keys :
       {"frequency = 0.25, high = 0.15", "frequency = 1, threshold = 0.12"}) {
    check_drawn("radial, " + keys,
                shape_in("quad", "pattern = { kind = 'radial', amplitude = 0, " + keys + " }"),
                {Setup(), Setup{"es11", Profile::es11}}, db36.with_lines_of(32), every_way_side);
  }
}

BOOST_AUTO_TEST_CASE(a_stretched_field) {
  check_each_way("stretched", broad_noise + "pattern = { low = 0.3, high = 0.7 }");
  check_drawn("stretched grey",
              shape_in("sphere", broad_noise + "pattern = { low = 0.3, high = 0.7 }"),
              every_profile(), db33, every_way_side);
}

BOOST_AUTO_TEST_CASE(a_warp) {
  check_each_way("warp",
                 "pattern = { kind = 'marble', frequency = 1.5 }\n"
                 "warp = { amount = 0.15, frequency = 2, octaves = 2 }",
                 Ways::textured);
}

BOOST_AUTO_TEST_CASE(a_bump_of_the_field) {
  const std::string toml =
      broad_noise +
      "pattern = { kind = 'marble', ramp = 'sine', frequency = 2, low = 0.2, high = 0.8 }\n"
      "bump = { of = 'field', strength = 1 }\nlighting.specular = 0";
  check_each_way("bump of marble", toml);
  check_baked_by_gl("bump of marble", toml);
  check_each_way("bump of bricks", "from = 'bricks'\nbump = { of = 'field', strength = 0.2 }",
                 Ways::live, "cube");
}

BOOST_AUTO_TEST_CASE(emission) {
  check_each_way("emission", broad_noise + "lighting.emission = 0.6");
}

BOOST_AUTO_TEST_CASE(metals) {
  check_each_way("metal", broad_noise + "lighting = { metal = 1, specular = 0.8 }");
  check_each_way("bumped half metal", broad_noise + "lighting.metal = 0.5\nbump.strength = 1");
}

BOOST_AUTO_TEST_CASE(a_layers_own_lighting) {
  const std::string toml =
      broad_noise + "lighting = { metal = 1, specular = 0.8 }\n" + dull_patches;
  check_each_way("own lighting", toml);
  check_baked_by_gl("own lighting", toml);
}

BOOST_AUTO_TEST_CASE(a_translucent_metal_and_tilted_normals_are_right_live) {
  const std::string steel = broad_noise + "lighting = { metal = 0.7, emission = 0.2 }\n";
  check_drawn("translucent metal",
              shape_in("sphere",
                       "background = '#406080'\n"
                       "colormap = [{ color = '#ffffff20' }, { color = '#ffd080' }]\n" +
                           steel + dull_patches,
                       true),
              {Setup(), Setup{"auto", Profile::automatic}}, db33, every_way_side);
  check_drawn(
      "tilted metal",
      shape_in("sphere",
               two_colors + steel + "bump = { strength = 1, kind = 'normal' }\n" + dull_patches,
               true),
      {Setup{"gl13", Profile::gl13}, Setup{"auto", Profile::automatic}}, db33, every_way_side);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_live_is_refused_by_name) {
  for (const auto& [toml, reason] :
       {std::pair("warp.amount = 0.1", "warp.amount has one noise move another"),
        {"[[layer]]\n[[layer]]\nwarp.amount = 0.1", "layer.1.warp.amount"},
        {"pattern = { kind = 'checks', projection = 'uv' }\nbump = { of = 'field', strength = 1 }",
         "bump.of is field"}}) {
    const Scene scene = shape_in("sphere", toml, true);
    const std::string refusal = ERROR_OF(Rig().draw(scene, {{8, 8}, 1}));
    CHECK_CONTAINS(refusal, reason);
    CHECK_CONTAINS(refusal, "surface cache");
  }
}

BOOST_AUTO_TEST_SUITE_END()
