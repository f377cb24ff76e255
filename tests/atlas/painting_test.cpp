// Atlases that GL paints, and how they look on the mesh.
#include "atlas/draw/shading.hpp"
#include "materials/text/presets.hpp"
#include "mesa_ci/measure/baked_error.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

Scene on_shape(const std::string& toml, const std::string& shape = "minimal") {
  return scene_of(toml + "\nobject = [{ mesh = '" + shape + "' }]");
}

Atlas baked_in(Rig& rig, const Scene& scene, BakedBy by, int side = 128) {
  return BakedScene(rig.painter, Shot(scene, 1), {side, by}).atlases()[0];
}

void check_pages(const std::string& name, const Atlas& expected, const Atlas& actual) {
  BOOST_REQUIRE_EQUAL(expected.pages.size(), actual.pages.size());
  for (std::size_t i = 0; i < expected.pages.size(); ++i) {
    for (const auto part : {&AtlasPage::colors, &AtlasPage::normals}) {
      const auto picture = [&](const AtlasPage& page) {
        return Pixels{{page.width, page.height}, texels_of((page.*part)[0])};
      };
      if (!(expected.pages[i].*part).empty())
        check_picture(name, picture(expected.pages[i]), picture(actual.pages[i]),
                      db33.with_lines_of(45));
    }
  }
}

Pixels baked_picture(Rig& rig, const Scene& scene, int side, int atlas_side = 256) {
  const BakedScene baked(rig.painter, Shot(scene, 1), {atlas_side});
  rig.engine.show(&baked);
  Pixels picture = rig.draw(scene, {{side, side}});
  rig.engine.show(nullptr);
  return picture;
}

const char* const gently_bumped = R"(
  noise = { basis = "perlin", frequency = 5, octaves = 1 }
  bump.strength = 1.5
  lighting.specular = 0
  colormap = [{ color = "#a08060" }]
)";

}  // namespace

GL_SUITE(atlas_painting)

BOOST_AUTO_TEST_CASE(gl_paints_each_preset_as_the_definition_does) {
  Rig rig({"", Profile::automatic}, {16, 16});
  for (const Preset& preset : presets()) {
    const std::string name(preset.name);
    Scene scene = drawable_live(load_scene({name, {}, "cube"}));
    if (scene.objects.size() > 1) continue;
    // Smaller, so that few texels show its detail; and rotated, so that no face lies in a pattern's
    // edge.
    for (glm::vec3& position : scene.objects[0].mesh.positions)
      position = apply(rotation({20, 30, 10}), position) / 3.0;
    const Atlas atlas = baked_in(rig, scene, BakedBy::gl);
    CHECK_CONTAINS(atlas.note, "framebuffer object");
    check_pages(name, baked_in(rig, scene, BakedBy::definition), atlas);
  }
}

