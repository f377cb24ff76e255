// GL against the definition, pixel by pixel. Errors are in levels.
#include "evaluate/definition.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Five roundings give 0.65 rms, and an 8-bit texture filter adds its own.
constexpr Limit linear_limit{1.0, 4};
// The root multiplies the error of 8-bit squares by 1 / (2 f), up to 11 levels at the trunk.
constexpr Limit wood_limit{2.0, 16};

// The definition with no engine, and unrounded.
Difference error_of_field(const Material& material, const Pixels& image, const glm::dvec3& origin) {
  const Definition definition(material);
  Difference result;
  for (int j = 0; j < image.size.y; ++j) {
    for (int i = 0; i < image.size.x; ++i) {
      const glm::dvec3 x = origin + glm::dvec3(i + 0.5, j + 0.5, 0) / double(image.size.x);
      const double error =
          largest(glm::abs(glm::dvec3(image.at(i, j)) - 255 * definition.field(x)));
      result.rms += error * error / static_cast<double>(image.pixels.size());
      result.max = std::max(result.max, error);
    }
  }
  result.rms = std::sqrt(result.rms);
  return result;
}

void check_on_every_path(const std::string& toml, const Limit& limit,
                         const glm::dvec3& origin = {-0.4, -0.3, 0.21}) {
  const PictureSize size{{96, 80}, 1};
  const Scene scene = flat_sample(material_of(toml), origin, size.aspect());
  const Pixels expected = cpu_image(scene, size);
  BOOST_CHECK_GT(spread_of(expected), 5);
  for (const Setup& path : every_path()) {
    check_picture(toml + " " + path.name, expected, Rig(path, size.pixels).draw(scene, size),
                  limit);
  }
}

}  // namespace

GL_SUITE(accuracy)

