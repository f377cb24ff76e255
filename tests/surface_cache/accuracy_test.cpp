// A settled cache against the definition, with 16 samples in a pixel.
#include "scenes/files/scene_file.hpp"
#include "tests/surface_cache/settled.hpp"

namespace ffnoise::testing {
namespace {

Scene preset_on_a(const std::string& shape, const std::string& preset) {
  return load_scene({preset, {}, shape});
}

// It changes so little over a texel that any error is a seam.
Scene gentle_colors_on_a(const std::string& shape) {
  return shape_in(shape, R"(
      colormap = [{ at = 0.1, color = "#102080" }, { at = 0.9, color = "#ffe060" }]
      noise = { octaves = 1, frequency = 2.5 })");
}

// Two triangles, with the horizon in view.
Scene kilometre_of_floor_from(double height) {
  Scene scene = shape_in("quad", R"(
      scale = 0.001
      colormap = [{ at = 0.2, color = "#302820" }, { at = 0.8, color = "#e0d8c0" }]
      noise = { dimensions = 2, frequency = 0.05, octaves = 9, gain = 0.9, lacunarity = 3 })");
  scene.objects[0].to_world = rotation({-90, 0, 0}) * scaling(glm::dvec3(1000));
  place_camera(scene, {3.3, height, 7.1}, {3.3 + height, 0, 7.1 - 2.5 * height}, height / 2);
  return scene;
}

// Dark towards one corner, with a light cross.
Image crossed_gradient() {
  const int side = 32;
  std::vector<std::uint8_t> bytes;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      for (const int level : {8 * x, 8 * y, x / 4 == 2 || y / 4 == 5 ? 200 : 40, 255})
        bytes.push_back(level);
    }
  }
  return {side, side, bytes};
}

Limit rms_and_lines(double rms, double lines) { return {rms, 255, lines}; }

}  // namespace

GL_SUITE(cached_accuracy)

BOOST_AUTO_TEST_CASE(a_floor_of_a_kilometre_is_as_right_as_live_from_100_m_down_to_2_cm) {
  for (const double height : {100.0, 1.6, 0.02}) {
    BOOST_TEST_INFO_SCOPE(height);
    const SampledDefinition floor(kilometre_of_floor_from(height));
    const auto psnr_of = [&](const Pixels& seen) {
      return difference(floor.picture, seen, floor.inner).psnr();
    };
    const double cached = psnr_of(settled(floor.scene, floor.side).picture);
    const double live = psnr_of(Rig({"", Profile::automatic}).draw(floor.scene, {{96, 96}, 1}));
    BOOST_CHECK_GT(cached, 35);
    BOOST_CHECK_GT(cached, live - 0.5);
    BOOST_CHECK_GT(cached, psnr_of(flattened(floor.picture, floor.inner)) + 6);
  }
}

BOOST_AUTO_TEST_CASE(no_seam_shows_between_charts) {
  SampledDefinition(gentle_colors_on_a("sphere"), 128)
      .check("sphere's seams", rms_and_lines(0.5, 1));
  SampledDefinition(gentle_colors_on_a("cube"), 128).check("cube's seams", rms_and_lines(0.8, 4));
}

BOOST_AUTO_TEST_CASE(no_seam_shows_between_tiles_or_levels) {
  Scene scene = gentle_colors_on_a("quad");
  scene.objects[0].material.noise.frequency = {8, 8, 8};
  place_camera(scene, {0.1, -0.3, 0.1}, {0, -0.2, 0}, 0.01);
  SampledDefinition(scene, 160).check("levels' seams", rms_and_lines(0.52, 4));
}

SHARED_CASE(the_bunny_is_right) {
  SampledDefinition(preset_on_a(shared_path("meshes/stanford-bunny.obj"), "marble"))
      .check("bunny", rms_and_lines(4.8, 20));
}

BOOST_AUTO_TEST_CASE(a_bump_is_right) {
  Scene scene = preset_on_a("sphere", "hammered-copper");
  scene.objects[0].material.lighting.specular = 0;  // The bump would not show in a highlight.
  SampledDefinition(scene).check("bump", rms_and_lines(5.9, 31));
}

BOOST_AUTO_TEST_CASE(layers_are_right) {
  SampledDefinition(preset_on_a("sphere", "rusty-steel")).check("layers", rms_and_lines(5.1, 20));
}

BOOST_AUTO_TEST_CASE(alpha_is_right) {
  Scene scene = preset_on_a("sphere", "marble");
  for (ColorKey& stop : scene.objects[0].material.colormap) stop.color.a = stop.color.r;
  scene.objects[0].material.lighting.specular = 0;
  SampledDefinition(scene).check("alpha", rms_and_lines(4.6, 22));
}

BOOST_AUTO_TEST_CASE(displacement_is_right) {
  Scene scene = gentle_colors_on_a("sphere");
  scene.objects[0].material.bump.displacement = 0.3;
  SampledDefinition(scene).check("displacement", rms_and_lines(4.9, 42));
}

BOOST_AUTO_TEST_CASE(a_pattern_on_the_meshs_own_uvs_is_right) {
  SampledDefinition(
      shape_in("torus", "pattern = { kind = 'checks', projection = 'uv', frequency = 3 }"))
      .check("checks by uv", rms_and_lines(20, 80));
}

