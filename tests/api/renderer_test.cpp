// The library, inside someone else's program.
#include "legacy_gl/texture_cache.hpp"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const glm::ivec2 window(64, 64);

Pixels draw_cedar(const Rig& rig, Renderer& renderer) {
  RAW(rig, glPushAttrib)(GL_ALL_ATTRIB_BITS);
  RAW(rig, glColorMask)(1, 1, 1, 1);
  RAW(rig, glDepthMask)(1);
  RAW(rig, glClear)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  RAW(rig, glPopAttrib)();
  renderer.draw(material_of("from = 'cedar'"), make_quad().triangles());
  const Workspace plain(rig.gl, rig.painter.capabilities());
  return rig.read(window);
}

void disturb(const Rig& rig) {
  for (const GLenum capability : {GL_FOG, GL_BLEND, GL_ALPHA_TEST, GL_COLOR_LOGIC_OP, GL_TEXTURE_2D,
                                  GL_TEXTURE_GEN_S, GL_STENCIL_TEST, GL_POLYGON_STIPPLE}) {
    RAW(rig, glEnable)(capability);
  }
  RAW(rig, glAlphaFunc)(GL_NEVER, 0.3F);
  RAW(rig, glLogicOp)(GL_INVERT);
  RAW(rig, glStencilFunc)(GL_NEVER, 3, 7);
  RAW(rig, glColorMask)(0, 1, 0, 1);
  RAW(rig, glDepthMask)(0);
  RAW(rig, glPolygonMode)(GL_FRONT_AND_BACK, GL_LINE);
  RAW(rig, glPixelStorei)(GL_UNPACK_ROW_LENGTH, 7);
  RAW(rig, glPixelTransferf)(GL_RED_SCALE, 0.5F);
  RAW(rig, glPixelTransferf)(GL_MAP_COLOR, 1);
  RAW(rig, glPixelZoom)(2, 3);
  RAW(rig, glBindTexture)(GL_TEXTURE_2D, 99);
  const float map[] = {1, 0.25F};
  RAW(rig, glPixelMapfv)(GL_PIXEL_MAP_G_TO_G, 2, map);
  gl::load_matrix(rig.gl, gl::TEXTURE, scaling({2, 3, 4}));
  if (rig.painter.capabilities().features.imaging != gl::Support::works) return;
  gl::load_matrix(rig.gl, gl::COLOR, scaling({0.5, 0, 1}));
  RAW(rig, glColorTable)(GL_COLOR_TABLE, GL_RGBA, 2, GL_RGBA, GL_UNSIGNED_BYTE, "abcdefgh");
  RAW(rig, glEnable)(GL_COLOR_TABLE);
}

std::vector<float> state_of(const Rig& rig) {
  std::vector<GLenum> names{GL_FOG,
                            GL_BLEND,
                            GL_ALPHA_TEST,
                            GL_COLOR_LOGIC_OP,
                            GL_TEXTURE_1D,
                            GL_TEXTURE_2D,
                            GL_TEXTURE_3D,
                            GL_TEXTURE_GEN_S,
                            GL_STENCIL_TEST,
                            GL_DEPTH_TEST,
                            GL_DITHER,
                            GL_LIGHTING,
                            GL_ALPHA_TEST_FUNC,
                            GL_STENCIL_FUNC,
                            GL_STENCIL_WRITEMASK,
                            GL_STENCIL_PASS_DEPTH_PASS,
                            GL_DEPTH_FUNC,
                            GL_DEPTH_WRITEMASK,
                            GL_COLOR_WRITEMASK,
                            GL_BLEND_SRC,
                            GL_BLEND_DST,
                            GL_POLYGON_MODE,
                            GL_UNPACK_ROW_LENGTH,
                            GL_RED_SCALE,
                            GL_MAP_COLOR,
                            GL_ZOOM_X,
                            GL_TEXTURE_BINDING_1D,
                            GL_TEXTURE_BINDING_2D,
                            GL_TEXTURE_BINDING_3D,
                            GL_PIXEL_MAP_G_TO_G_SIZE,
                            GL_TEXTURE_MATRIX,
                            GL_MODELVIEW_MATRIX,
                            GL_PROJECTION_MATRIX,
                            GL_VIEWPORT,
                            GL_CURRENT_COLOR,
                            GL_CURRENT_RASTER_POSITION,
                            GL_VERTEX_ARRAY,
                            GL_TEXTURE_COORD_ARRAY,
                            GL_ATTRIB_STACK_DEPTH,
                            GL_CLIENT_ATTRIB_STACK_DEPTH};
  const bool imaging = rig.painter.capabilities().features.imaging == gl::Support::works;
  if (imaging) names.push_back(GL_COLOR_MATRIX);
  std::vector<float> values(16 * (names.size() + 2));
  for (std::size_t i = 0; i < names.size(); ++i)
    RAW(rig, glGetFloatv)(names[i], &values[16 * (i + 2)]);
  RAW(rig, glGetPixelMapfv)(GL_PIXEL_MAP_G_TO_G, values.data());
  if (imaging) RAW(rig, glGetColorTable)(GL_COLOR_TABLE, GL_RGBA, GL_UNSIGNED_BYTE, &values[16]);
  values.push_back(static_cast<float>(rig.gl.integer(gl::MATRIX_MODE)));
  return values;
}

}  // namespace

GL_SUITE(library)

