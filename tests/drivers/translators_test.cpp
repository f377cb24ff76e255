// Each fault of ANGLE and gl4es, by a shim over Mesa.
#include "ffnoise/baked_mesh.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;
using shims::Fault;

GL_SUITE(translators)

BOOST_AUTO_TEST_CASE(angles_version_and_refusals_change_nothing) {
  for (const Fault fault : {Fault::version_without_cm, Fault::listed_switches_refused}) {
    const Stage stage({"", Profile::es11, false, {}, fault});
    const Material material = material_of("from = 'cedar'");
    Renderer sound(stage.rig.loader);
    const Pixels expected = stage.picture(sound, material);
    check_picture("as on ANGLE", expected, stage.hosted_picture(material), exact);
    Renderer renderer(stage.loader);
    stage.picture([&] { renderer.bake(material, stage.mesh.triangles(), {20}).draw(); });
  }
}

BOOST_AUTO_TEST_CASE(textures_may_have_no_perspective) {
  const Stage stage({"", Profile::es11, false, {}, Fault::q_is_ignored}, "cube");
  const Material material = material_of("from = 'cedar'");
  stage.gl.Enable(gl::COLOR_MATERIAL);
  stage.gl.Color4f(1, 1, 0.5F, 0.75F);
  stage.gl.Enable(gl::BLEND);
  stage.gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  for (const bool obeys : {true, false}) {
    const auto picture = [&](const GlLoader& loader) {
      Renderer renderer(loader);
      renderer.obey_host_state(obeys);
      renderer.lend_stencil_bit(-1);
      return stage.picture(renderer, material);
    };
    // The pieces' corners snap in their own way, which may move an edge by a pixel here and there.
    check_picture("no q", picture(stage.rig.loader), picture(stage.loader), db36);
  }
  Rig rig({"", Profile::es11, false, {}, Fault::q_is_ignored, {true, false}});
  CHECK_CONTAINS(ERROR_OF(rig.draw(scene_of("from = 'cedar'"), {{32, 32}})), "needs a stencil");
}

BOOST_AUTO_TEST_CASE(a_poor_attribute_stack_loses_no_state) {
  for (const Fault fault : {Fault::stack_depths_refused, Fault::pop_forgets}) {
    const Stage stage({"", Profile::automatic, false, {}, fault});
    const Material material = material_of("from = 'cedar'");
    Renderer sound(stage.rig.loader);
    const Pixels expected = stage.picture(sound, material);
    be_hostile(stage.rig, false);
    stage.gl.StencilMask(0x7f);
    stage.gl.PolygonMode(gl::BACK, gl::Enum{GL_LINE});
    check_picture("poor stack", expected, stage.hosted_picture(material), exact);
    Renderer renderer(stage.loader);
    RAW(stage, glNewList)(1, GL_COMPILE);
    CHECK_CONTAINS(ERROR_OF(renderer.draw(material, stage.mesh.triangles())), "bake");
    RAW(stage, glEndList)();
  }
}

BOOST_AUTO_TEST_CASE(slabs_of_a_mesh_with_no_indices_keep_their_texture) {
  const Stage stage({"", Profile::gl13, false, {}, Fault::later_vertices_lose_their_texture});
  const Material material = material_of("noise = { basis = 'mnoise', octaves = 1 }");
  std::vector<glm::vec3> corners;
  for (const std::uint32_t index : stage.mesh.indices)
    corners.push_back(stage.mesh.positions[index]);
  const auto picture = [&](const GlLoader& loader) {
    Renderer renderer(loader, Profile::gl13);
    return stage.picture([&] {
      renderer.draw(material, {&corners[0].x, nullptr, corners.size()});
    });
  };
  check_picture("no indices", picture(stage.rig.loader), picture(stage.loader), exact);
}

BOOST_AUTO_TEST_CASE(gl4es_drawing_faults_are_caught_and_gone_round) {
  gl::Capabilities can;
  const std::tuple<Fault, const gl::Support*, const char*> cases[] = {
      {Fault::units_share_a_target, &can.quirks.texture_1d,
       "from = 'mnoise-marble'\nnoise.octaves = 2"},
      {Fault::copies_keep_their_colors, &can.quirks.grey_copies,
       "from = 'cells'\nbump.strength = 0.5"},
      {Fault::copies_keep_their_colors, &can.features.intensity_copies, "from = 'bricks'"},
      {Fault::mipmaps_are_remade, &can.quirks.first_mipmaps,
       "from = 'checks'\npattern.frequency = 20"},
      {Fault::highlights_never_separate, &can.features.separate_highlights,
       "from = 'walnut'\nlighting.specular = 1"}};
  for (const auto& [fault, feature, toml] : cases) {
    BOOST_TEST_INFO_SCOPE(toml);
    const Scene scene = scene_of(toml + std::string("\nobject = [{ mesh = 'minimal' }]"));
    const PictureSize size{{64, 64}, 1};
    const Pixels expected = Rig(without_volumes({"", Profile::automatic})).draw(scene, size);
    Rig rig(without_volumes({"", Profile::automatic, false, {}, fault}));
    can = rig.painter.capabilities();
    BOOST_CHECK(*feature == gl::Support::broken);
    // The passes differ, so each of a few rounds in its own way.
    check_picture("as on gl4es", expected, rig.draw(scene, size), {1.5, 40});
  }
}

BOOST_AUTO_TEST_SUITE_END()
