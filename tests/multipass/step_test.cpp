// Regular patterns, the antialiased step and the halftone.
#include "materials/patterns/pattern.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// An edge may move by a tenth of a pixel, which is 25 levels in one pixel of five, and in places by
// a quarter.
constexpr Limit moved_edges = Limit{12, 255}.with_lines_of(64);

Scene receding_floor(const std::string& pattern, bool antialias) {
  Scene scene = scene_of("pattern = { frequency = 60, rotation = [0, 0, 20], " + pattern + R"( }
    background = "grey"
    camera = { position = [0, 2, 30], target = [0, 0, 22], fov = 45, near = 0.5 }
    object = [{ mesh = "quad", rotation = [-90, 0, 0], scale = 60 }])");
  scene.lit = false;
  scene.objects[0].material.pattern.antialias = antialias;
  return scene;
}

// Of the grey pixels on an edge that crosses every row once, the mean number in a row.
double edge_width(const Pixels& image) {
  int grey = 0;
  for (const Rgba8& pixel : image.pixels) grey += pixel.r > 0 && pixel.r < 255 ? 1 : 0;
  return double(grey) / image.size.y;
}

Scene halftone_of(const Rgba8& color, double dots) {
  Material material = material_of("noise.frequency = 40");
  material.pattern.kind = PatternKind::halftone;
  material.pattern.image = Image(1, 1, {color.r, color.g, color.b, color.a});
  material.pattern.screen = dots;
  return flat_sample(material, {}, 1);
}

}  // namespace

GL_SUITE(steps)

BOOST_AUTO_TEST_CASE(a_receding_floor_has_at_most_half_the_plain_thresholds_error) {
  const PictureSize size{{160, 120}, 1};
  Rig rig;
  for (const PatternRow& pattern : patterns) {
    if (pattern.motif == nullptr) continue;
    const std::string name(pattern.name);
    const Scene plain = receding_floor("kind = '" + name + "'", false);
    const Pixels truth = cpu_image(plain, {size.pixels, 4});
    const Mask inner = inner_pixels(plain, size);
    const Difference before = difference(truth, rig.draw(plain, size), inner);
    report_figure("receding " + name + ", plain threshold", before);
    report_figure(
        "receding " + name + ", antialiased",
        check_picture(name, truth, rig.draw(receding_floor("kind = '" + name + "'", true), size),
                      Limit{before.rms / 2, 255}.with_lines_of(140), inner));
  }
}

BOOST_AUTO_TEST_CASE(an_edge_is_about_one_pixel_wide_at_any_magnification) {
  Rig rig;
  for (const double frequency : {0.4, 0.04, 0.004, 0.0004}) {
    Material material =
        material_of("pattern = { kind = 'stripes', rotation = [0, 0, 10], phase = 0.25 }");
    material.pattern.frequency = {frequency, frequency, frequency};
    const Scene scene = flat_sample(material, {-0.5, -0.5, 0}, 1);
    const Pixels image = rig.draw(scene, {{64, 64}});
    BOOST_TEST_INFO_SCOPE("a period of " << 64 / frequency << " pixels");
    CHECK_NEAR(edge_width(image), 1.1, 0.5);
    BOOST_CHECK(image.at(0, 32).r == 0 && image.at(63, 32).r == 255);
  }
}

