// The library in a host that uses GL of its own, old or new.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <malloc.h>

#include <future>

#include "ffnoise/ffnoise.h"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/host.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const glm::ivec2 host_size(48, 48);

const Mesh& host_mesh() {
  static const Mesh mesh = scene_of("object = [{ mesh = 'minimal' }]").objects[0].mesh;
  return mesh;
}

void clear_host(const Rig& rig) { rig.gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit); }

// Between them they use every kind of pass.
std::vector<Material> varied_materials() {
  return {material_of("from = 'cedar'"), material_of("from = 'mnoise-marble'\nnoise.octaves = 1"),
          material_of("from = 'sparse'\nnoise.frequency = 2\nbump.strength = 1")};
}

Pixels drawn(const Rig& rig, Renderer& renderer, const Material& material,
             const Triangles& triangles = host_mesh().triangles()) {
  clear_host(rig);
  renderer.draw(material, triangles);
  return rig.read(host_size);
}

void light_host(const Rig& rig) {
  rig.gl.Enable(gl::LIGHTING);
  rig.gl.Enable(gl::LIGHT0);
}

}  // namespace

GL_SUITE(hosts)

BOOST_AUTO_TEST_CASE(hostile_state_neither_disturbs_a_draw_nor_is_changed) {
  for (const Profile profile : {Profile::automatic, Profile::gl11, Profile::es11}) {
    BOOST_TEST_INFO_SCOPE(name_of(gl::profiles, profile));
    const Rig rig({"", profile}, host_size);
    light_host(rig);
    std::vector<Pixels> expected;
    Renderer calm(rig.loader, profile);
    for (const Material& material : varied_materials())
      expected.push_back(drawn(rig, calm, material));
    be_hostile(rig, profile == Profile::es11);
    BOOST_REQUIRE_EQUAL(rig.gl.GetError(), 0U);
    const auto before = all_state(rig);
    BOOST_CHECK_GT(before.size(), 300U);
    Renderer renderer(rig.loader, profile);
    auto picture = expected.begin();
    for (const Material& material : varied_materials())
      check_picture("hostile", *picture++, drawn(rig, renderer, material), exact);
    check_state_is(rig, before);
  }
}

BOOST_AUTO_TEST_CASE(only_the_lent_stencil_bit_is_touched) {
  const Rig rig({}, host_size);
  Renderer renderer(rig.loader);
  const Material material = material_of("from = 'marble'");
  const Pixels expected = drawn(rig, renderer, material);
  for (const auto& [bit, left] : {std::pair(5, 0xdb), {-1, 0xfb}}) {
    rig.gl.ClearStencil(0xfb);
    rig.gl.Clear(gl::stencil_buffer_bit);
    renderer.lend_stencil_bit(bit);
    check_picture("lent bit", expected, drawn(rig, renderer, material), exact);
    BOOST_CHECK_EQUAL(rig.read_stencil(host_size)[24 * 48 + 24], left);
  }
  renderer.lend_stencil_bit(8);
  CHECK_CONTAINS(ERROR_OF(drawn(rig, renderer, material)), "has bits 0 to 7");
}

BOOST_AUTO_TEST_CASE(the_hosts_fog_is_applied_once) {
  for (const Profile profile : {Profile::gl12, Profile::es11}) {
    const Rig rig({"", profile}, host_size);
    Renderer renderer(rig.loader);
    const Material material = material_of("from = 'cedar'");
    const Mesh quad = make_quad();
    rig.gl.Viewport(-48, -48, 144, 144);
    gl::load_matrix(rig.gl, gl::MODELVIEW, translation({0, 0, -0.5}));
    Pixels expected = drawn(rig, renderer, material, quad.triangles());
    const glm::vec4 fog(0.2, 0.4, 1, 1);
    rig.gl.Fogfv(gl::FOG_COLOR, &fog.r);
    rig.gl.Enable(gl::FOG);
    for (Rgba8& pixel : expected.pixels)
      pixel = to_levels(glm::mix(glm::dvec4(fog), from_levels(pixel), std::exp(-0.5)));
    check_picture("fog", expected, drawn(rig, renderer, material, quad.triangles()), {1, 2});
  }
}

