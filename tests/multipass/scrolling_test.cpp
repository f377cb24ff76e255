// Noise from a scrolling volume. Errors are in levels.
#include "multipass/plan/describe.hpp"
#include "noise/octave_grid.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const PictureSize scrolled_picture{{160, 160}};

Scene noise_on_a_vase(const std::string& keys, const std::string& rest = "") {
  Scene scene = scene_of("noise = { frequency = 2, " + keys + " }\n" + rest +
                         "\nobject = [{ mesh = 'vase' }]");
  scene.lit = false;
  return scene;
}

void check_scrolls(const Rig& rig) {
  CHECK_CONTAINS(describe(rig.engine.plans()[0]), "the CPU bakes");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(octave_grids)

BOOST_AUTO_TEST_CASE(a_grid_has_the_definitions_values) {
  const std::string cases[] = {"'perlin', period = 0, sum = 'turbulence'",
                               "'mnoise', seed = 4",
                               "'mnoise', hash = 'scramble', fade = 'quintic', repeat = 1",
                               "'simplex', lacunarity = 2.3",
                               "'simplex', repeat = 1",
                               "'sparse', sources = 9",
                               "'worley', jitter = 0.8",
                               "'worley', feature = 'f2'",
                               "'worley', feature = 'f2-f1'"};
  const Cell corner(-9, 40000, 3);
  const glm::ivec3 size(17, 35, 3);
  for (const std::string& keys : cases) {
    const Noise noise =
        material_of("noise = { octaves = 3, frequency = [3, 6, 3], offset = 0.3, basis = " + keys +
                    " }")
            .noise;
    const OctaveGrid grid{noise, octaves_of(noise, 0).visible, 1, {0.21, 0.1, 0.37}};
    const NoiseSum sum(noise, 0);
    const std::vector<std::uint8_t> levels = grid.levels(corner, size);
    const glm::dmat4 to_material = glm::inverse(grid.to_points());
    double worst = 0;
    std::size_t i = 0;
    for_each_cell(corner, corner + Cell(size - 1), [&](const Cell& texel) {
      const double truth = 255 * sum.at(apply(to_material, glm::dvec3(texel)), {}).y;
      worst = std::max(worst, std::abs(levels.at(i++) - truth));
    });
    // One rounding, and single precision.
    BOOST_CHECK_MESSAGE(worst < 0.51, keys << " is off by " << worst);
  }
}

BOOST_AUTO_TEST_SUITE_END()

GL_SUITE(scrolling_volumes)

BOOST_AUTO_TEST_CASE(each_basis_is_within_the_error_that_the_planner_allows) {
  Rig rig({"", Profile::automatic});
  for (const std::string keys :
       {"'perlin', octaves = 5, period = 0", "'perlin', octaves = 2, sum = 'turbulence'",
        "'mnoise', octaves = 3", "'simplex', octaves = 3, rotation = [20, 30, 40], offset = 1e4",
        "'simplex', octaves = 6", "'worley', octaves = 2",
        "'worley', octaves = 1, feature = 'f2-f1'", "'sparse', octaves = 2",
        "'sparse', octaves = 1, sources = 8, rotation = [10, 0, 0], signs = 'balanced'"}) {
    BOOST_TEST_INFO_SCOPE(keys);
    const Scene scene = noise_on_a_vase("basis = " + keys);
    // The filter's 2, and three roundings.
    check_picture("scrolling " + keys, cpu_image(scene, scrolled_picture),
                  rig.draw(scene, scrolled_picture), {std::hypot(2, 0.5), 255},
                  inner_pixels(scene, scrolled_picture));
    check_scrolls(rig);
  }
}

BOOST_AUTO_TEST_CASE(two_channels_and_a_bump_are_drawn_from_volumes) {
  Rig rig({"", Profile::automatic});
  Scene scene =
      noise_on_a_vase("basis = 'simplex', octaves = 2", "pattern.kind = 'wood'\nbump.strength = 1");
  scene.lit = true;
  check_picture("scrolling wood", cpu_image(scene, scrolled_picture),
                rig.draw(scene, scrolled_picture), db33, inner_pixels(scene, scrolled_picture));
  check_scrolls(rig);
}

BOOST_AUTO_TEST_CASE(a_bump_of_any_strength_is_right) {
  Rig rig({"", Profile::automatic});
  for (const std::string strength : {"0.2", "0.9", "3"}) {
    Scene scene = noise_on_a_vase("basis = 'worley', octaves = 1", "bump.strength = " + strength);
    scene.lit = true;
    const PictureSize size{{96, 96}};
    check_picture("bump " + strength, cpu_image(scene, size), rig.draw(scene, size), db33,
                  inner_pixels(scene, size));
    if (strength != "3") CHECK_CONTAINS(describe(rig.engine.plans()[0]), "twice the slope");
  }
}

BOOST_AUTO_TEST_CASE(without_3d_textures_no_source_is_drawn) {
  const PictureSize size{{96, 96}};
  for (const Setup& setup :
       {Setup{"gl11", Profile::gl11}, Setup{"es11", Profile::es11},
        Setup{"auto", Profile::automatic, false, {}, shims::Fault::texture_3d_is_one_slice}}) {
    Rig rig(setup);
    for (const std::string keys :
         {"'simplex', octaves = 2", "'worley', octaves = 1", "'sparse', octaves = 1"}) {
      Scene scene = noise_on_a_vase("basis = " + keys);
      rig.draw(scene, size);
      scene.time = 0.2;
      // The filter's 2, and the roundings of two weighted slices.
      check_picture("stack " + setup.name + keys, cpu_image(scene, size), rig.draw(scene, size),
                    {std::hypot(2, 1), 255}, inner_pixels(scene, size));
      BOOST_CHECK(rig.engine.plans()[0].has<SlabDraw>() && !rig.engine.plans()[0].has<SplatDraw>());
    }
  }
}

BOOST_AUTO_TEST_CASE(endless_noise_on_a_flat_object_scrolls_too) {
  Scene scene =
      flat_sample(material_of("noise = { basis = 'perlin', period = 0, octaves = 3 }"), {}, 1);
  Rig rig({"", Profile::automatic});
  const PictureSize size{{128, 128}};
  rig.draw(scene, size);
  rig.strict.calls.clear();
  for (int frame = 1; frame <= 130; frame += 5) {
    scene.time = frame / frames_a_second;
    rig.draw(scene, size);
  }
  BOOST_CHECK_EQUAL(rig.strict.calls["glTexImage3D"], 0);
  check_picture("endless", cpu_image(scene, size), rig.draw(scene, size),
                {std::hypot(2, 0.5), 255});
}

BOOST_AUTO_TEST_CASE(a_volume_that_has_scrolled_draws_as_a_new_one_does) {
  Scene scene =
      noise_on_a_vase("basis = 'mnoise', octaves = 2", "animation.velocity = [0.03, -0.02, 0.05]");
  Rig rig({"", Profile::automatic});
  const PictureSize size{{96, 96}};
  rig.draw(scene, size);
  rig.strict.calls.clear();
  Pixels scrolled;
  for (int second = 1; second <= 20; ++second) {
    scene.time = second;
    scrolled = rig.draw(scene, size);
  }
  check_scrolls(rig);
  BOOST_CHECK_EQUAL(rig.strict.calls["glTexImage3D"], 0);
  // A texel on the edge of two levels may round either way in single precision.
  check_picture("scrolled", Rig({"", Profile::automatic}).draw(scene, size), scrolled, {0.05, 1});
}

BOOST_AUTO_TEST_CASE(still_objects_in_one_noise_upload_nothing_in_their_second_frame) {
  Scene scene = scene_of(R"(noise = { basis = "simplex", frequency = 1, octaves = 1 }
    object = [{ mesh = "vase" }, { mesh = "vase", position = [1, 0, 0] }])");
  for (const double apart : {0.05, 0.1, 0.15, 0.3, 3.0}) {
    scene.objects[1].material.noise.offset = {0, apart, 0};
    Rig rig({"", Profile::automatic});
    const Pixels first = rig.draw(scene, scrolled_picture);
    check_scrolls(rig);
    rig.strict.calls.clear();
    check_picture("second frame", first, rig.draw(scene, scrolled_picture), exact);
    BOOST_CHECK_EQUAL(rig.strict.calls["glTexImage3D"] + rig.strict.calls["glTexSubImage3D"], 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()
