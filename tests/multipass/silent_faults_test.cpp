// Pictures that are easy to get wrong with no error: each is right, or warns.
#include "tests/support/drawn.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(silent_faults)

BOOST_AUTO_TEST_CASE(light_on_glass_stops_at_its_alpha) {
  const std::string glass = R"(
    colormap = [{ color = "#ffffff60" }]
    lighting = { specular = 1, shininess = 8, ambient = 2 }
    noise.octaves = 1
  )";
  const std::vector<Setup> setups{{"auto", Profile::automatic}, {"gl13", Profile::gl13}};
  check_drawn("glass", shape_in("sphere", glass, true), {{"gl11", Profile::gl11}, setups[0]},
              {1, 3}, 64);
  for (const std::string kind : {"emboss", "normal"}) {
    check_drawn("glass, " + kind,
                shape_in("sphere", glass + "bump = { strength = 1, kind = '" + kind + "' }", true),
                setups, {1.5, 12}, 64);
  }
}

BOOST_AUTO_TEST_CASE(a_pattern_by_uvs_is_never_edge_on_to_them) {
  const PictureSize size{{64, 64}, 1};
  for (const auto& [kind, axis] : {std::pair("checks", "y"), {"dots", "x"}, {"stripes", "z"}}) {
    const std::string keys =
        std::string("pattern.projection = 'uv'\npattern.kind = '") + kind + "'\n";
    const Scene scene = shape_in("cylinder", keys + "pattern.axis = '" + axis + "'");
    check_picture(kind, cpu_image(shape_in("cylinder", keys), size), cpu_image(scene, size), exact);
    check_drawn(kind, scene, {{}}, db33.with_lines_of(3 * 17), 128);  // Of the 15 samples.
  }
}

BOOST_AUTO_TEST_CASE(a_face_on_a_patterns_edge_takes_one_side) {
  const PictureSize size{{96, 96}, 1};
  // The cube's top lies on an edge of the checks, and takes the side above it.
  const std::string checks = "pattern.kind = 'checks'\npattern.frequency = 4\n";
  const Pixels above =
      cpu_image(shape_in("cube", checks + "pattern.origin = [-1e-4, -1e-4, 0]"), size);
  check_picture("the definition", above, cpu_image(shape_in("cube", checks), size), {2, 35});
  const std::vector<Setup> setups{{"auto", Profile::automatic}, {"es11", Profile::es11}};
  for (const std::string& keys :
       {checks, checks + "pattern.variation = 0.5",
        std::string("pattern = { kind = 'bricks', frequency = 4 }"),
        std::string("pattern = { kind = 'tiles', frequency = 2.5, width = 0.5 }")})
    check_drawn(keys, shape_in("cube", keys), setups, db33, 128);
  // A plain step flips a pixel whose centre is on an edge: here one in a thousand may be.
  check_drawn("a plain step", shape_in("cube", checks + "pattern.antialias = false"), setups,
              Limit{255 / std::sqrt(1000.0), 255}.with_lines_of(0), 128);
  check_drawn("a rounded cube", shape_in("block", "pattern = { kind = 'checks', frequency = 2 }"),
              setups, db33, 128);
}

BOOST_AUTO_TEST_CASE(a_face_on_the_borders_of_even_cells_takes_one_side) {
  const std::string cells =
      "noise = { basis = 'worley', feature = 'cell', jitter = 0, octaves = 2, frequency = 2.208 }";
  for (const char* shape : {"quad", "cube"})
    check_drawn(shape, shape_in(shape, cells),
                {{"auto", Profile::automatic}, {"es11", Profile::es11}});
}

BOOST_AUTO_TEST_CASE(thin_joints_on_few_triangles_are_sampled_within_each_pixel) {
  for (const std::string projection : {"plane", "box", "uv"}) {
    check_drawn(
        projection,
        shape_in("minimal", "pattern = { kind = 'tiles', frequency = 4.226, projection = '" +
                                projection + "' }"),
        {{"gl11", Profile::gl11}, {"es11", Profile::es11}}, db36);
  }
}

