// What is done for a mesh of many triangles: leaving the hidden ones out.
#include "multipass/geometry/hidden.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const PictureSize small_picture{{101, 90}};

Scene solid_sparse(const std::string& keys,
                   const std::string& rest = "object = [{ mesh = 'torus' }]") {
  Scene scene = scene_of("noise = { basis = 'sparse', " + keys + " }\n" + rest);
  scene.lit = false;
  return scene;
}

}  // namespace

GL_SUITE(dense_meshes)

BOOST_AUTO_TEST_CASE(splats_follow_any_lattice_and_any_camera) {
  const auto check_splats = [](Setup setup, const Scene& scene) {
    setup.profile = Profile::automatic;
    Rig rig(without_volumes(setup));
    check_picture("splats", cpu_image(scene, small_picture), rig.draw(scene, small_picture),
                  {2.5, 255}, inner_pixels(scene, small_picture));
    BOOST_CHECK(rig.engine.plans()[0].has<SplatDraw>());
  };
  const std::string coarse = "octaves = 1, sources = 6";
  Setup bytes;
  bytes.fault = shims::Fault::colors_are_bytes;
  check_splats(bytes, solid_sparse(coarse));
  for (const char* keys :
       {", frequency = [3, 9, 5], rotation = [20, 30, 40], stretch = 3, spin = 90",
        ", offset = [1e5, -3e4, 7]", ", frequency = [4, 0, 4]", ", frequency = [2, 2, 40]"})
    check_splats({}, solid_sparse(coarse + keys));
  check_splats({}, solid_sparse(coarse, R"(
    camera = { position = [0, 0, 0.1], target = [1, 0, 0], fov = 90, near = 0.01 }
    object = [{ mesh = "torus" }])"));
}

BOOST_AUTO_TEST_CASE(faces_that_are_culled_hide_nothing) {
  Scene scene = scene_of("noise.octaves = 1\nobject = [{ mesh = 'torus' }]");
  // The vertices in use need not start the array.
  Mesh& mesh = scene.objects[0].mesh;
  mesh.positions.insert(mesh.positions.begin(), 5, glm::vec3(0));
  mesh.normals.insert(mesh.normals.begin(), 5, glm::vec3(0));
  for (std::uint32_t& index : mesh.indices) index += 5;
  Rig rig(without_volumes({"", Profile::automatic}));
  rig.gl.Enable(gl::CULL_FACE);
  for (const GLenum culled : {GL_BACK, GL_FRONT}) {
    for (const GLenum front : {GL_CCW, GL_CW}) {
      RAW(rig, glCullFace)(culled);
      RAW(rig, glFrontFace)(front);
      rig.gl.Enable(gl::CLIP_PLANE0);
      const Pixels whole = rig.draw(scene, small_picture);
      rig.gl.Disable(gl::CLIP_PLANE0);
      check_picture("culled", whole, rig.draw(scene, small_picture), exact);
      BOOST_CHECK(rig.engine.plans()[0].leaves_hidden_out.has_value());
    }
  }
}

BOOST_AUTO_TEST_CASE(every_triangle_is_drawn_into_a_multisampled_framebuffer) {
  const Mesh sphere = scene_of("").objects[0].mesh;
  const Rig rig(without_volumes({"", Profile::automatic}), {32, 32});
  shims::Shim multisampled(rig.loader);
  multisampled.replace("glGetIntegerv", [&multisampled](GLenum name, GLint* values) {
    BELOW(multisampled, glGetIntegerv)(name, values);
    if (name == GL_SAMPLE_BUFFERS) *values = 1;
  });
  const auto leaves_out = [&](const GlLoader& loader) {
    return Painter(loader, {Profile::automatic, 1024, true})
        .draw({}, sphere.triangles())
        .leaves_hidden_out.has_value();
  };
  BOOST_CHECK(leaves_out(rig.loader));
  BOOST_CHECK(!leaves_out(multisampled.loader()));
}

BOOST_AUTO_TEST_CASE(leaving_hidden_triangles_out_changes_no_pixel) {
  const std::pair<Profile, std::string> cases[] = {
      {Profile::gl12, "noise = { basis = 'worley', octaves = 1 }\nobject = [{ mesh = 'knot' }]"},
      {Profile::automatic, "from = 'marble'\nobject = [{ mesh = 'knot' }]"}};
  for (const auto& [profile, toml] : cases) {
    Scene scene = scene_of(toml);
    // Mirrored, its near side runs clockwise.
    if (profile == Profile::automatic) scene.objects[0].to_world *= scaling({-1, 1, 1});
    Rig rig({"", profile});
    const Pixels without = rig.draw(scene, {{200, 200}});
    BOOST_CHECK(rig.engine.plans()[0].leaves_hidden_out.has_value());
    const Surface surface(scene.objects[0].mesh.triangles(), gl::current_view(rig.gl),
                          {0, 0, 200, 200});
    BOOST_CHECK_LT(unhidden_indices(surface, Faces::all).size(), surface.corner_count * 3 / 4);
    rig.gl.Enable(gl::CLIP_PLANE0);  // It clips nothing, and all triangles are drawn.
    check_picture("hidden", rig.draw(scene, {{200, 200}}), without, exact);
    BOOST_CHECK(!rig.engine.plans()[0].leaves_hidden_out);
  }
}

BOOST_AUTO_TEST_SUITE_END()