BOOST_AUTO_TEST_CASE(every_layout_of_arrays_draws_the_same_and_a_moved_mesh_keeps_its_grain) {
  for (const Profile profile : {Profile::gl12, Profile::es11}) {
    const Rig rig({"", profile}, host_size);
    light_host(rig);
    Renderer renderer(rig.loader, profile);
    const Mesh& mesh = host_mesh();
    const std::vector<std::uint16_t> shorts(mesh.indices.begin(), mesh.indices.end());
    std::vector<std::array<glm::vec3, 3>> rows;
    for (const std::uint32_t i : mesh.indices)
      rows.push_back(
          {mesh.positions[i], mesh.normals[i], mesh.positions[i] + glm::vec3(0, 0, 0.25)});
    std::vector<glm::vec3> many = mesh.positions;
    std::vector<glm::vec3> many_normals = mesh.normals;
    many.resize(70000);
    many_normals.resize(70000);
    const std::size_t stride = sizeof rows[0];
    const Triangles layouts[] = {
        {&mesh.positions[0].x, &mesh.normals[0].x, mesh.positions.size(), nullptr, shorts.size(),
         shorts.data()},
        {&many[0].x, &many_normals[0].x, many.size(), mesh.indices.data(), mesh.indices.size()},
        {&rows[0][0].x, &rows[0][1].x, rows.size(), nullptr, 0, nullptr, nullptr, stride, stride},
        {&rows[0][2].x, &rows[0][1].x, rows.size(), nullptr, 0, nullptr, &rows[0][0].x, stride,
         stride, stride}};
    for (const Material& material : varied_materials()) {
      const Pixels expected = drawn(rig, renderer, material);
      for (const Triangles& layout : layouts)
        check_picture("layout", expected, drawn(rig, renderer, material, layout), exact);
    }
  }
}

BOOST_AUTO_TEST_CASE(two_contexts_draw_on_two_threads) {
  const auto work = [materials = varied_materials(), &mesh = host_mesh()] {
    const auto context = gl::open_egl(host_size.x, host_size.y);
    const gl::Api gl(context->loader());
    Renderer renderer(context->loader());
    for (int frame = 0; frame < 12; ++frame) {
      gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit);
      renderer.draw(materials[frame % 3], mesh.triangles());
    }
    return Pixels{host_size, gl::read_pixels(gl, {0, 0, host_size.x, host_size.y})};
  };
  const Pixels expected = work();
  auto first = std::async(std::launch::async, work);
  auto second = std::async(std::launch::async, work);
  check_picture("first thread", expected, first.get(), exact);
  check_picture("second thread", expected, second.get(), exact);
}

BOOST_AUTO_TEST_CASE(a_lost_context_is_rebuilt_and_the_new_ones_textures_are_left_alone) {
  std::optional<Rig> rig(std::in_place, Setup{}, host_size);
  Renderer renderer(rig->loader);
  const Material material = material_of("from = 'cedar'");
  const Pixels expected = drawn(*rig, renderer, material);
  rig.emplace(Setup{}, host_size);
  for (GLuint name = 1; name < 30; ++name) RAW(*rig, glBindTexture)(GL_TEXTURE_2D, name);
  renderer.context_lost();
  check_picture("rebuilt", expected, drawn(*rig, renderer, material), exact);
  for (GLuint name = 1; name < 30; ++name) BOOST_CHECK(RAW(*rig, glIsTexture)(name));
}

BOOST_AUTO_TEST_CASE(a_context_of_the_wrong_kind_is_named) {
  {
    const Rig es({"", Profile::es11});
    CHECK_CONTAINS(ERROR_OF(Renderer(es.loader, Profile::gl12)), "use profile es11");
  }
  const Rig rig;
  CHECK_CONTAINS(ERROR_OF(Renderer(rig.loader, Profile::es11)), "needs an ES 1.1 context");
  EGLDisplay display = eglGetCurrentDisplay();
  EGLContext own = eglGetCurrentContext();
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
  const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
  EGLContext context = eglCreateContext(display, nullptr, nullptr, core);
  BOOST_REQUIRE(eglMakeCurrent(display, nullptr, nullptr, context));
  CHECK_CONTAINS(ERROR_OF(Renderer(rig.loader)), "ask for a compatibility profile");
  eglMakeCurrent(display, surface, surface, own);
  eglDestroyContext(display, context);
}