BOOST_AUTO_TEST_CASE(grey_fields_meet_their_figures) {
  const std::pair<std::string, Limit> fields[] = {
      {"none", linear_limit}, {"marble", linear_limit}, {"wood", wood_limit}};
  for (const Setup& path : {every_path()[0], every_path()[2], every_path()[5]}) {
    Rig rig(path, {512, 512});
    for (const auto& [kind, limit] : fields) {
      const Material material = material_of("pattern.kind = '" + kind + "'");
      const Pixels image = rig.draw(flat_sample(material, {}, 1), {{512, 512}, 1});
      const Difference error = error_of_field(material, image, {});
      BOOST_TEST_INFO_SCOPE(kind << " " << path.name);
      BOOST_CHECK_LE(error.rms, limit.rms);
      BOOST_CHECK_LE(error.max, limit.max);
      report_figure(
          "grey " + kind + ", " + path.name + (path.imaging_shim ? " by the test shim" : ""),
          error);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_cpu_engine_samples_the_definition_at_pixel_centres) {
  const Material material = material_of("pattern.kind = 'wood'");
  const glm::dvec3 origin(3, -2, 0.4);
  const Pixels image = cpu_image(flat_sample(material, origin, 2), {{128, 64}, 1});
  BOOST_CHECK_LE(error_of_field(material, image, origin).max, 0.5001);
}

BOOST_AUTO_TEST_CASE(marble_with_each_ramp) {
  for (const RampRow& ramp : ramps) {
    check_on_every_path("pattern = { kind = 'marble', axis = 'y', frequency = 2.3, ramp = '" +
                            std::string(ramp.name) + "' }",
                        linear_limit);
  }
}

BOOST_AUTO_TEST_CASE(each_ramp_as_one_3d_texture) {
  Rig rig({"", Profile::imaging, true, {{}, RampTextures::one_3d}});
  for (const RampRow& ramp : ramps) {
    Material material = material_of(
        "pattern = { kind = 'marble', rotation = [10, 20, 30], frequency = 0.4, centered = true }");
    material.pattern.ramp = ramp.value;
    const Scene scene = flat_sample(material, {}, 1);
    check_picture(std::string(ramp.name), cpu_image(scene, {{128, 128}}),
                  rig.draw(scene, {{128, 128}}), linear_limit);
  }
  BOOST_CHECK_EQUAL(rig.strict.calls["glTexImage1D"], 0);
}

BOOST_AUTO_TEST_CASE(the_whole_equation) {
  const std::string noise =
      "noise = { seed = 9, frequency = [3, 5, 2], offset = [1, 2, 3], rotation = [10, 50, 0] }\n";
  const std::string terms =
      ", origin = [0.1, -0.7, 0.3], rotation = [30, 0, 20], frequency = [0.7, 1, 1.2], "
      "amplitude = [0.3, 0.1, 0.2], amplitude_rotation = [20, 130, 40] }";
  check_on_every_path(noise + "pattern = { kind = 'marble'" + terms, linear_limit);
  check_on_every_path(noise + "pattern = { kind = 'wood', axis = 'z'" + terms, wood_limit);
}

BOOST_AUTO_TEST_CASE(wood_squared_about_a_centre) {
  check_on_every_path("pattern = { kind = 'wood', axis = 'z', centered = true, frequency = 0.4 }",
                      wood_limit);
}

BOOST_AUTO_TEST_CASE(two_dimensions) { check_on_every_path("noise.dimensions = 2", linear_limit); }

BOOST_AUTO_TEST_CASE(a_million_units_from_the_origin) {
  check_on_every_path("pattern.kind = 'marble'", linear_limit, {1e6 + 0.3, -1e6, 1e6});
}

BOOST_AUTO_TEST_CASE(turbulence) {
  // The absolute value doubles the texture filter's share of the error.
  const Limit limit{1.5, 6};
  check_on_every_path("noise.sum = 'turbulence'", limit);
  check_on_every_path("noise = { sum = 'turbulence', octaves = 1 }", limit);
  check_on_every_path(
      "noise.sum = 'turbulence'\npattern = { kind = 'marble', amplitude_rotation = [0, 30, 140] }",
      limit);
}

BOOST_AUTO_TEST_CASE(many_rings_have_no_seam) {
  // A ring has 255 / 2.5 levels, which the triangle stretches five times. A seam would be 128 off.
  check_on_every_path("pattern = { kind = 'rings', frequency = 30, amplitude = 1 }",
                      {5 * 1.0, 5 * 4});
}

BOOST_AUTO_TEST_CASE(a_colour_map_is_exact_in_all_four_channels) {
  Material material =
      material_of("pattern = { kind = 'marble', amplitude = 0 }\nnoise.octaves = 1");
  const Scene grey = flat_sample(material, {}, 8);
  material.colormap = {{0, {1, 0, 0.2, 0}}, {0.4, {0, 0.3, 1, 1}}, {1, {0.5, 1, 0, 0.3}}};
  const Colormap colormap(material.colormap);
  const PictureSize size{{256, 32}, 1};
  for (const Setup& path : every_path()) {
    Rig rig(path);
    Pixels expected = rig.draw(grey, size);
    for (Rgba8& pixel : expected.pixels) pixel = to_levels(colormap.at(pixel.r / 255.0));
    check_picture("colour map " + path.name, expected, rig.draw(flat_sample(material, {}, 8), size),
                  exact);
  }
}

BOOST_AUTO_TEST_CASE(twelve_octaves_fade_out_and_do_not_alias) {
  check_on_every_path("noise.octaves = 12", linear_limit);
  const Scene fine = flat_sample(material_of("noise.frequency = 300"), {}, 1);
  BOOST_CHECK_EQUAL(spread_of(Rig().draw(fine, {{256, 256}, 1})), 0);
}

BOOST_AUTO_TEST_CASE(a_receding_floor_fades_in_the_distance_alone) {
  Scene scene = scene_of(R"(
    noise = { frequency = 400, octaves = 1 }
    camera = { position = [0, 1, 50], target = [0, 1, 0], fov = 60 }
    object = [{ mesh = "quad", rotation = [-90, 0, 0], scale = 100 }]
  )");
  scene.lit = false;
  const PictureSize size{{128, 128}, 1};
  for (const Pixels& image : {Rig().draw(scene, size), cpu_image(scene, size)}) {
    const auto row = [&](int y) {
      return Pixels{{128, 1}, {&image.at(0, y), &image.at(0, y) + 128}};
    };
    BOOST_CHECK_GT(spread_of(row(120)), 20);
    BOOST_CHECK_LT(spread_of(row(70)), 1);
  }
}

BOOST_AUTO_TEST_CASE(lighting_matches_and_has_highlights) {
  const Scene scene = scene_of(R"(
    colormap = [{ color = "#603020" }]
    lighting = { specular = 0.6, shininess = 20 }
    light = [{ position = [1, 2, 3] }, { direction = [-1, 0, 0], color = "#004" }]
    object = [{ mesh = "sphere" }, { mesh = "minimal", position = [1, 0, 0] }]
  )");
  const PictureSize size{{160, 100}, 1};
  const Pixels image = Rig().draw(scene, size);
  check_picture("lit in one pass", image, Rig({"", Profile::automatic}).draw(scene, size), {1, 2});
  // One rounding each of the colour, the two lights and their products; the surface folds at a few
  // pixels.
  check_picture("lit", cpu_image(scene, size), image, {1.5, 255}, inner_pixels(scene, size));
  int brightest_blue = 0;
  for (const Rgba8& pixel : image.pixels) brightest_blue = std::max<int>(brightest_blue, pixel.b);
  BOOST_CHECK_GT(brightest_blue, 0x20 + 140);
}

BOOST_AUTO_TEST_SUITE_END()
