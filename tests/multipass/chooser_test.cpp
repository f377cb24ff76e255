// What the chooser takes, what it says, and what it goes by.
#include "ffnoise/ffnoise.hpp"
#include "multipass/plan/describe.hpp"
#include "multipass/techniques/noise/bases.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/drawn.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// In levels rms: of the linear filter between samples `step` cells apart, and about the mean.
std::pair<double, double> measured_errors(const Noise& noise, double step) {
  const NoiseSum sum(noise, 0, {true, false, false});
  const double mean = octaves_of(noise, 0).mean;
  const auto at = [&](const glm::dvec3& point) { return 255 * sum.at(point, {}).x; };
  Random random(5);
  const int count = 1500;
  glm::dvec2 squares(0);
  for (int i = 0; i < count; ++i) {
    const glm::dvec3 corner = random.point(20);
    const glm::dvec3 within = random.point(0.5) + 0.5;
    double filtered = 0;
    for_each_cell(Cell(0), Cell(1), [&](const Cell& side) {
      const glm::dvec3 weight = glm::mix(1.0 - within, within, glm::bvec3(side));
      filtered += weight.x * weight.y * weight.z * at(corner + step * glm::dvec3(side));
    });
    const glm::dvec2 off = at(corner + step * within) - glm::dvec2(filtered, 255 * mean);
    squares += off * off;
  }
  return {std::sqrt(squares.x / count), std::sqrt(squares.y / count)};
}

std::string explained(Rig& rig, const Scene& scene, int side = 96) {
  rig.draw(scene, {{side, side}, 1});
  return describe(rig.engine.plans()[0]);
}

