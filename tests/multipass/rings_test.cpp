// Rings far from the trunk, and other materials on objects in world coordinates.
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const PictureSize rings_picture{{96, 96}};
// A ring has 255 / 1.5 levels, which the triangle stretches three times. A chord is a tenth of a
// pixel off at most, and here a ring is about ten pixels: 5 levels at worst, and 3 rms.
const Limit rings_limit{std::hypot(3 * 1.0, 3), 255};

// Twelve objects side by side, each of 5 units, whose vertices are where they are in the world.
Scene world_of(const std::string& keys, const std::string& mesh) {
  Scene scene = scene_of(keys + "\nobject = [{ mesh = '" + mesh + "' }]");
  scene.objects.resize(12, scene.objects[0]);
  for (std::size_t i = 0; i < scene.objects.size(); ++i) {
    for (glm::vec3& position : scene.objects[i].mesh.positions)
      position = 5.0F * (position + glm::vec3(i % 4, i / 4, 0));
  }
  return scene;
}

}  // namespace

GL_SUITE(far_rings)

BOOST_AUTO_TEST_CASE(wedges_draw_rings_at_any_distance_from_the_trunk) {
  const gl::Framebuffer no_stencil{true, false, false, 24};
  for (const Setup& setup :
       {Setup{"auto", Profile::automatic}, Setup{"es11", Profile::es11},
        Setup{"no stencil", Profile::gl11, false, {}, {}, no_stencil},
        Setup{"16 bits", Profile::gl12, false, {}, {}, {true, false, false, 16}}}) {
    // Textures this small send the rings round the trunk to wedges too.
    Setup small = setup;
    small.max_texture_size = 64;
    Rig rig(small, rings_picture.pixels);
    for (const std::string mesh : {"quad", "cube", "torus"}) {
      for (const std::string origin : {"0.1", "1e4"}) {
        Scene scene = scene_of(
            "noise.octaves = 1\npattern = { kind = 'rings', frequency = 6, amplitude = 0.5, "
            "rotation = [70, 20, 0], origin = " +
            origin + " }\nobject = [{ mesh = '" + mesh + "' }]");
        scene.lit = false;
        const std::string name = "wedges " + setup.name + " " + mesh + " " + origin;
        const Pixels seen = rig.draw(scene, rings_picture);
        check_picture(name, cpu_image(scene, rings_picture), seen, rings_limit,
                      inner_pixels(scene, rings_picture));
        BOOST_CHECK(rig.engine.plans()[0].has<WedgeDraw>());
        // Nothing strays beside the object.
        scene.objects[0].material.pattern.kind = PatternKind::none;
        const Pixels plain = rig.draw(scene, rings_picture);
        Mask around;
        for (const Rgba8& pixel : plain.pixels)
          around.push_back(pixel == to_levels(to_glm(scene.background)));
        if (mesh != "quad") check_picture(name + " around", plain, seen, exact, around);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_ground_of_4000_units_has_rings_nearby_and_their_mean_afar) {
  for (const std::string mesh : {"quad", "cube"}) {
    Scene scene = scene_of(R"(from = "wood"
      camera = { position = [300, 0, 0.2], target = [300, 0.5, 0], up = [0, 0, 1], fov = 50, near = 0.1 }
      object = [{ mesh = ")" +
                           mesh + R"(" }])");
    scene.lit = false;
    for (glm::vec3& position : scene.objects[0].mesh.positions)
      position =
          glm::vec3(4000 * position.x, 4000 * position.y, mesh == "cube" ? position.z - 0.5F : 0);
    const Pixels expected = cpu_image(scene, rings_picture);
    const Mask inner = inner_pixels(scene, rings_picture);
    BOOST_CHECK_GT(contrast_of(expected, inner), 12);
    check_picture("ground " + mesh, expected,
                  Rig({"", Profile::automatic}).draw(scene, rings_picture), db33, inner);
  }
}

BOOST_AUTO_TEST_CASE(no_still_scene_uploads_a_texture_in_its_second_frame) {
  for (const std::string keys :
       {"from = 'wood'", "from = 'marble'", "from = 'bricks'", "from = 'cells'",
        "noise = { basis = 'perlin', period = 0, frequency = 1, octaves = 2 }"}) {
    for (const std::string mesh : {"quad", "cube"}) {
      const Scene scene = world_of(keys, mesh);
      // Its colour stage uploads nothing either.
      Rig rig({"", Profile::automatic, true});
      rig.draw(scene, {{192, 144}});
      rig.strict.calls.clear();
      rig.draw(scene, {{192, 144}});
      for (const auto& [function, count] : rig.strict.calls) {
        BOOST_CHECK_MESSAGE(
            function.rfind("glTexImage", 0) != 0 && function.rfind("glTexSubImage", 0) != 0,
            keys << " on " << mesh << " called " << function << " " << count << " times");
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
