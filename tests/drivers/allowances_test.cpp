// Drivers that are as poor as the specifications allow, by shims over Mesa.
#include <locale>

#include "multipass/plan/describe.hpp"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/stage.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>

using namespace ffnoise;
using namespace ffnoise::testing;
using shims::Fault;

namespace {

const PictureSize poor_picture{{96, 96}, 1};

Scene on_minimal(const std::string& toml) {
  return scene_of(toml + "\nobject = [{ mesh = 'minimal' }]");
}

double error_of_rig(Rig& rig, const Scene& scene) {
  return difference(cpu_image(scene, poor_picture), rig.draw(scene, poor_picture),
                    inner_pixels(scene, poor_picture))
      .rms;
}

}  // namespace

GL_SUITE(allowances)

BOOST_AUTO_TEST_CASE(a_gl_below_1_1_is_refused_as_that) {
  const Stage stage({"", Profile::gl11, false, {}, Fault::version_1_0});
  CHECK_CONTAINS(ERROR_OF(Renderer(stage.loader)), "\"1.0\"; that is below 1.1");
}

BOOST_AUTO_TEST_CASE(the_version_is_read_alike_in_the_hosts_locale) {
  struct German : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
    [[nodiscard]] char do_thousands_sep() const override { return '.'; }
    [[nodiscard]] std::string do_grouping() const override { return "\3"; }
  };
  const Stage stage({"", Profile::gl11, false, {}, Fault::version_1_0});
  const std::locale before = std::locale::global({std::locale::classic(), new German});
  const std::string error = ERROR_OF(Renderer(stage.loader));
  std::locale::global(before);
  CHECK_CONTAINS(error, "that is below 1.1");
}

BOOST_AUTO_TEST_CASE(state_that_an_extension_brings_is_switched_off) {
  const Stage stage({"", Profile::automatic, false, {}, Fault::version_1_2_with_extensions});
  const Material material = material_of("from = 'cedar'");
  Renderer calm(stage.loader);
  const Pixels expected = stage.picture(calm, material);
  BOOST_CHECK_GT(spread_of(expected), 10);
  be_hostile(stage.rig, false);
  stage.gl.Disable(gl::PRIMITIVE_RESTART);  // Nothing on that driver brings it.
  stage.gl.Enable(gl::TEXTURE_CUBE_MAP);
  stage.gl.Enable(gl::STENCIL_TEST_TWO_SIDE_EXT);
  stage.gl.ActiveStencilFaceEXT(gl::BACK);
  stage.gl.StencilFunc(gl::Enum{GL_NEVER}, 0, 1);
  stage.gl.PixelStorei(gl::PACK_INVERT_MESA, 1);
  check_picture("by extensions", expected, stage.hosted_picture(material), exact);
}

BOOST_AUTO_TEST_CASE(depth_may_vary_with_the_switches) {
  for (const Profile profile : {Profile::automatic, Profile::gl11}) {
    const Stage stage({"", profile, false, {}, Fault::depth_varies});
    const Material material = material_of("from = 'cedar'");
    Renderer sound(stage.rig.loader, profile);
    const Pixels expected = stage.picture(sound, material);
    // On the outline a hidden face may come within the slack.
    check_picture("varying depth", expected, stage.hosted_picture(material, profile), {0.5, 255});
  }
}

BOOST_AUTO_TEST_CASE(the_self_tests_put_the_hosts_depths_back) {
  const Stage stage({"", Profile::gl12}, "cube");
  const auto depths = [&] {
    std::vector<GLuint> values(std::size_t{8} * 8);
    RAW(stage, glReadPixels)(0, 0, 8, 8, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, values.data());
    return values;
  };
  Renderer first(stage.loader);
  stage.gl.Viewport(-30, -30, 64, 64);
  const Pixels colors = stage.picture(first, {});
  const std::vector<GLuint> before = depths();
  BOOST_CHECK_NE(before[0], before[3]);
  const Renderer second(stage.loader, Profile::gl12);
  check_picture("after self-tests", colors, stage.rig.read(Stage::size), exact);
  // Single precision may miss a depth of 24 bits by a unit.
  const std::vector<GLuint> after = depths();
  for (std::size_t i = 0; i < after.size(); ++i) CHECK_NEAR(after[i] >> 8U, before[i] >> 8U, 1.5);
}