BOOST_AUTO_TEST_CASE(a_picture_on_the_meshs_own_uvs_is_right) {
  Scene scene = shape_in("cube", "pattern = { kind = 'checks', projection = 'uv' }");
  scene.objects[0].material.pattern.kind = PatternKind::picture;
  scene.objects[0].material.pattern.image = crossed_gradient();
  SampledDefinition(scene).check("picture by uv", rms_and_lines(7.1, 55));
}

BOOST_AUTO_TEST_CASE(a_halftone_is_right_from_near_and_far) {
  Scene scene = shape_in("quad", "");
  Pattern& pattern = scene.objects[0].material.pattern;
  pattern.kind = PatternKind::halftone;
  pattern.image = crossed_gradient();
  pattern.screen = 6;
  SampledDefinition(scene, 64).check("halftone's dots", rms_and_lines(18.5, 79));
  pattern.screen = 200;
  SampledDefinition(scene, 64).check("halftone's picture", rms_and_lines(1.6, 12));
}

BOOST_AUTO_TEST_CASE(it_is_right_with_no_perspective) {
  Scene scene = preset_on_a("sphere", "marble");
  scene.camera.fit = Camera::Fit::fill;
  SampledDefinition(scene).check("orthographic", rms_and_lines(4.1, 22));
}

BOOST_AUTO_TEST_CASE(it_is_right_in_a_mirror) {
  Scene scene = preset_on_a("sphere", "marble");
  scene.lit = false;
  scene.objects[0].to_world = scaling({-1, 1, 1});
  SampledDefinition(scene).check("mirrored", rms_and_lines(5, 26));
}

BOOST_AUTO_TEST_CASE(it_is_right_under_a_matrix_that_stretches) {
  Scene scene = preset_on_a("cube", "marble");
  scene.lit = false;
  scene.objects[0].to_world = scaling({1, 0.5, 8});
  place_camera(scene, {1.2, 0.9, 5}, {0, 0, 4}, 0.1);
  SampledDefinition(scene).check("stretched", rms_and_lines(7.9, 30));
}

BOOST_AUTO_TEST_CASE(it_is_right_from_inside_a_closed_mesh) {
  Scene scene = preset_on_a("sphere", "marble");
  scene.lit = false;
  place_camera(scene, {0.1, 0.2, 0.3}, {0, 0, 0}, 0.01);
  SampledDefinition(scene).check("from inside", rms_and_lines(1.85, 11));
}

BOOST_AUTO_TEST_CASE(it_is_right_under_each_profile_with_small_textures) {
  Scene scene = preset_on_a("sphere", "marble");
  scene.local_viewer = false;
  scene.objects[0].material.lighting.specular = 0;
  const SampledDefinition marble(scene);
  for (Setup setup : every_profile()) {
    setup.max_texture_size = setup.profile == Profile::automatic ? 256 : 64;
    marble.check("under " + setup.name, rms_and_lines(4, 19), setup);
  }
}

BOOST_AUTO_TEST_CASE(it_is_right_in_16_bits) {
  const SampledDefinition marble(preset_on_a("sphere", "marble"));
  Setup handheld;
  handheld.framebuffer = {false, false, true, 16};
  marble.check("in RGB565", rms_and_lines(4.5, 21), handheld);
  CacheSettings small;
  small.sixteen_bits = true;
  marble.check("from tiles of 16 bits", rms_and_lines(4.05, 20), {}, small);
}

BOOST_AUTO_TEST_CASE(tiles_that_gl_fills_are_like_those_of_the_cpu) {
  Scene scene = preset_on_a("sphere", "marble");
  scene.lit = false;
  const Pixels by_the_cpu = settled(scene, 96).picture;
  CacheSettings settings;
  settings.by = BakedBy::gl;
  for (const Setup& setup : {Setup{"es11", Profile::es11}, Setup{"auto", Profile::automatic}}) {
    const Settled by_gl = settled(scene, 96, setup, settings);
    CHECK_CONTAINS(by_gl.summary, "drawn by GL");
    check_picture("tiles by " + setup.name, by_the_cpu, by_gl.picture, rms_and_lines(3.2, 18));
  }
}

BOOST_AUTO_TEST_CASE(the_cpu_fills_the_tiles_of_a_light_material) {
  CHECK_CONTAINS(settled(preset_on_a("quad", "marble"), 32, {"", Profile::automatic}).summary,
                 "worked out by the CPU: that is faster");
}

BOOST_AUTO_TEST_CASE(the_cpu_fills_tiles_for_which_gl_would_run_many_plans) {
  const std::string bumpy =
      "noise = { dimensions = 2, octaves = 12, lacunarity = 1.3, frequency = 1 }\n"
      "bump = { strength = 0.3 }\n";
  std::string toml = bumpy;
  for (int layer = 0; layer < 7; ++layer) toml += "[[layer]]\nopacity = 0.3\n" + bumpy;
  CHECK_CONTAINS(settled(shape_in("quad", toml), 8, {"", Profile::automatic}).summary,
                 "GL would take longer");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ffnoise::testing