BOOST_AUTO_TEST_CASE(each_profile_paints_tile_by_tile_in_a_small_window) {
  for (const Profile profile :
       {Profile::imaging, Profile::gl12, Profile::gl13, Profile::gl11, Profile::es11}) {
    Setup setup{"", profile, profile == Profile::imaging};
    setup.max_texture_size = 128;
    Rig rig(setup, {90, 70});
    for (const std::string toml :
         {"from = 'cedar'\nnoise.octaves = 2", "from = 'spots'\nnoise.frequency = 3",
          "noise = { basis = 'worley', frequency = 1.5, octaves = 1 }\nbump.strength = 1",
          "noise = { basis = 'mnoise', frequency = 2, octaves = 1 }\ncolormap = [{ color = "
          "'#ff000040' }, { color = 'blue' }]"}) {
      const std::string name = toml + name_of(gl::profiles, profile);
      BOOST_TEST_INFO_SCOPE(name);
      const Scene scene = on_shape(toml, "cube");
      const Atlas atlas = baked_in(rig, scene, BakedBy::gl);
      CHECK_CONTAINS(atlas.note, "the draw buffer, 70 pixels");
      check_pages(name, baked_in(rig, scene, BakedBy::definition), atlas);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_definition_takes_over_where_gl_would_do_badly_and_says_why) {
  const auto note_of = [](const Setup& setup, const std::string& toml = "from = 'marble'",
                          int window = 64) {
    Rig rig(setup, {window, window});
    const Scene scene = on_shape(toml);
    const Atlas atlas = baked_in(rig, scene, BakedBy::automatic, 64);
    BOOST_CHECK_EQUAL(atlas.by == BakedBy::gl, atlas.note.rfind("drawn by GL", 0) == 0);
    check_pages(atlas.note, baked_in(rig, scene, BakedBy::definition, 64), atlas);
    return atlas.note;
  };
  Setup poor;
  poor.framebuffer.rgb565 = true;
  CHECK_CONTAINS(note_of(poor), "by the CPU: the framebuffer has 5 bits");
  poor.profile = Profile::automatic;
  CHECK_CONTAINS(note_of(poor), "by GL");
  CHECK_CONTAINS(note_of({"", Profile::automatic, false, {}, shims::Fault::texels_have_16_bits}),
                 "by the CPU: a texel");
  CHECK_CONTAINS(
      note_of({"", Profile::automatic, false, {}, shims::Fault::framebuffers_incomplete}),
      "the draw buffer");
  CHECK_CONTAINS(note_of({}, "", 8), "by the CPU: the viewport is too small");
  CHECK_CONTAINS(note_of({}, "from = 'cracked-mud'"), "by the CPU: GL would take far longer");
  poor = {};
  poor.framebuffer = {false, false, false, 16};
  CHECK_CONTAINS(note_of(poor), "by GL");
  CHECK_CONTAINS(note_of(poor, "colormap = [{ color = '#ff000040' }]"),
                 "by the CPU: a colour map with alpha");
}

BOOST_AUTO_TEST_CASE(the_pictures_of_a_bump_count_against_gl) {
  Rig rig({"", Profile::automatic}, {64, 64});
  const std::string plain = "noise.octaves = 1\n";
  BOOST_CHECK(baked_in(rig, on_shape(plain), BakedBy::automatic, 512).by == BakedBy::gl);
  CHECK_CONTAINS(baked_in(rig, on_shape(plain + "bump.strength = 1"), BakedBy::automatic, 512).note,
                 "GL would take far longer");
}

BOOST_AUTO_TEST_CASE(a_viewport_beyond_the_window_is_found_out) {
  Rig rig({}, {40, 40});
  rig.gl.Viewport(0, 0, 128, 128);
  const Scene scene = on_shape("from = 'marble'");
  const Atlas atlas = baked_in(rig, scene, BakedBy::gl);
  CHECK_CONTAINS(atlas.note, "32 pixels");
  check_pages("beyond", baked_in(rig, scene, BakedBy::definition), atlas);
}

BOOST_AUTO_TEST_CASE(light_highlights_and_alpha_look_as_the_definition_has_them) {
  const std::string shiny =
      "lighting = { specular = 0.6, shininess = 10 }\nnoise = { frequency = 2, octaves = 2 }\n";
  for (const Profile profile : {Profile::automatic, Profile::gl12}) {
    Rig rig({"", profile}, {96, 96});
    for (const std::string& toml :
         {shiny + "colormap = [{ color = '#301008' }, { color = '#a06030' }]",
          shiny + "colormap = [{ color = '#ff000020' }, { color = '#00ff00e0' }]",
          shiny + "background = '#20408080'\ncolormap = [{ color = '#ff000020' }, { color = "
                  "'#00ff00e0' }]"}) {
      const Scene scene = on_shape(toml, "torus");
      // A level for each of the texel, the filter and the light, and the error of the field.
      check_picture(toml, cpu_image(scene, {{96, 96}}), baked_picture(rig, scene, 96), {2, 255},
                    inner_pixels(scene, {{96, 96}}));
    }
  }
}

BOOST_AUTO_TEST_CASE(with_no_separate_highlight_es_shows_one_and_gl11_stops_at_the_colour) {
  const Scene scene = on_shape(
      "lighting = { specular = 0.3, diffuse = 0.3, ambient = 0.5 }\ncolormap = [{ color = "
      "'#806040' }]",
      "sphere");
  const auto brightest = [](const Pixels& picture) {
    glm::dvec3 most(0);
    for (const Rgba8& pixel : picture.pixels) most = glm::max(most, glm::dvec3(pixel));
    return most;
  };
  for (const Profile profile : {Profile::es11, Profile::gl11}) {
    Rig rig({"", profile}, {96, 96});
    const glm::dvec3 truth = brightest(rig.draw(scene, {{96, 96}}));
    const glm::dvec3 expected =
        profile == Profile::es11 ? truth : glm::min(truth, {0x80, 0x60, 0x40});
    BOOST_CHECK_LT(largest(glm::abs(brightest(baked_picture(rig, scene, 96, 32)) - truth)), 4);
    rig.gl.Enable(gl::ALPHA_TEST);  // It allows no second draw.
    // The live draw rounds in each of its passes, and half the light is rounded before it is
    // doubled.
    BOOST_CHECK_LT(largest(glm::abs(brightest(baked_picture(rig, scene, 96, 32)) - expected)), 4);
  }
}

BOOST_AUTO_TEST_CASE(a_bump_follows_the_light_with_dot3_and_is_otherwise_baked_for_one) {
  const Scene first = on_shape(
      gently_bumped + std::string("light = [{ direction = [1, 0.5, 1], color = '#b0b0b0' }]"),
      "sphere");
  Scene second = first;
  second.lights[0].place = {-0.3, 0.2, 1, 0};
  second.lights[0].color = {0.7, 0.4, 0.2};
  const PictureSize size{{96, 96}};
  const Mask inner = inner_pixels(first, size);
  const std::pair<Setup, bool> cases[] = {
      {{"auto", Profile::automatic}, true},
      {{"gl13", Profile::gl13}, true},
      {{"es11", Profile::es11}, true},
      {{"gl12"}, false},
      {{"no dot3", Profile::automatic, false, {}, shims::Fault::dot3_ignored}, false}};
  for (const auto& [setup, follows] : cases) {
    BOOST_TEST_INFO_SCOPE(setup.name);
    Rig rig(setup, size.pixels);
    const BakedScene baked(rig.painter, Shot(first, 1), {256, BakedBy::definition});
    rig.engine.show(&baked);
    // Slopes in 8 bits, and two tangents' differences standing in for one along the light.
    const Limit limit{1.5, 255};
    check_picture("bump, " + setup.name, cpu_image(first, size), rig.draw(first, size), limit,
                  inner);
    BOOST_CHECK_EQUAL(
        difference(cpu_image(second, size), rig.draw(second, size), inner).rms <= limit.rms,
        follows);
    // Two units cannot draw over what a stencil test has let through, and keep to the baked light.
    rig.gl.Enable(gl::STENCIL_TEST);
    check_picture("stencilled bump, " + setup.name, cpu_image(first, size), rig.draw(first, size),
                  limit, inner);
    Scene unlit = first;
    unlit.lit = false;
    check_picture("unlit bump", cpu_image(unlit, size), rig.draw(unlit, size), {1, 1}, inner);
  }
}

BOOST_AUTO_TEST_CASE(a_doubled_face_does_not_double_the_bump) {
  const Scene single = on_shape(gently_bumped, "sphere");
  Scene doubled = single;
  const std::vector<std::uint32_t>& once = single.objects[0].mesh.indices;
  std::vector<std::uint32_t>& twice = doubled.objects[0].mesh.indices;
  twice.insert(twice.end(), once.begin(), once.end());
  const PictureSize size{{96, 96}};
  Rig rig({"es11", Profile::es11}, size.pixels);
  const BakedScene baked(rig.painter, Shot(doubled, 1), {256, BakedBy::definition});
  rig.engine.show(&baked);
  const Pixels seen = rig.draw(doubled, size);
  rig.gl.Enable(gl::STENCIL_TEST);  // This rules a second draw out.
  check_picture("doubled bump", rig.draw(doubled, size), seen, exact);
}

BOOST_AUTO_TEST_CASE(marble_and_wood_reach_30_db_on_rgb565) {
  for (const Profile profile : {Profile::gl11, Profile::es11}) {
    Setup setup{"", profile};
    setup.framebuffer.rgb565 = true;
    setup.max_texture_size = 256;
    Rig rig(setup, {160, 160});
    for (const std::string name : {"marble", "wood"}) {
      const Scene scene = on_shape("from = '" + name + "'", "vase");
      const PictureSize size{{160, 160}, 2};
      check_picture(name + " on RGB565", cpu_image(scene, size),
                    baked_picture(rig, scene, 160, 512), {8.06, 255},
                    inner_pixels(scene, {{160, 160}}));
    }
  }
}

SHARED_CASE(the_teapot_reaches_33_db_and_shows_no_seam) {
  Rig rig({"", Profile::automatic}, {512, 512});
  Scene scene = load_scene({"granite", {}, shared_path("meshes/teapot.obj")});
  scene.lit = false;
  const BakedScene baked(rig.painter, Shot(scene, 1), {});
  for (const int side : {512, 64}) {
    const measure::BakedView view(rig.painter, baked, scene, side);
    const Texels truth = measure::definition_at_16_samples(scene, side);
    const auto error_in = [&](const Mask& mask) {
      return ffnoise::difference(truth, view.pixels, mask);
    };
    if (side == 512) BOOST_CHECK_GE(error_in(view.inner).psnr(), 33);
    // The rms of n pixels is itself uncertain by 1 / sqrt(2 n), and at 64 pixels n is about 50.
    BOOST_CHECK_LT(error_in(view.seams).rms, 1.2 * error_in(view.rest).rms);
  }
}

BOOST_AUTO_TEST_SUITE_END()
