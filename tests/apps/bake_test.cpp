#include <png.h>

#include "evaluate/definition.hpp"
#include "scenes/files/png_file.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The red of a 16-bit file, as it is stored.
std::vector<png_uint_16> deep_reds(const std::string& path) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  BOOST_REQUIRE(png_image_begin_read_from_file(&png, path.c_str()));
  BOOST_REQUIRE_EQUAL(png.format, PNG_FORMAT_LINEAR_RGB);
  std::vector<png_uint_16> rgb(3 * png.width * png.height);
  BOOST_REQUIRE(png_image_finish_read(&png, nullptr, rgb.data(), 0, nullptr));
  std::vector<png_uint_16> reds;
  for (std::size_t i = 0; i < rgb.size(); i += 3) reds.push_back(rgb[i]);
  return reds;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(baking, Shell)

BOOST_AUTO_TEST_CASE(sixteen_bits_are_real) {
  write("grey.toml", "");
  BOOST_REQUIRE_EQUAL(run("bake grey.toml --size 100x3 --depth 16").status, 0);
  const std::vector<png_uint_16> reds = deep_reds(path("out.png"));
  for (int i = 0; i < 100; ++i)
    CHECK_NEAR(reds[i], 65535 * Definition({}).field({(i + 0.5) / 100, 0.005, 0}), 0.5001);
  check_refused("bake grey.toml --depth 16 --engine gl", 2, "leave out --engine gl");
}

BOOST_AUTO_TEST_CASE(a_normal_map_of_a_gentle_slope_has_no_steps_and_green_is_up_or_down) {
  // The field rises by one level in four pixels, down the picture.
  write("slope.toml",
        "pattern = { kind = 'marble', axis = 'y', amplitude = 0, ramp = 'sawtooth', frequency = "
        "0.0625, phase = 0.1 }");
  for (const auto& [flag, green] : {std::pair("", 0.6), {" --directx", -0.6}}) {
    const Pixels map =
        picture("bake slope.toml --size 64 --normal-map --height 12" + std::string(flag));
    const Rgba8 expected = to_levels({0.5, 0.5 + green / 2, 0.5 + 0.8 / 2, 1});
    for (const Rgba8& pixel : map.pixels)
      BOOST_REQUIRE_LE(glm::distance(glm::vec4(pixel), glm::vec4(expected)), 1);
  }
  check_refused("bake slope.toml --directx", 2, "requires --normal-map");
}

BOOST_AUTO_TEST_CASE(what_cannot_tile_is_told_the_nearest_that_can) {
  write("m.toml", "noise.frequency = 4.3");
  check_refused("bake m.toml --tile", 2, "--set noise.frequency=4\n");
  check_refused("bake m.toml --tile --set noise.basis=simplex", 2, "--set noise.frequency=3\n");
  check_refused("bake wood --tile", 2, "add --fit");
  check_refused("bake wood --fit", 2, "requires --tile");
  const std::string advice = run("bake marble --tile --size 96x64").err;
  const std::string settings =
      advice.substr(advice.find(" --set"), advice.size() - advice.find(" --set") - 1);
  const std::string bake = "bake marble --tile --size 96x64 --engine cpu" + settings;
  check_picture("tile", picture(bake), picture(bake + " --origin 1,0.6666666666666667"), {0.1, 1});
}

BOOST_AUTO_TEST_CASE(slices_are_numbered_planes) {
  BOOST_REQUIRE_EQUAL(run("bake marble --engine cpu --size 16 --z 1 --slices 4 -o v.png").status,
                      0);
  BOOST_CHECK_EQUAL(file_count(), 4);
  check_picture("slice", picture("bake marble --engine cpu --size 16 --z 1.75"),
                load_png(path("v-0003.png")), exact);
}

