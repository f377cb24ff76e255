// What `bake` takes by itself: the plane, the engine, and the frequencies of a tile's layers.
#include "ffnoise/ffnoise.h"
#include "ffnoise/ffnoise.hpp"
#include "materials/tiling/tiling.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(baked_planes)

BOOST_AUTO_TEST_CASE(each_plane_has_its_axes_along_the_rows_and_down_the_columns) {
  const Shell shell;
  const Sampler sampler(load_material(
      shell.write("m.toml", "noise = { basis = 'perlin', frequency = 2, octaves = 1 }")));
  const std::pair<std::string, std::array<int, 3>> planes[] = {
      {"xy", {0, 1, 2}}, {"xz", {0, 2, 1}}, {"yz", {1, 2, 0}}};
  for (const auto& [name, axes] : planes) {
    Pixels expected{{48, 32}, {}};
    for (int i = 0; i < 48 * 32; ++i) {
      const glm::ivec2 pixel(i % 48, i / 48);
      Vec3 point{};
      point[axes[0]] = 3 + (pixel.x + 0.5) / 48;
      point[axes[1]] = -2 + (pixel.y + 0.5) / 48;
      point[axes[2]] = 0.3;
      expected.pixels.push_back(to_levels(to_glm(sampler.color(point))));
    }
    const std::string bake = "bake m.toml --size 48x32 --origin 3,-2 --z 0.3 --plane " + name;
    check_picture(name + " by the CPU", expected, shell.picture(bake + " --engine cpu"), {0.1, 1});
    check_picture(name + " by GL", expected, shell.picture(bake), {1.5, 6});
  }
}

BOOST_AUTO_TEST_CASE(the_front_is_what_render_shows_on_a_quad) {
  const Shell shell;
  shell.write(
      "m.toml",
      "from = 'oak'\n[[layer]]\nopacity = 0.3\npattern = { kind = 'bricks', projection = 'uv' }");
  for (const std::string size : {"48x32", "32x48"}) {
    const Pixels expected =
        shell.picture("render m.toml --mesh quad --unlit --samples 1 --engine cpu --size " + size);
    const std::string bake = "bake m.toml --plane front --size " + size;
    check_picture("by the CPU", expected, shell.picture(bake + " --engine cpu"), {0.5, 6});
    check_picture("by GL", expected, shell.picture(bake), db36);
  }
}

BOOST_AUTO_TEST_CASE(a_floor_is_baked_in_its_own_plane_and_tiles_there) {
  const Shell shell;
  const std::string tiles = "pattern = { kind = 'tiles', frequency = 2, variation = 0.5";
  shell.write("wall.toml", tiles + " }");
  const std::string flags = " --tile --size 64 --engine cpu";
  const Pixels expected = shell.picture("bake wall.toml" + flags);
  BOOST_CHECK_GT(spread_of(expected), 40);
  for (const std::string keys : {", axis = 'y' }", ", axis = 'x' }", ", rotation = [90, 0, 0] }"}) {
    shell.write("floor.toml", tiles + keys);
    const Pixels floor = shell.picture("bake floor.toml" + flags);
    check_picture(keys, expected, floor, exact);
    check_picture(keys + ", next door", floor,
                  shell.picture("bake floor.toml --origin 1,2" + flags), exact);
  }
  shell.write("floor.toml", tiles + ", axis = 'y' }");
  BOOST_CHECK_EQUAL(spread_of(shell.picture("bake floor.toml --plane xy" + flags)), 0);
  const std::string box = "bake weathered-wall --plane xz --fit" + flags;
  check_picture("a box, next door", shell.picture(box), shell.picture(box + " --origin 1,2"),
                {0.1, 1});
}

BOOST_AUTO_TEST_CASE(layers_that_were_lined_up_stay_so_in_a_tile) {
  const RepeatBox square{{0, 0, 0}, {1, 1, 0}};
  Material wall = preset_material("weathered-wall");
  make_repeat(wall, square);
  BOOST_CHECK_EQUAL(wall.pattern.frequency[1], 8);
  BOOST_CHECK(wall.layers[1].material.pattern.frequency == wall.pattern.frequency);

  // A dot in every third tile's corner. The layer has units of its own.
  Material floor = parse_material(R"(
    pattern = { kind = "tiles", frequency = 7.5 }
    [[layer]]
    scale = 2
    pattern = { kind = "dots", frequency = 5, origin = [0.1, 0, 0] })");
  make_repeat(floor, square);
  const Pattern& dots = floor.layers[0].material.pattern;
  CHECK_NEAR(floor.pattern.frequency[0], 3 * dots.frequency[0] / 2, 1e-9);
  CHECK_NEAR(floor.pattern.frequency[0], 9, 1e-9);
  CHECK_NEAR((dots.origin[0] - floor.pattern.origin[0] / 2) * dots.frequency[0], 0.5, 1e-9);
  BOOST_CHECK_EQUAL(make_repeat(floor, square), "");
}