BOOST_AUTO_TEST_CASE(ten_thousand_frames_of_travelling_noise_leak_nothing) {
  const Rig rig({}, {4, 4});
  Renderer renderer(rig.loader, Profile::gl13);
  const Mesh quad = make_quad();
  const Material materials[] = {
      material_of("pattern.kind = 'marble'\nnoise = { frequency = 0.5, octaves = 1 }"),
      material_of("noise = { basis = 'sparse', dimensions = 2, frequency = 0.2, octaves = 1, "
                  "sources = 2 }")};
  const auto run = [&](int first, int end) {
    for (int frame = first; frame < end; ++frame) {
      renderer.draw(at_time(materials[frame % 2], frame * 40.0), quad.triangles());
      rig.gl.Finish();
    }
    GLuint next = 0;
    rig.gl.GenTextures(1, &next);
    rig.gl.DeleteTextures(1, &next);
    return std::pair(mallinfo2().uordblks, next);
  };
  const auto [bytes, textures] = run(0, 1000);
  const auto [bytes_after, textures_after] = run(1000, 11000);
  // The smallest block is 32 bytes, so a leak in either material would be 160,000.
  BOOST_CHECK_LT(bytes_after, bytes + 100000);
  BOOST_CHECK_LE(textures_after, textures + 1);
}

BOOST_AUTO_TEST_CASE(the_c_api_draws_the_same_and_reports_in_place_of_throwing) {
  const Rig rig({}, host_size);
  Renderer cpp(rig.loader);
  const Pixels expected = drawn(rig, cpp,
                                at_time(material_of(R"(
    noise = { frequency = [2, 3, 4], seed = 4000000000 }
    pattern = { kind = "wood", centered = true, amplitude = 0.2 }
    colormap = [{ at = 0, color = "red" }, { at = 1, color = "aqua" }])"),
                                        3));
  ffnoise_material* material = ffnoise_material_new();
  ffnoise_set3(material, "noise.frequency", 2, 3, 4);
  ffnoise_set(material, "noise.seed", 4000000000);
  ffnoise_set_name(material, "pattern.kind", "wood");
  ffnoise_set(material, "pattern.centered", 1);
  ffnoise_set(material, "pattern.amplitude", 0.2);
  ffnoise_add_color(material, 0, 1, 0, 0, 1);
  ffnoise_add_color(material, 1, 0, 1, 1, 1);
  const Mesh& mesh = host_mesh();
  ffnoise_triangles triangles{&mesh.positions[0].x,
                              nullptr,
                              mesh.positions.size(),
                              mesh.indices.data(),
                              mesh.indices.size(),
                              4,
                              nullptr,
                              0,
                              0,
                              0};
  ffnoise_renderer* renderer = ffnoise_renderer_new(eglGetProcAddress, nullptr);
  clear_host(rig);
  BOOST_CHECK_EQUAL(ffnoise_draw(renderer, material, &triangles, 3), FFNOISE_OK);
  check_picture("C", expected, rig.read(host_size), exact);

  const auto refusal = [&](ffnoise_renderer* by) {
    BOOST_CHECK_EQUAL(ffnoise_draw(by, material, &triangles, 0), FFNOISE_BAD_INPUT);
    return std::string(ffnoise_error(by));
  };
  ffnoise_renderer* misnamed = ffnoise_renderer_new(eglGetProcAddress, "gl99");
  CHECK_CONTAINS(refusal(misnamed), "gl11");
  CHECK_CONTAINS(refusal(nullptr), "NULL");
  ffnoise_set(material, "noise.octaves", 13);
  CHECK_CONTAINS(refusal(renderer), "noise.octaves is 13");
  BOOST_CHECK_EQUAL(ffnoise_set(material, "noise.octavs", 3), FFNOISE_BAD_INPUT);
  ffnoise_set(material, "noise.octaves", 3);
  CHECK_CONTAINS(refusal(renderer), "unknown key \"noise.octavs\"");
  ffnoise_renderer_free(misnamed);
  ffnoise_renderer_free(renderer);
  ffnoise_material_free(material);
}

BOOST_AUTO_TEST_SUITE_END()