BOOST_AUTO_TEST_CASE(noise_is_not_drawn_small_under_thin_veins) {
  const auto reduction = [](const std::string& white_at) {
    Rig rig({"", Profile::automatic}, {256, 256});
    rig.draw(shape_in("quad",
                      R"(noise = { basis = "simplex", dimensions = 4, frequency = 1, octaves = 1 }
      colormap = [{ at = 0.5, color = "black" }, { at = )" +
                          white_at + ", color = 'white' }]"),
             {{256, 256}, 1});
    const auto* small = std::get_if<ReducedDraw>(&rig.engine.plans()[0].passes[0].work);
    return small != nullptr ? 256.0 / small->view.viewport.width : 1;
  };
  BOOST_CHECK_GT(reduction("0.7"), 1.3);
  BOOST_CHECK_EQUAL(reduction("0.51"), 1);
}

BOOST_AUTO_TEST_CASE(a_picture_that_8_bits_cannot_hold_is_warned_of) {
  const std::tuple<const char*, std::string, const char*> cases[] = {
      {"cylinder", R"(pattern.threshold = 0.42
         camera = { position = [-1.014, -0.2787, 0.4208], target = [0.06642, -0.08279, -0.2619], fov = 7.443 })",
       "step's edges may be ragged"},
      {"knot",
       "pattern = { kind = 'checks', frequency = 2.2, projection = 'uv', amplitude = 0.01 }",
       "a few pixels apart"},
      {"quad", "colormap = [{ at = 0.502, color = 'black' }, { at = 0.502, color = 'white' }]",
       "too steep"}};
  const PictureSize size{{96, 96}, 1};
  for (const auto& [shape, keys, cause] : cases) {
    Rig rig({"", Profile::gl13}, size.pixels);
    Scene scene = shape_in(shape, keys);
    scene.time = 3.14;
    BOOST_CHECK_LT(difference(cpu_image(scene, size), rig.draw(scene, size)).psnr(), 30);
    CHECK_CONTAINS(rig.engine.plans()[0].warning, cause);
    // A layer that hides it takes the cause away.
    rig.draw(shape_in(shape, keys + "\n[[layer]]"), size);
    BOOST_CHECK_EQUAL(rig.engine.plans()[0].warning, "");
  }
}

BOOST_AUTO_TEST_CASE(a_baked_halftone_gives_way_to_its_picture_from_afar) {
  Scene scene = shape_in("quad", "pattern = { screen = 24, amplitude = 0 }");
  scene.objects[0].material.pattern.kind = PatternKind::halftone;
  scene.objects[0].material.pattern.image = Image(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
  Rig rig({"", Profile::automatic});
  const BakedScene baked(rig.painter, Shot(scene, 1), {512});
  rig.engine.show(&baked);
  const PictureSize far{{48, 48}, 1};
  check_picture("from afar", cpu_image(scene, far), rig.draw(scene, far), db33);
  BOOST_CHECK(rig.engine.warnings().empty());
  BOOST_CHECK_GT(spread_of(rig.draw(scene, {{256, 256}, 1})),
                 1.5 * spread_of(rig.draw(scene, far)));
  // From close by its texels are a smear.
  scene.camera.orbit.zoom = 8;
  const BakedScene coarse(rig.painter, Shot(scene, 1), {64});
  rig.engine.show(&coarse);
  rig.draw(scene, far);
  BOOST_REQUIRE_EQUAL(rig.engine.warnings().size(), 1U);
  CHECK_CONTAINS(*rig.engine.warnings().begin(), "raise --atlas");
}

BOOST_AUTO_TEST_CASE(triangles_are_drawn_for_each_sample_only_where_a_field_would_not_do) {
  for (const std::string shape : {"cube", "vase"}) {
    Rig rig({"", Profile::gl13});
    rig.draw(shape_in(shape, "pattern.kind = 'dots'"), {{96, 96}, 1});
    BOOST_CHECK_EQUAL(rig.engine.plans()[0].has<StepDraw>(), shape == "vase");
  }
}

BOOST_AUTO_TEST_SUITE_END()
