// What the stencil is for: other objects and the background come to no harm.
#include <algorithm>

#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const PictureSize size{{132, 100}, 1};

// Two that cut each other, one hidden in part, one off the edge, and one through the near plane.
const char* const crowd = R"(
camera = { position = [0, 0.3, 3], target = [0, 0, 0], fov = 40, near = 1 }
object = [
  { mesh = "cube", material = "cedar", rotation = [20, 30, 0], scale = 0.8 },
  { mesh = "torus", material = "marble", rotation = [30, 0, 20], scale = 1.6 },
  { mesh = "cube", material = "oak", position = [0.6, 0.6, -1] },
  { mesh = "minimal", material = "lava", position = [-1.4, 0.7, 0] },
  { mesh = "cube", material = "cedar", position = [0.55, -0.25, 2.3], scale = [0.4, 0.4, 2] },
]
)";

Scene two_quads(const std::string& first, const std::string& second) {
  return scene_of("camera = { position = [0, 0, 1] }\nobject = [{ mesh = 'quad', material = " +
                  first + " }, { mesh = 'quad', material = " + second + " }]");
}

}  // namespace

GL_SUITE(several_objects)

BOOST_AUTO_TEST_CASE(objects_that_hide_and_cut_each_other_are_right_in_either_order) {
  Scene scene = scene_of(crowd);
  const Pixels expected = cpu_image(scene, size);
  const Mask inner = inner_pixels(scene, size);
  for (const Setup& path : every_path()) {
    Rig rig(path);
    const Pixels image = rig.draw(scene, size);
    check_picture("crowd " + path.name, expected, image, db33, inner);
    std::reverse(scene.objects.begin(), scene.objects.end());
    // Softpipe rounds when it flushes a tile, which the order changes; a wrong pixel would be far
    // off.
    check_picture("crowd reversed " + path.name, image, rig.draw(scene, size), {3, 40}, inner);
  }
}

BOOST_AUTO_TEST_CASE(the_background_and_the_other_stencil_bits_stay_bit_for_bit) {
  const Scene scene = scene_of(crowd);
  const Shot shot(scene, size.aspect());
  Random random(4);
  Texels wallpaper(Rect{0, 0, size.pixels.x, size.pixels.y}.area());
  for (Rgba8& pixel : wallpaper) pixel = to_levels({random.point(0.5) + 0.5, random.between(0, 1)});
  for (const Setup& path : every_path()) {
    Rig rig(path, size.pixels);
    RAW(rig, glClearStencil)(0xa6);
    rig.gl.Clear(gl::depth_buffer_bit | gl::stencil_buffer_bit);
    rig.write(size.pixels, wallpaper);
    const Pixels before = rig.read(size.pixels);
    gl::load_matrix(rig.gl, gl::PROJECTION, shot.projection);
    for (const Object& object : scene.objects) {
      gl::load_matrix(rig.gl, gl::MODELVIEW, shot.view * object.to_world);
      rig.painter.draw(object.material, object.mesh.triangles(), path.options);
    }
    Mask untouched;
    for (int y = size.pixels.y; y-- > 0;) {
      std::vector<float> depths(size.pixels.x);
      RAW(rig, glReadPixels)(0, y, size.pixels.x, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths.data());
      for (const float depth : depths) untouched.push_back(depth == 1);
    }
    BOOST_CHECK_GT(std::count(untouched.begin(), untouched.end(), false), 4000);
    check_picture("background " + path.name, before, rig.read(size.pixels), exact, untouched);
    const auto stencil = rig.read_stencil(size.pixels);
    BOOST_CHECK_EQUAL(std::count(stencil.begin(), stencil.end(), 0xa6), stencil.size());
  }
}

BOOST_AUTO_TEST_CASE(a_doubled_face_is_added_once) {
  Scene scene = scene_of("from = 'lava'\nobject = [{ mesh = 'cube' }]");
  Rig rig;
  const Pixels single = rig.draw(scene, size);
  std::vector<std::uint32_t>& indices = scene.objects[0].mesh.indices;
  const std::vector<std::uint32_t> copy = indices;
  indices.insert(indices.end(), copy.begin(), copy.end());
  check_picture("doubled", single, rig.draw(scene, size), exact);
}

BOOST_AUTO_TEST_CASE(of_two_objects_in_one_plane_the_later_shows) {
  const Scene scene = two_quads("'oak'", "'marble'");
  check_picture("coplanar", cpu_image(two_quads("'marble'", "'marble'"), size),
                Rig().draw(scene, size), db33.with_lines_of(20));
}

BOOST_AUTO_TEST_CASE(a_translucent_object_shows_what_is_behind_it) {
  Scene scene =
      two_quads("{ colormap = [{ color = '#ff000040' }] }", "{ colormap = [{ color = 'blue' }] }");
  scene.lit = false;
  for (const Setup& path : every_path()) {
    BOOST_CHECK_MESSAGE(Rig(path).draw(scene, size).at(50, 50) == Rgba8(64, 0, 191, 255),
                        path.name);
  }
}

BOOST_AUTO_TEST_CASE(a_translucent_pattern_is_lit_and_blended_as_defined) {
  const Scene scene = scene_of(R"(
    [[object]]
    material = { pattern = { kind = "wood" }, colormap = [{ color = "#f800" }, { color = "#fff" }] }
    [[object]]
    mesh = "cube"
    material = "granite"
    scale = 0.5
  )");
  const Pixels expected = cpu_image(scene, size);
  for (const Setup& path : every_path()) {
    check_picture("translucent " + path.name, expected, Rig(path).draw(scene, size), {2, 255});
  }
}

BOOST_AUTO_TEST_CASE(a_copy_covers_only_the_objects_rectangle) {
  const Scene scene = scene_of("from = 'marble'\ncamera = { position = [0, 0, 20] }");
  const auto context = gl::open_egl(256, 256);
  std::vector<int> widths;
  Painter painter(context->loader(), {Profile::gl12}, [&](const gl::Call& call) {
    if (call.name == "glCopyPixels") widths.push_back(std::get<int>(call.arguments.begin()[2]));
  });
  widths.clear();
  GlEngine engine(painter, {256, 256});
  draw_image(engine, scene, {{256, 256}, 1});
  BOOST_REQUIRE(!widths.empty());
  BOOST_CHECK_LE(*std::max_element(widths.begin(), widths.end()), 28);  // The sphere is 24 wide.
}

BOOST_AUTO_TEST_SUITE_END()