BOOST_AUTO_TEST_CASE(the_library_fits_a_tile_as_the_command_does) {
  const Pixels expected =
      Shell().picture("bake weathered-wall --tile --fit --size 48x32 --engine cpu");
  const TexelGrid grid{48, 32, 1, {}, 0, true};
  Pixels seen{expected.size, Texels(expected.pixels.size())};
  const Material wall = preset_material("weathered-wall");
  CHECK_CONTAINS(ERROR_OF(Sampler(wall).bake_colors(grid, &seen.pixels[0].r)), "`fit` gives");
  Sampler(fit(wall, grid)).bake_colors(grid, &seen.pixels[0].r);
  check_picture("fitted", expected, seen, exact);
  const ffnoise_texel_grid in_c{48, 32, 0, {}, 0, 0};
  const CMaterial preset(ffnoise_material_preset("weathered-wall"));
  BOOST_CHECK_EQUAL(ffnoise_material_text(CMaterial(ffnoise_material_fit(preset, &in_c))),
                    material_text(fit(wall, grid)));
  CHECK_CONTAINS(ffnoise_material_error(CMaterial(ffnoise_material_fit(preset, nullptr))),
                 "the grid is NULL");
}

BOOST_AUTO_TEST_CASE(a_layers_bump_is_in_a_planes_normal_map_as_in_a_meshs) {
  const Shell shell;
  shell.write("m.toml", R"(noise = { basis = 'perlin', frequency = 2, octaves = 1 }
    [[layer]]
    noise = { basis = 'worley', frequency = 8, octaves = 1 }
    colormap = [{ at = 0.35, color = '#803010' }, { at = 0.4, color = '#80301000' }]
    bump.strength = 2)");
  const std::string bake = "bake m.toml --size 64 --normal-map ";
  const Pixels on_a_quad = shell.picture(bake + "--mesh quad --engine cpu");
  BOOST_CHECK_GT(spread_of(on_a_quad), 10);
  check_picture("on a plane", on_a_quad, shell.picture(bake + "--plane front"), {0.5, 6});
  BOOST_CHECK_GT(difference(on_a_quad, shell.picture(bake + "--plane front --height 1")).rms, 10);
}

BOOST_AUTO_TEST_CASE(a_bump_of_the_field_is_in_a_planes_normal_map_as_in_a_meshs) {
  const Shell shell;
  const std::string bake =
      "bake bricks --set bump.of=field --set bump.strength=0.5 --size 64 --normal-map ";
  const Pixels on_a_quad = shell.picture(bake + "--mesh quad --engine cpu");
  BOOST_CHECK_GT(spread_of(on_a_quad), 10);
  check_picture("field on a plane", on_a_quad, shell.picture(bake + "--plane front"), {0.5, 6});
}

BOOST_AUTO_TEST_CASE(a_plane_has_its_own_slope) {
  const Shell shell;
  shell.write("m.toml", "pattern = { kind = 'slope', amplitude = 0 }");
  for (const std::string engine : {"cpu", "gl"}) {
    const std::string bake = "bake m.toml --size 8 --engine " + engine + " --plane ";
    BOOST_CHECK_EQUAL(shell.picture(bake + "xz").at(3, 3).r, 255);
    CHECK_NEAR(shell.picture(bake + "xy").at(3, 3).r, 127.5, 0.5);
  }
}

BOOST_AUTO_TEST_CASE(explain_tells_the_range_that_can_be_stretched) {
  const Shell shell;
  shell.write("m.toml", "pattern = { kind = 'gradient', amplitude = 0 }");
  BOOST_CHECK_EQUAL(shell.run("explain m.toml --size 8").out.find("spans"), std::string::npos);
  shell.write("m.toml", "noise.basis = 'perlin'");
  CHECK_CONTAINS(shell.run("explain m.toml --size 8").out, "the field spans about 0.3");
}

BOOST_AUTO_TEST_CASE(thin_veins_are_baked_by_the_cpu_unless_gl_is_asked_for) {
  const Shell shell;
  shell.write("m.toml", R"(colormap = [{ color = "white" }]
    [[layer]]
    colormap = [{ at = 0.49, color = "#0000" }, { at = 0.5, color = "#000" }, { at = 0.51, color = "#0000" }])");
  for (const std::string bake : {"bake m.toml --size 64", "bake m.toml --size 64 --mesh quad"}) {
    CHECK_CONTAINS(shell.run(bake + " -o out.png").out,
                   "worked out by the CPU: a colour map is too steep");
    check_picture(bake, shell.picture(bake + " --engine cpu"), load_png(shell.path("out.png")),
                  exact);
  }
  for (const std::string flag : {"--engine gl", "--profile gl13"}) {
    BOOST_CHECK_EQUAL(shell.run("bake m.toml --size 64 -o out.png " + flag).out, "");
    BOOST_CHECK_GT(difference(shell.picture("bake m.toml --size 64 --engine cpu"),
                              load_png(shell.path("out.png")))
                       .max,
                   20);
  }
  BOOST_CHECK_EQUAL(shell.run("bake marble --size 64 -o out.png").out, "");
}

BOOST_AUTO_TEST_SUITE_END()
