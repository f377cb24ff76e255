#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;
using gl::Support;
using shims::Fault;

namespace {

void check_wood_is_right(Rig& rig) {
  const Scene scene = flat_sample(material_of("from = 'cedar'"), {}, 1);
  check_picture("wood on a faulty driver", cpu_image(scene, {{64, 64}}),
                rig.draw(scene, {{64, 64}}), db33);
}

}  // namespace

GL_SUITE(self_tests)

BOOST_AUTO_TEST_CASE(a_sound_driver_passes_and_is_driven_natively) {
  Rig rig({"", Profile::imaging, true});
  const gl::Capabilities& can = rig.painter.capabilities();
  for (const Support support : {can.features.imaging, can.features.pixel_maps,
                                can.quirks.blue_pixel_map, can.features.texture_3d}) {
    BOOST_CHECK(support == Support::works);
  }
  const int before = rig.imaging->copies();
  check_wood_is_right(rig);
  BOOST_CHECK_EQUAL(rig.imaging->copies(), before + 1);
}

BOOST_AUTO_TEST_CASE(a_false_claim_of_imaging_is_caught) {
  for (const Fault fault :
       {Fault::imaging_in_name_only, Fault::imaging_not_loadable, Fault::color_tables_ignored}) {
    Rig rig({"", Profile::automatic, fault != Fault::imaging_in_name_only, {}, fault});
    BOOST_CHECK(rig.painter.capabilities().features.imaging == Support::broken);
    check_wood_is_right(rig);
    CHECK_CONTAINS(ERROR_OF(Painter(rig.loader, {Profile::imaging})), "gl12");
    BOOST_CHECK_EQUAL(rig.gl.GetError(), 0U);
  }
}

BOOST_AUTO_TEST_CASE(dead_copies_and_pixel_maps_fall_back_to_reading) {
  for (const Fault fault : {Fault::copy_pixels_ignored, Fault::pixel_maps_ignored}) {
    Rig rig({"", Profile::gl12, false, {}, fault});
    BOOST_CHECK(rig.painter.capabilities().features.pixel_maps == Support::broken);
    check_wood_is_right(rig);
  }
}

BOOST_AUTO_TEST_CASE(a_flat_3d_texture_is_caught) {
  Rig rig({"", Profile::gl12, false, {}, Fault::texture_3d_is_one_slice});
  BOOST_CHECK(rig.painter.capabilities().features.texture_3d == Support::broken);
  check_wood_is_right(rig);
}

BOOST_AUTO_TEST_CASE(dead_blend_equations_sprites_and_units_are_caught) {
  using Can = gl::Features;
  const std::tuple<Fault, Support Can::*, std::string> cases[] = {
      {Fault::blend_equation_ignored, &Can::blend_subtract, "sparse"},
      {Fault::blend_equation_ignored, &Can::blend_minmax, "worley"},
      {Fault::point_sprites_ignored, &Can::point_sprites,
       "sparse', dimensions = 2, signs = 'random"},
      {Fault::combiners_only_darken, &Can::combiners, "value"},
      {Fault::second_unit_ignored, &Can::multitexture, "mnoise"}};
  for (const auto& [fault, feature, basis] : cases) {
    BOOST_CHECK(Rig({"", Profile::automatic}).painter.capabilities().features.*feature ==
                Support::works);
    Rig rig({"", Profile::automatic, false, {}, fault});
    BOOST_CHECK(rig.painter.capabilities().features.*feature == Support::broken);
    const Scene scene = flat_sample(material_of("noise = { octaves = 2, basis = '" + basis + "' }"),
                                    {0, 0, 0.3}, 1);
    check_picture(basis, cpu_image(scene, {{64, 64}}), rig.draw(scene, {{64, 64}}), {1.5, 8});
  }
}

BOOST_AUTO_TEST_CASE(they_leave_the_callers_picture_alone) {
  Rig rig({"", Profile::automatic, true});
  rig.draw(scene_of("from = 'oak'\nobject = [{ mesh = 'quad' }]"), {{32, 32}});
  const Pixels before = rig.read({32, 32});
  const Painter another(rig.loader, {});
  check_picture("after self-tests", before, rig.read({32, 32}), exact);
}

BOOST_AUTO_TEST_SUITE_END()