std::vector<std::string> purposes_of(const Plan& plan) {
  std::vector<std::string> purposes;
  for (const Pass& pass : plan.passes) purposes.push_back(pass.purpose);
  return purposes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(table_of_bases)

BOOST_AUTO_TEST_CASE(its_errors_are_those_that_are_measured) {
  for (const std::string keys :
       {"'value'", "'perlin'", "'mnoise', hash = 'scramble'", "'mnoise', fade = 'linear'",
        "'simplex'", "'sparse', sources = 10", "'sparse', sources = 10, stretch = 3",
        "'sparse', sources = 10, kernel = 'gaussian'", "'worley'", "'worley', feature = 'f2'",
        "'worley', feature = 'f2-f1'", "'value', sum = 'turbulence'",
        "'perlin', sum = 'turbulence'", "'simplex', sum = 'turbulence'", "'value', sum = 'ridged'",
        "'perlin', sum = 'ridged'", "'simplex', sum = 'ridged'"}) {
    const Noise noise =
        material_of("noise = { octaves = 1, frequency = 1, basis = " + keys + " }").noise;
    const BasisTechnique basis = technique_for(noise);
    for (const double step : {0.04, 0.12, 0.3}) {
      const auto [of_filter, contrast] = measured_errors(noise, step);
      // 3 dB either way.
      const auto near = [](double told, double seen) {
        return told < 1.42 * seen && seen < 1.42 * told;
      };
      BOOST_CHECK_MESSAGE(
          near(basis.filter_error(step), of_filter) && near(basis.contrast, contrast),
          keys << " at " << step << ": " << basis.filter_error(step) << " and " << basis.contrast
               << " for " << of_filter << " and " << contrast);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

GL_SUITE(chooser)

BOOST_AUTO_TEST_CASE(a_plan_says_what_lost_and_why) {
  Rig rig({"", Profile::automatic});
  const std::string text = explained(rig, load_scene({"cells", {}, "vase"}));
  CHECK_CONTAINS(text, "octave 1: a volume of octave 1 (");
  CHECK_CONTAINS(text, "; not the papers' way (");
  CHECK_CONTAINS(text, "; not the mean from octave 1 on (only ");
  CHECK_CONTAINS(text, "; not native (ARB_imaging is not offered by the driver)");
}

BOOST_AUTO_TEST_CASE(with_no_3d_textures_a_refusal_says_why_slices_fail_too) {
  Rig rig({"", Profile::gl11});
  const auto refusal = [&](const std::string& shape, const std::string& toml) {
    return ERROR_OF(explained(rig, shape_in(shape, toml, true), 64));
  };
  CHECK_CONTAINS(refusal("cube", "noise = { frequency = [1, 1, 30000], octaves = 1 }"),
                 "2D slices cannot stand in: the object spans");
  CHECK_CONTAINS(refusal("sphere", R"(
    noise = { frequency = 2, octaves = 1 }
    colormap = [{ at = 0.5, color = "black" }, { at = 0.502, color = "white" }])"),
                 "2D slices would be too coarse");
}

BOOST_AUTO_TEST_CASE(a_card_is_planned_for_on_any_driver_and_drawn_rightly) {
  for (const std::string preset : {"marble", "oak", "cracked-mud", "mnoise-turbulence"}) {
    const Scene scene = load_scene({preset, {}, "vase"});
    const PictureSize size{{96, 96}, 1};
    const Pixels expected = cpu_image(scene, size);
    for (const Profile card : {Profile::gl13, Profile::gl11, Profile::es11}) {
      Rig rig(on_a_card(card));
      check_picture(preset + " on " + on_a_card(card).name, expected, rig.draw(scene, size),
                    db33.with_lines_of(40));
      BOOST_CHECK(!rig.engine.plans()[0].has<SplatDraw>());
      BOOST_CHECK(!rig.painter.capabilities().features.software);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_choice_holds_while_the_eye_moves_to_and_fro) {
  Rig rig({"", Profile::automatic}, {96, 96});
  for (const std::string preset : {"scales", "moss"}) {
    Scene scene = load_scene({preset, {}, "sphere"});
    // Wherever a choice changes on the way in, it must not change back at the next small step.
    for (int step = 0; step < 10; ++step) {
      const double zoom = 0.5 * std::pow(1.3, step);
      std::set<std::vector<std::string>> plans;
      for (const double wobble : {1.0, 1.004, 0.996, 1.004, 0.996, 1.0}) {
        scene.camera.orbit.zoom = zoom * wobble;
        rig.strict.calls.clear();
        explained(rig, scene, 64);
        plans.insert(purposes_of(rig.engine.plans()[0]));
      }
      BOOST_CHECK_MESSAGE(plans.size() == 1, preset << " flickers at zoom " << zoom);
      BOOST_CHECK_EQUAL(rig.strict.calls["glTexImage3D"], 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_way_under_30_db_warns) {
  // Its sources would take seconds, and it has too many cells for a card's volume.
  Rig rig(on_a_card(Profile::es11));
  Scene scene = load_scene({"cracked-mud", {"noise.frequency=12"}, "sphere"});
  scene.camera.orbit.zoom = 1.3;
  const PictureSize size{{256, 256}, 1};
  BOOST_CHECK_LT(difference(cpu_image(scene, size), rig.draw(scene, size)).psnr(), 30);
  CHECK_CONTAINS(rig.engine.plans()[0].warning, "the noise is drawn coarsely");
}

SHARED_CASE(close_views_take_small_textures_and_are_right) {
  const PictureSize size{{128, 128}, 1};
  for (const auto& [name, profile] :
       {std::pair{"endless-perlin", Profile::gl13}, {"mud-close", Profile::automatic}}) {
    Rig rig(priced({name, profile}));
    const Scene scene =
        load_scene({shared_path("inputs/materials/" + std::string(name) + ".toml"), {}, {}});
    check_picture(name, cpu_image(scene, size), rig.draw(scene, size), db33);
    BOOST_CHECK_LT(rig.engine.plans()[0].cost.held, 48 << 20);
    BOOST_CHECK_LT(rig.engine.plans()[0].cost.triangles, 1e5);
  }
}

BOOST_AUTO_TEST_CASE(what_an_opaque_layer_hides_is_not_drawn) {
  const std::string shown = "noise = { octaves = 2, seed = 3 }\nbump.strength = 0.5\n";
  const std::string above = "[[layer]]\nblend = 'multiply'\nopacity = 0.5\nbump.strength = 0.3\n";
  Scene scene = shape_in("sphere",
                         "noise.basis = 'worley'\nbump.strength = 1\n[[layer]]\nopacity = 0.5\n"
                         "noise.basis = 'simplex'\n[[layer]]\n" +
                             shown + above,
                         true);
  Rig rig;
  const PictureSize size{{64, 64}, 1};
  const Pixels seen = rig.draw(scene, size);
  const std::size_t passes = rig.engine.pass_count();
  scene.objects[0].material = material_of(shown + above);
  check_picture("hidden layers", rig.draw(scene, size), seen, exact);
  BOOST_CHECK_EQUAL(passes, rig.engine.pass_count());
}

BOOST_AUTO_TEST_CASE(a_feature_that_is_ruled_out_is_not_used) {
  const Stage stage;
  shims::Shim watcher(stage.loader);
  int volumes = 0;
  watcher.replace("glEnable", [&](GLenum name) {
    volumes += name == GL_TEXTURE_3D ? 1 : 0;
    BELOW(watcher, glEnable)(name);
  });
  Renderer renderer(watcher.loader());
  const Material material = parse_material("noise.octaves = 2");
  const Pixels expected = stage.picture(renderer, material);
  BOOST_CHECK_GT(std::exchange(volumes, 0), 0);
  renderer.rule_out(GlFeature::texture_3d);
  check_picture("ruled out", expected, stage.picture(renderer, material), {1.5, 255});
  renderer.context_lost();
  check_picture("still ruled out", expected, stage.picture(renderer, material), {1.5, 255});
  BOOST_CHECK_EQUAL(volumes, 0);
}

BOOST_AUTO_TEST_SUITE_END()