BOOST_AUTO_TEST_CASE(a_step_leaves_no_fringe_at_the_outline_or_between_tiles) {
  for (const std::string threshold : {"0.1", "0.9"}) {
    Scene scene = scene_of("noise.frequency = 0.1\npattern.threshold = " + threshold);
    for (const char* background : {"red", "navy"}) {
      scene.background = scene_of("background = '" + std::string(background) + "'").background;
      scene.lit = false;
      Setup small;
      small.max_texture_size = 64;
      const Pixels image = Rig(small).draw(scene, {{100, 100}});
      for (const Rgba8& pixel : image.pixels)
        BOOST_REQUIRE(pixel == image.at(0, 0) || pixel == image.at(50, 50));
      BOOST_CHECK_EQUAL(image.at(50, 50).r, threshold == "0.1" ? 255 : 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(any_pattern_can_be_cut) {
  for (const Setup& path : every_path()) {
    Rig rig(path);
    for (const char* kind : {"none", "wood", "rings"}) {
      const Scene scene =
          flat_sample(material_of("noise = { frequency = 10, octaves = 1 }\npattern = { threshold "
                                  "= 0.55, frequency = 3, kind = '" +
                                  std::string(kind) + "' }"),
                      {}, 1);
      check_picture(kind + (" cut, " + path.name), cpu_image(scene, {{96, 96}}),
                    rig.draw(scene, {{96, 96}}), moved_edges);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_halftone_has_dots_nearby_and_is_the_plain_picture_from_afar) {
  Rig rig;
  // A fifth of cyan alone: dots of radius sqrt(0.2) / 2.
  const Rgba8 color(204, 255, 255, 255);
  const Pixels near = rig.draw(halftone_of(color, 12), {{192, 192}});
  double cyan = 0;
  for (const Rgba8& pixel : near.pixels) cyan += (1 - pixel.r / 255.0) / (192 * 192);
  CHECK_NEAR(cyan, pi * 0.2 / 4, 0.01);
  BOOST_CHECK_GT(spread_of(near), 70);
  for (const Rgba8& pixel : rig.draw(halftone_of(color, 80), {{192, 192}}).pixels)
    BOOST_REQUIRE(pixel == color);
}

BOOST_AUTO_TEST_CASE(the_colour_table_steps_a_pattern_that_is_seen_head_on) {
  Rig rig({"", Profile::automatic});
  const PictureSize size{{128, 128}};
  for (const PatternRow& pattern : patterns) {
    if (pattern.motif == nullptr) continue;
    Material material = material_of("pattern = { frequency = 2, rotation = [0, 0, 20] }");
    material.pattern.kind = pattern.value;
    const Scene scene = flat_sample(material, {}, 1);
    check_picture("even " + std::string(pattern.name), cpu_image(scene, size),
                  rig.draw(scene, size), db33.with_lines_of(28));
    BOOST_CHECK_EQUAL(rig.engine.plans()[0].passes.size(), 2U);
  }
  for (const int red : {255, 204, 100}) {
    Scene scene = halftone_of({red, 255, 255, 255}, 8);
    scene.objects[0].material.pattern.amplitude = Vec3{};
    double cyan = 0;
    for (const Rgba8& pixel : rig.draw(scene, size).pixels)
      cyan += (1 - pixel.r / 255.0) / (128 * 128);
    // A level of the field moves an edge by a 170th of a cell.
    const double radius = std::sqrt(1 - red / 255.0) / 2;
    CHECK_NEAR(cyan, pi * radius * radius, 2 * pi * radius / 170 + 1e-3);
    BOOST_CHECK(!rig.engine.plans()[0].has<StepDraw>());
  }
  Scene smooth = halftone_of({90, 160, 50, 255}, 8);
  smooth.objects[0].material.noise.frequency = {2, 2, 2};
  check_picture("even halftone", cpu_image(smooth, size), rig.draw(smooth, size), moved_edges);
  BOOST_CHECK(!rig.engine.plans()[0].has<StepDraw>());
}

BOOST_AUTO_TEST_CASE(strong_noise_takes_no_more_ink_than_it_should) {
  Scene scene = halftone_of({0, 0, 0, 255}, 6);
  Material& material = scene.objects[0].material;
  material.noise.octaves = 1;
  material.pattern.amplitude = Vec3{1, 1, 1};
  check_picture("rough halftone", cpu_image(scene, {{128, 128}}), Rig().draw(scene, {{128, 128}}),
                moved_edges);
}

BOOST_AUTO_TEST_SUITE_END()
