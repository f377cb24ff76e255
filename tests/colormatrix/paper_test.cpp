// Profile paper: the calls of profile imaging, on a driver with no ARB_imaging.
#include "ffnoise/material_files.hpp"
#include "multipass/plan/describe.hpp"
#include "tests/support/host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(paper_profile)

BOOST_AUTO_TEST_CASE(it_draws_as_a_native_driver_does_in_the_papers_few_passes) {
  const PictureSize size{{96, 96}};
  for (const auto& [preset, most] : {std::pair("marble", 12U), {"cedar", 14U}}) {
    const Scene scene = scene_of(std::string("from = '") + preset + "'");
    const Pixels native = Rig({"", Profile::imaging, true}, {512, 512}).draw(scene, size);
    Rig rig({"", Profile::paper}, {512, 512});
    check_picture(preset, native, rig.draw(scene, size), exact);
    // No octave has faded away at the usual size.
    rig.draw(scene, {{512, 512}});
    const Plan& plan = rig.engine.plans().at(0);
    BOOST_CHECK_LE(plan.passes.size(), most);
    CHECK_CONTAINS(describe(plan), "ffnoise's shim supplies it");
  }
  Rig with_its_own({"", Profile::paper, true});
  with_its_own.draw(scene_of("from = 'marble'"), size);
  BOOST_CHECK(!with_its_own.painter.capabilities().features.imaging_is_shimmed);
  BOOST_CHECK_GT(with_its_own.imaging->copies(), 1);
}

BOOST_AUTO_TEST_CASE(a_host_finds_its_state_as_it_was) {
  const Rig rig({"", Profile::automatic}, {32, 32});
  Renderer renderer(rig.loader, Profile::paper);
  const Mesh mesh = scene_of("object = [{ mesh = 'minimal' }]").objects[0].mesh;
  const auto picture = [&] {
    renderer.draw(preset_material("cedar"), mesh.triangles());
    return rig.read({32, 32});
  };
  const HostState before = all_state(rig);
  BOOST_CHECK_GT(spread_of(picture()), 20);
  check_state_is(rig, before);
}

BOOST_AUTO_TEST_CASE(the_shim_keeps_a_programs_other_matrices_and_attributes) {
  const Rig rig({"", Profile::automatic}, {8, 8});
  ImagingShim shim(gl::Api(rig.loader), true);
  std::array<float, 16> matrix{};
  shim.MatrixMode(gl::COLOR);
  shim.PushMatrix();
  shim.change_matrix([&] { RAW(rig, glScalef)(2, 3, 4); });
  shim.GetFloatv(gl::COLOR_MATRIX, matrix.data());
  BOOST_CHECK(matrix[5] == 3 && gl::get_matrix(rig.gl, gl::MODELVIEW_MATRIX) == glm::dmat4(1));
  shim.PopMatrix();
  BOOST_CHECK(!shim.is_active());
  for (const unsigned mask : {GL_ENABLE_BIT, GL_FOG_BIT}) {
    shim.PushAttrib(mask);
    shim.Enable(gl::COLOR_TABLE);
    shim.PopAttrib();
    BOOST_CHECK_EQUAL(shim.is_active(), mask == GL_FOG_BIT);
  }
  // A table of RGB floats leaves alpha alone.
  const std::array<float, 6> inverse{1, 1, 1, 0, 0, 0.2F};
  shim.ColorTable(gl::COLOR_TABLE, gl::RGB, 2, gl::RGB, gl::FLOAT, inverse.data());
  rig.write({1, 1}, {{0, 255, 255, 77}});
  RAW(rig, glWindowPos2i)(0, 0);
  shim.CopyPixels(0, 0, 1, 1, gl::COLOR);
  BOOST_CHECK(rig.read({1, 1}).pixels[0] == Rgba8(255, 0, 51, 77));
  CHECK_CONTAINS(ERROR_OF(shim.Enable(gl::HISTOGRAM)), "does not model");
}

BOOST_AUTO_TEST_SUITE_END()
