#include <algorithm>

#include "materials/text/presets.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

GL_SUITE(pictures)

// Without its warp, `crystal-granite` misses that on softpipe, as docs/distance.md says. Like the
// matrix's stepped patterns it is held to it at four samples, and at one to twice the error.
BOOST_AUTO_TEST_CASE(the_presets_reach_33_db_with_one_sample_a_pixel) {
  const PictureSize size{{192, 192}, 1};
  const Limit usual = db33.with_lines_of(56);
  for (const Preset& preset : presets()) {
    const std::string name(preset.name);
    const bool misses = name == "crystal-granite";
    const Limit limit = misses ? Limit{2 * usual.rms, 255}.with_lines_of(2 * usual.line) : usual;
    const Scene whole = load_scene({name, {}, {}});
    Scene scene = drawable_live(whole);
    scene.lit = false;
    const Pixels expected = cpu_image(scene, size);
    const Mask inner = inner_pixels(scene, size);
    report_figure("preset " + name + (why_not_live(whole).empty() ? "" : ", without its warps"),
                  check_picture(name, expected, Rig({"", Profile::automatic}).draw(scene, size),
                                limit, inner));
    check_picture(name + " imaging", expected, Rig({"", Profile::imaging, true}).draw(scene, size),
                  limit, inner);
    if (!misses) continue;
    const PictureSize finer{size.pixels, 2};
    check_picture(name + ", four samples", cpu_image(scene, finer),
                  Rig({"", Profile::automatic}).draw(scene, finer), usual, inner);
  }
}

SHARED_CASE(wood_on_the_bunny_reaches_33_db) {
  const PictureSize size{{192, 192}, 1};
  const Scene scene = load_scene({"wood", {}, shared_path("meshes/stanford-bunny.obj")});
  check_picture("bunny", cpu_image(scene, size), Rig().draw(scene, size), db33,
                inner_pixels(scene, size));
}

BOOST_AUTO_TEST_CASE(tiles_join_without_a_seam) {
  const Scene scene = scene_of("pattern.kind = 'marble'\nobject = [{ mesh = 'cube' }]");
  const PictureSize size{{101, 67}, 2};
  const Pixels whole = Rig().draw(scene, size);
  // Vertices snap to another grid in each tile, which may move a rounding or an edge's sample.
  check_picture("tiled", whole, Rig({}, {50, 38}).draw(scene, size), {0.5, 32},
                inner_pixels(scene, size));
}

BOOST_AUTO_TEST_CASE(edges_are_antialiased_and_keep_their_colour_on_a_clear_background) {
  Scene scene = scene_of("background = 'transparent'\ncolormap = [{ color = '#c86432' }]");
  scene.lit = false;
  BOOST_CHECK(has_alpha(scene));
  int partial = 0;
  for (const Rgba8& pixel : Rig().draw(scene, {{64, 64}, 2}).pixels) {
    partial += pixel.a > 0 && pixel.a < 255 ? 1 : 0;
    BOOST_REQUIRE(pixel.a == 0 || glm::ivec3(pixel) == glm::ivec3(200, 100, 50));
  }
  BOOST_CHECK_GT(partial, 80);
}

BOOST_AUTO_TEST_CASE(a_quad_fills_a_picture_of_any_shape_and_other_meshes_fit_in_it) {
  Rig rig;
  for (const glm::ivec2& size : {glm::ivec2(90, 30), glm::ivec2(30, 90)}) {
    const Scene quad = load_scene({"clouds", {"background=transparent"}, "quad"});
    const Texels filled = rig.draw(quad, {size, 1}).pixels;
    BOOST_CHECK(std::all_of(filled.begin(), filled.end(),
                            [](const Rgba8& pixel) { return pixel.a == 255; }));
    const Pixels cube =
        rig.draw(load_scene({"clouds", {"background=transparent"}, "cube"}), {size, 1});
    BOOST_CHECK_EQUAL(cube.at(size.x / 2, size.y / 2).a, 255);
    for (int x = 0; x < size.x; ++x)
      BOOST_CHECK(cube.at(x, 0).a == 0 && cube.at(x, size.y - 1).a == 0);
    for (int y = 0; y < size.y; ++y)
      BOOST_CHECK(cube.at(0, y).a == 0 && cube.at(size.x - 1, y).a == 0);
  }
}

BOOST_AUTO_TEST_CASE(either_winding_is_lit_alike) {
  Scene scene = scene_of("object = [{ mesh = 'torus' }]");
  const PictureSize size{{64, 64}, 1};
  const Pixels expected = Rig().draw(scene, size);
  Soup reversed;
  const Mesh& mesh = scene.objects[0].mesh;
  for (auto i = mesh.indices.rbegin(); i != mesh.indices.rend(); ++i)
    reversed.corners.emplace_back(mesh.positions[*i]);
  scene.objects[0].mesh = make_mesh(reversed, "");
  check_picture("reversed", expected, Rig().draw(scene, size), {0.5, 2}, inner_pixels(scene, size));
}

BOOST_AUTO_TEST_SUITE_END()