BOOST_AUTO_TEST_CASE(a_kernel_is_read_from_a_png_of_any_kind) {
  write("m.toml", "noise = { basis = 'sparse', dimensions = 2, octaves = 1, kernel = 'spot.png' }");
  check_refused("bake m.toml", 2, "m.toml:1:");
  write("spot.png", "not a picture");
  check_refused("bake m.toml", 2, "save it again as a PNG");
  std::optional<Pixels> expected;
  const auto check_format = [&](png_uint_32 format, const void* pixels,
                                const void* palette = nullptr) {
    png_image png{nullptr, PNG_IMAGE_VERSION, 2, 2, format, 0, 2, 0, {}};
    BOOST_REQUIRE(png_image_write_to_file(&png, path("spot.png").c_str(), 0, pixels, 0, palette));
    const Pixels seen = picture("bake m.toml --engine cpu --size 32");
    check_picture("kernel format " + std::to_string(format), expected.value_or(seen), seen, exact);
    expected = seen;
  };
  const png_byte grey[] = {255, 102, 102, 102};
  const png_uint_16 deep[] = {65535, 102 * 257, 102 * 257, 102 * 257};
  const png_byte black_with_alpha[] = {0, 255, 0, 102, 0, 102, 0, 102};
  const png_byte indices[] = {0, 1, 1, 1};
  const png_byte palette[] = {255, 255, 255, 102, 102, 102};
  check_format(PNG_FORMAT_GRAY, grey);
  check_format(PNG_FORMAT_LINEAR_Y, deep);
  check_format(PNG_FORMAT_GA, black_with_alpha);
  check_format(PNG_FORMAT_RGB_COLORMAP, indices, palette);
  BOOST_CHECK_GT(spread_of(*expected), 10);
  const png_byte other_corner[] = {102, 102, 102, 255};
  const Pixels first = *std::exchange(expected, std::nullopt);
  check_format(PNG_FORMAT_GRAY, other_corner);
  BOOST_CHECK_GT(difference(first, *expected).rms, 5);
}

BOOST_AUTO_TEST_CASE(the_spectrum_of_gradient_noise_is_a_ring) {
  write("m.toml", "noise = { basis = 'perlin', dimensions = 2, octaves = 1 }");
  const Pixels spectrum = picture("bake m.toml --spectrum");
  // 24 pixels are one cycle a cell.
  BOOST_CHECK_GT(spectrum.at(96 + 16, 96).r, 150);
  BOOST_CHECK_LT(spectrum.at(96 + 1, 96).r, 60);
  BOOST_CHECK_LT(spectrum.at(96 + 60, 96).r, 20);
}

BOOST_AUTO_TEST_CASE(a_loop_closes_and_frames_share_it) {
  for (const std::string keys :
       {"noise.basis=value", "noise.basis=mnoise --set noise.dimensions=4"}) {
    write("m.toml",
          "animation = { loop = 2, waves = 0.7 }\npattern.kind = 'marble'\nobject = [{ mesh = "
          "'cube', spin = 100, sway = 0.1 }]");
    const std::string render = "render m.toml --engine cpu --size 32 --set " + keys;
    const Pixels start = picture(render);
    BOOST_CHECK_LT(difference(start, picture(render + " --time 1.9999")).rms, 1);
    BOOST_REQUIRE_EQUAL(run(render + " --frames 4 -o f.png").status, 0);
    check_picture("frame", picture(render + " --time 1.5"), load_png(path("f-0003.png")), exact);
    BOOST_CHECK_GT(difference(start, load_png(path("f-0001.png"))).rms, 10);
  }
}

BOOST_AUTO_TEST_CASE(a_picture_that_has_faded_to_one_colour_is_warned_of) {
  write("m.toml", "noise = { basis = 'sparse', frequency = 24, octaves = 1 }");
  BOOST_CHECK_GT(spread_of(picture("bake m.toml --engine cpu --size 96")), 20);
  for (const std::string arguments : {"m.toml --size 32", "wood --size 8"}) {
    const Outcome outcome = run("bake " + arguments + " --engine cpu -o faded.png");
    BOOST_CHECK_EQUAL(outcome.status, 0);
    CHECK_CONTAINS(outcome.err, "has faded to one colour, or nearly; raise --size");
    BOOST_CHECK_LT(spread_of(load_png(path("faded.png"))), 1);
  }
  CHECK_CONTAINS(run("bake m.toml --mesh cube --engine cpu --size 64 -o faded.glb").err,
                 "has faded");
  BOOST_CHECK_EQUAL(spread_of(picture("bake m.toml --engine cpu --size 8 --set noise.frequency=0")),
                    0);
}

BOOST_AUTO_TEST_CASE(time_is_w) {
  write("m.toml", "noise = { basis = 'mnoise', dimensions = 4 }");
  check_picture("w", picture("bake m.toml --engine cpu --size 16 --set noise.w=1.3"),
                picture("bake m.toml --engine cpu --size 16 --time 1.3"), exact);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(baking_on_a_driver, Shell, *boost::unit_test::label("gl"))

BOOST_AUTO_TEST_CASE(every_basis_tiles) {
  write("m.toml", "noise = { frequency = 3, octaves = 2, sources = 10 }");
  for (const BasisRow& basis : bases) {
    const std::string bake =
        "bake m.toml --tile --size 64 --z 0.1 --set noise.basis=" + std::string(basis.name);
    check_picture(bake, picture(bake + " --engine cpu"), picture(bake + " --origin 1,-2"),
                  {1.5, 8});
  }
}

BOOST_AUTO_TEST_SUITE_END()