BOOST_AUTO_TEST_CASE(a_covered_corner_spoils_no_other_pixel) {
  const Scene scene = flat_sample(
      material_of("noise = { frequency = 1, octaves = 2, basis = 'mnoise', dimensions = 4 }"), {},
      1);
  const PictureSize size{{192, 192}, 1};
  Mask uncovered;
  for (int i = 0; i < 192 * 192; ++i) uncovered.push_back(i % 192 >= 24 || i / 192 < 192 - 24);
  for (const Profile profile : {Profile::automatic, Profile::gl13}) {
    Rig rig({"", profile, false, {}, Fault::corner_is_covered}, size.pixels);
    BOOST_CHECK(works(rig.painter.capabilities().features.combiners));
    check_picture("covered", cpu_image(scene, size), rig.draw(scene, size), {1.5, 8}, uncovered);
    BOOST_CHECK_EQUAL(rig.engine.plans()[0].has<ReducedDraw>(), profile == Profile::automatic);
  }
}

BOOST_AUTO_TEST_CASE(the_self_tests_wait_for_a_framebuffer) {
  for (const Profile profile : {Profile::automatic, Profile::gl13}) {
    const Stage stage({"", profile});
    const Material material = material_of("from = 'marble'");
    Renderer sound(stage.loader, profile);
    const Pixels expected = stage.picture(sound, material);
    BOOST_REQUIRE(eglMakeCurrent(eglGetCurrentDisplay(), nullptr, nullptr, eglGetCurrentContext()));
    stage.gl.Clear(gl::color_buffer_bit);
    Renderer early(stage.loader, profile);
    BOOST_CHECK_EQUAL(stage.gl.GetError(), unsigned{GL_INVALID_FRAMEBUFFER_OPERATION});
    stage.rig.context->make_current();
    check_picture("late framebuffer", expected, stage.picture(early, material), exact);
  }
}

BOOST_AUTO_TEST_CASE(poor_textures_are_told_of_and_made_the_most_of) {
  const Scene marble = on_minimal("from = 'marble'");
  // Where grey textures are sound, only a few more roundings are lost.
  Rig rig({"", Profile::automatic, false, {}, Fault::texels_have_16_bits});
  BOOST_CHECK_LT(error_of_rig(rig, marble), db33.rms);
  CHECK_CONTAINS(rig.engine.plans()[0].warning, "4 bits a channel in colour textures");
  CHECK_CONTAINS(ERROR_OF(rig.draw(on_minimal("from = 'bricks'"), poor_picture)), "bake the mesh");

  // The field keeps its 8 bits. Four would leave it 17 / sqrt(12) = 4.9 levels off.
  Rig poorer({"", Profile::gl12, false, {}, Fault::texels_have_4_bits});
  BOOST_CHECK_LT(error_of_rig(poorer, on_minimal("noise = { octaves = 1, dimensions = 2 }")), 1.5);
  const Stage stage({"", Profile::gl12, false, {}, Fault::texels_have_4_bits});
  Renderer renderer(stage.loader, Profile::gl12);
  stage.picture(renderer, {});
  CHECK_CONTAINS(renderer.warning(), "keeps 4 bits a channel in textures");
}

BOOST_AUTO_TEST_CASE(sprites_keep_to_the_sizes_that_the_driver_has) {
  const Scene scene = flat_sample(
      material_of("noise = { basis = 'sparse', dimensions = 2, octaves = 1, frequency = 2.3 }"), {},
      1);
  for (const auto& [fault, reason] : {std::pair(Fault::sprites_stop_at_8, "stop at 8"),
                                      {Fault::sprites_have_whole_sizes, "self-test"}}) {
    Rig rig({"", Profile::gl13, false, {}, fault});
    check_picture("sprites", cpu_image(scene, poor_picture), rig.draw(scene, poor_picture),
                  {1.5, 8});
    CHECK_CONTAINS(describe(rig.engine.plans()[0]), reason);
  }
}