BOOST_AUTO_TEST_CASE(the_callers_state_neither_disturbs_a_draw_nor_is_changed) {
  for (const bool imaging : {false, true}) {
    const Rig rig({"", Profile::automatic, imaging}, window);
    Renderer calm(rig.loader);
    const Pixels expected = draw_cedar(rig, calm);
    BOOST_CHECK_GT(spread_of(expected), 10);
    disturb(rig);
    const std::vector<float> before = state_of(rig);
    Renderer renderer(rig.loader);
    check_picture("disturbed", expected, draw_cedar(rig, renderer), exact);
    BOOST_TEST(state_of(rig) == before, boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(the_scissor_box_and_the_viewport_are_obeyed) {
  const Rig rig({}, window);
  Renderer renderer(rig.loader);
  rig.gl.Viewport(-21, 9, 101, 71);
  const Pixels whole = draw_cedar(rig, renderer);
  rig.gl.Clear(gl::color_buffer_bit);
  RAW(rig, glScissor)(20, 30, 15, 10);
  rig.gl.Enable(gl::SCISSOR_TEST);
  const Pixels cut = draw_cedar(rig, renderer);
  BOOST_CHECK(cut.at(20, 33) == whole.at(20, 33) && cut.at(34, 24) == whole.at(34, 24));
  BOOST_CHECK(cut.at(19, 33) == Rgba8(0) && whole.at(19, 33) != Rgba8(0));
}

BOOST_AUTO_TEST_CASE(textures_are_made_once_and_core_gl_reads_nothing_back) {
  Rig rig({}, window);
  const Mesh quad = make_quad();
  for (int frame = 0; frame < 2; ++frame) {
    rig.strict.calls.clear();
    for (const std::string name : {"marble", "cedar", "oak"}) {
      Material material = material_of("from = '" + name + "'");
      material.noise.offset[0] = frame;
      rig.painter.draw(material, quad.triangles());
    }
    BOOST_CHECK_EQUAL(rig.strict.calls["glGenTextures"] > 0, frame == 0);
    BOOST_CHECK_EQUAL(rig.strict.calls["glReadPixels"] + rig.strict.calls["glDrawPixels"], 0);
  }
}

BOOST_AUTO_TEST_CASE(ever_new_seeds_do_not_pile_up_textures) {
  Rig rig({}, {4, 4});
  const Mesh quad = make_quad();
  Material material = material_of("noise = { octaves = 1, frequency = 1, dimensions = 2 }");
  for (; material.noise.seed < 1100; ++material.noise.seed)
    rig.painter.draw(material, quad.triangles());
  BOOST_CHECK_EQUAL(rig.strict.calls["glGenTextures"] - rig.strict.calls["glDeleteTextures"], 1024);
}

BOOST_AUTO_TEST_CASE(a_frame_of_many_small_textures_keeps_them_all) {
  Rig rig({}, {4, 4});
  const Mesh quad = make_quad();
  Material material = material_of("noise = { octaves = 1, frequency = 1, dimensions = 2 }");
  for (int frame = 0; frame < 2; ++frame) {
    for (material.noise.seed = 0; material.noise.seed < 1100; ++material.noise.seed) {
      gl::load_matrix(rig.gl, gl::MODELVIEW, translation({material.noise.seed * 1e-4, 0, 0}));
      rig.painter.draw(material, quad.triangles());
    }
    BOOST_CHECK_EQUAL(rig.strict.calls["glGenTextures"], 1100);
  }
}

BOOST_AUTO_TEST_CASE(large_textures_make_room_but_not_from_the_pass_that_binds_them) {
  Rig rig({}, {4, 4});
  gl::TextureCache cache(rig.gl, rig.painter.capabilities());
  rig.strict.calls.clear();
  for (int i = 0; i < 10; ++i) {
    // The first three are over the cache's 128 MiB.
    const int side = i < 3 ? 4096 : 1;
    cache.bind({"", {gl::TEXTURE_2D, {side, side, 1}}, {double(i)}, nullptr});
    BOOST_CHECK_EQUAL(rig.strict.calls["glDeleteTextures"], i < 9 ? 0 : 1);
  }
}

BOOST_AUTO_TEST_CASE(coordinates_need_not_have_the_scale_of_the_positions) {
  Rig rig({}, window);
  const Mesh quad = make_quad();
  Mesh large = quad;
  for (glm::vec3& position : large.positions) position *= 128;
  Triangles triangles = large.triangles();
  triangles.coordinates = &quad.positions[0].x;
  for (const char* toml : {"", "noise = { basis = 'sparse', octaves = 2, sources = 4 }"}) {
    const auto picture = [&](const Triangles& drawn, double scale) {
      rig.gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit);
      gl::load_matrix(rig.gl, gl::MODELVIEW, scaling(glm::dvec3(scale)));
      rig.painter.draw(material_of(toml), drawn);
      return rig.read(window);
    };
    // The two differ only in how GL's single precision rounds.
    check_picture("scaled", picture(quad.triangles(), 2), picture(triangles, 2.0 / 128), {0.1, 1});
  }
}

BOOST_AUTO_TEST_CASE(bad_triangles_are_refused) {
  const Rig rig;
  Renderer renderer(rig.loader);
  Mesh quad = make_quad();
  quad.indices[4] = 4;
  CHECK_CONTAINS(ERROR_OF(renderer.draw({}, quad.triangles())), "index 4 is 4");
  quad.positions[quad.indices[0]].y = NAN;
  CHECK_CONTAINS(ERROR_OF(renderer.draw({}, quad.triangles())), "NaN");
}

BOOST_AUTO_TEST_CASE(no_context_is_an_error) {
  const GlLoader loader = gl::open_egl(4, 4)->loader();
  CHECK_CONTAINS(ERROR_OF(Renderer(loader)), "no GL context is current");
}

BOOST_AUTO_TEST_SUITE_END()