BOOST_AUTO_TEST_CASE(an_upload_that_fails_is_tried_again_or_told_of) {
  const Material material = material_of("from = 'cedar'");
  for (const Fault fault : {Fault::uploads_fail_by_turns, Fault::uploads_fail}) {
    const Stage stage({"", Profile::gl12, false, {}, fault});
    Renderer sound(stage.rig.loader, Profile::gl12);
    const Pixels expected = stage.picture(sound, material);
    if (fault == Fault::uploads_fail_by_turns) {
      check_picture("second try", expected, stage.hosted_picture(material, Profile::gl12), exact);
      continue;
    }
    const HostState before = all_state(stage.rig);
    Renderer renderer(stage.loader, Profile::gl12);
    for (int frame = 0; frame < 2; ++frame)
      CHECK_CONTAINS(ERROR_OF(stage.picture(renderer, material)), "ran out of memory");
    check_state_is(stage.rig, before);
  }
}

BOOST_AUTO_TEST_CASE(copies_that_smear_and_short_maps_are_gone_round) {
  const Scene scene = on_minimal("from = 'cedar'");
  for (const Fault fault : {Fault::overlapping_copies_smear, Fault::pixel_maps_have_32_entries}) {
    Rig rig({"", Profile::gl12, false, {}, fault});
    BOOST_CHECK(!works(rig.painter.capabilities().features.pixel_maps));
    BOOST_CHECK_LT(error_of_rig(rig, scene), db33.rms);
  }
}

BOOST_AUTO_TEST_CASE(coordinates_may_stop_at_1024) {
  Stage stage({"", Profile::automatic, false, {}, Fault::coordinates_stop_at_1024});
  const Material material =
      material_of("from = 'marble'\nnoise.frequency = 0.0005\npattern.frequency = 0.0004");
  const double millimetres = 8192;
  for (glm::vec3& position : stage.mesh.positions) position *= millimetres;
  gl::load_matrix(stage.gl, gl::MODELVIEW,
                  gl::current_view(stage.gl).modelview * scaling(glm::dvec3(1 / millimetres)));
  stage.gl.Enable(gl::NORMALIZE);
  Renderer sound(stage.rig.loader);
  const Pixels expected = stage.picture(sound, material);
  BOOST_CHECK_GT(spread_of(expected), 10);
  // The shim does the matrix's arithmetic, which may move the field by a level here and there.
  check_picture("short coordinates", expected, stage.hosted_picture(material), {1, 255});

  stage.mesh = make_quad();
  for (glm::vec3& position : stage.mesh.positions) position *= 1e8;
  CHECK_CONTAINS(ERROR_OF(stage.hosted_picture(material)), "coordinates stop at 1024");
}

BOOST_AUTO_TEST_CASE(truncation_is_measured_and_made_up_for) {
  Scene scene = on_minimal("from = 'marble'");
  scene.lit = false;
  Rig sound({"", Profile::gl12});
  BOOST_CHECK_EQUAL(sound.painter.capabilities().quirks.truncation.filter, 0);
  BOOST_CHECK_EQUAL(sound.painter.capabilities().quirks.truncation.product, 0);
  const double usual = error_of_rig(sound, scene);
  Rig rig({"", Profile::gl12, false, {}, Fault::truncates});
  CHECK_NEAR(rig.painter.capabilities().quirks.truncation.filter, 0.5, 0.125);
  CHECK_NEAR(rig.painter.capabilities().quirks.truncation.product, 0.5, 0.125);
  // What is left is as large as one more rounding.
  BOOST_CHECK_LT(error_of_rig(rig, scene), 1.5 * usual);
}

BOOST_AUTO_TEST_CASE(truncation_does_not_move_the_edges_of_a_step) {
  Scene scene =
      on_minimal("pattern = { kind = 'rings', frequency = 2, amplitude = 0.6, threshold = 0.5 }");
  scene.lit = false;
  Rig sound({"", Profile::gl12});
  const double usual = error_of_rig(sound, scene);
  Rig rig({"", Profile::gl12, false, {}, Fault::truncates});
  BOOST_CHECK_LT(error_of_rig(rig, scene), 1.5 * usual);
}

BOOST_AUTO_TEST_SUITE_END()
