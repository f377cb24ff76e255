// A live draw beside a plain textured mesh, under each of the host's states and framebuffers.
#include "evaluate/definition.hpp"
#include "ffnoise/ffnoise.h"
#include "tests/support/stage.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The live draw rounds its noise, its colour and its light, and the plain one its texels.
constexpr Limit as_plain = Limit{1.5, 255}.with_lines_of(7);
// A line lies up to 0.7 of a pixel from the centre whose colour it takes, and all of it is an edge.
constexpr Limit as_plain_outline = Limit{2 * as_plain.rms, 255}.with_lines_of(2 * as_plain.line);

// Flat noise, so that one 2D texture holds all of it. The mesh is rotated, so its back differs.
struct Obeying : Stage {
  explicit Obeying(Profile profile, const std::string& shape = "torus")
      : Stage({"", profile}, shape), es(profile == Profile::es11), renderer(loader, profile) {
    renderer.obey_host_state(true);
    use("#e02010", "#30f0a0");
  }

  void use(const std::string& first, const std::string& second) {
    material = material_of(
        "noise = { basis = 'perlin', dimensions = 2, octaves = 1, frequency = 1.5 }\n"
        "colormap = [{ color = '" +
        first + "' }, { color = '" + second + "' }]");
    // There a plain mesh has its highlight under the texture, and Mesa does not clamp its light.
    if (es) material.lighting = {1, 0.3, 0, 1};
    const Definition definition(material);
    texture.emplace(gl, gl::TextureLayout{gl::TEXTURE_2D, {64, 64, 1}},
                    gl::texelwise([&](const glm::ivec3& at) {
                      return definition.color({(glm::dvec2(at) + 0.5) / 32.0 - 1.0, 0});
                    }),
                    rig.painter.capabilities());
  }

  void draw_plainly() const {
    if (!es) separate_highlights(gl);
    if (gl.IsEnabled(gl::COLOR_MATERIAL) == 0) set_reflectances(gl, material.lighting);
    // After a glMaterial, Mesa 22.3 tracks the colour only once that has changed.
    const glm::vec4 color = gl::get_floats(gl, gl::CURRENT_COLOR);
    gl.Color4f(0, 0, 0, 0);
    gl::get_floats(gl, gl::CURRENT_COLOR);
    gl::set_color(gl, color);
    const glm::mat4 to_texture(translation(glm::dvec3(0.5)) * scaling(glm::dvec3(0.5)));
    gl::load_matrix(gl, gl::TEXTURE, to_texture);
    gl.Enable(gl::TEXTURE_2D);
    texture->bind();
    gl.VertexPointer(3, gl::FLOAT, 0, mesh.positions.data());
    gl.TexCoordPointer(3, gl::FLOAT, 0, mesh.positions.data());
    gl.NormalPointer(gl::FLOAT, 0, mesh.normals.data());
    for (const gl::Enum array : {gl::VERTEX_ARRAY, gl::NORMAL_ARRAY, gl::TEXTURE_COORD_ARRAY})
      gl.EnableClientState(array);
    const std::vector<GLushort> shorts(mesh.indices.begin(), mesh.indices.end());
    gl.DrawElements(gl::TRIANGLES, static_cast<int>(shorts.size()), gl::UNSIGNED_SHORT,
                    shorts.data());
  }
  void draw_live() { renderer.draw(material, mesh.triangles()); }

  // On the desktop. Depth is in the high 24 bits.
  [[nodiscard]] std::vector<GLuint> depth_and_stencil() const {
    std::vector<GLuint> values(std::size_t{64} * 64);
    if (!es)
      RAW(rig, glReadPixels)(0, 0, 64, 64, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, values.data());
    return values;
  }

  // `set` follows the clear, and `unset` the draw.
  void check(const std::string& name, const std::function<void()>& set,
             const std::function<void()>& unset, const Limit& limit = as_plain) {
    BOOST_TEST_INFO_SCOPE(name);
    const auto under_it = [&](const std::function<void()>& draw) {
      return picture([&] {
        set();
        draw();
        unset();
      });
    };
    const Pixels usual = picture([&] { draw_plainly(); });
    const auto usual_depths = depth_and_stencil();
    const Pixels expected = under_it([&] { draw_plainly(); });
    const auto depths = depth_and_stencil();
    BOOST_CHECK_MESSAGE(difference(usual, expected).rms > 2 * limit.rms || depths != usual_depths,
                        "the state changes nothing");
    check_picture("obeying " + name, expected, under_it([&] { draw_live(); }), limit);
    BOOST_CHECK(depths == depth_and_stencil());
  }

  void check_switch(const std::string& name, GLenum capability, bool on = true) {
    check(
        name, [&] { gl.set_enabled(gl::Enum{capability}, on); },
        [&] { gl.set_enabled(gl::Enum{capability}, !on); });
  }

  // Sets the stencil to 1 in the left half.
  void mark_a_mirror() const {
    gl.Enable(gl::SCISSOR_TEST);
    gl.Scissor(0, 0, 30, 64);
    gl.ClearStencil(1);
    gl.Clear(gl::stencil_buffer_bit);
    gl.ClearStencil(0);
    gl.Disable(gl::SCISSOR_TEST);
  }

  bool es;
  Renderer renderer;
  Material material;
  std::optional<gl::Texture> texture;
};

void check_tests_and_masks(Obeying& host) {
  const gl::Api& gl = host.gl;
  const auto stencil = [&](const char* name, GLenum test, int reference, GLenum hidden,
                           GLenum passed) {
    gl.StencilFunc(gl::Enum{test}, reference, 0xff);
    gl.StencilOp(gl::KEEP, gl::Enum{hidden}, gl::Enum{passed});
    host.check(
        name, [&] { host.mark_a_mirror(), gl.Enable(gl::STENCIL_TEST); },
        [&] { gl.Disable(gl::STENCIL_TEST); });
  };
  stencil("a mirror", GL_EQUAL, 1, GL_KEEP, GL_KEEP);
  stencil("once a pixel", GL_EQUAL, 0, GL_KEEP, GL_INCR);
  if (!host.es) {
    stencil("counting", GL_ALWAYS, 0, GL_INVERT, GL_INCR);
    host.check(
        "an idle stencil", [&] { host.mark_a_mirror(); }, [] {});
  }
  host.check_switch("no depth test", GL_DEPTH_TEST, false);
  host.check(
      "no depth writes", [&] { gl.DepthMask(false); }, [&] { gl.DepthMask(true); });
  host.check(
      "any depth", [&] { gl.DepthFunc(gl::ALWAYS); }, [&] { gl.DepthFunc(gl::LESS); });
  host.check(
      "a colour mask", [&] { gl.ColorMask(false, true, true, true); },
      [&] { gl.ColorMask(true, true, true, true); });
}

void check_colors(Obeying& host) {
  const gl::Api& gl = host.gl;
  gl.Color4f(0.4F, 1, 0.2F, 0.5F);
  host.check_switch("a tint", GL_LIGHTING, false);
  host.check_switch("a lit tint", GL_COLOR_MATERIAL);
  host.check(
      "emission",
      [&] {
        set_reflectance(gl, gl::EMISSION, {0.1, 0.5, 0});
      },
      [&] { set_reflectance(gl, gl::EMISSION, glm::dvec3(0)); });
  gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  gl.Enable(gl::COLOR_MATERIAL);
  host.check_switch("fading", GL_BLEND);
  gl.Enable(gl::FOG);
  gl.BlendFunc(gl::ONE, gl::ONE);
  host.check_switch("adding in fog", GL_BLEND);
  gl.Disable(gl::FOG);
  gl.Disable(gl::COLOR_MATERIAL);
  host.use("#e0201020", "#30f0a0");
  gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  host.check_switch("a translucent map", GL_BLEND);
}

}  // namespace

GL_SUITE(obeying)

BOOST_AUTO_TEST_CASE(tests_masks_colors_and_blending) {
  // With a framebuffer object, and in the host's own buffer.
  for (const Profile profile : {Profile::automatic, Profile::gl11, Profile::es11}) {
    BOOST_TEST_INFO_SCOPE(name_of(gl::profiles, profile));
    Obeying host(profile, profile == Profile::automatic ? "torus" : "minimal");
    check_tests_and_masks(host);
    check_colors(host);
  }
}

BOOST_AUTO_TEST_CASE(lines_points_logic_and_another_units_texture) {
  Obeying host(Profile::automatic, "minimal");
  const gl::Api& gl = host.gl;
  for (const GLenum mode : {GL_LINE, GL_POINT}) {
    host.check(
        "a polygon mode", [&] { gl.PolygonMode(gl::FRONT_AND_BACK, gl::Enum{mode}); },
        [&] { gl.PolygonMode(gl::FRONT_AND_BACK, gl::FILL); }, as_plain_outline);
  }
  RAW(host, glLogicOp)(GL_COPY_INVERTED);
  host.check_switch("a logic operation", GL_COLOR_LOGIC_OP);
  const auto second_unit = [&](bool on) {
    gl.ActiveTexture(nth(gl::TEXTURE0, 1));
    host.texture->bind();
    RAW(host, glTexGeni)(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    for (const gl::Enum name : {gl::TEXTURE_2D, gl::TEXTURE_GEN_S}) gl.set_enabled(name, on);
    gl.ActiveTexture(gl::TEXTURE0);
  };
  host.check(
      "a second texture", [&] { second_unit(true); }, [&] { second_unit(false); });
  host.use("#e0201000", "#30f0a0");
  gl.AlphaFunc(gl::GREATER, 0.99F);
  host.check_switch("an alpha test", GL_ALPHA_TEST);
}

BOOST_AUTO_TEST_CASE(a_planar_shadow_needs_no_passes) {
  Obeying host(Profile::automatic);
  const gl::Api& gl = host.gl;
  gl::load_matrix(gl, gl::MODELVIEW, gl::current_view(gl).modelview * scaling({1, 1, 0}));
  gl.Color4f(0, 0, 0, 0.5F);
  gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  gl.StencilFunc(gl::EQUAL, 0, 0xff);
  gl.StencilOp(gl::KEEP, gl::KEEP, gl::Enum{GL_INCR});
  for (const gl::Enum name : {gl::BLEND, gl::STENCIL_TEST}) gl.Enable(name);
  host.check_switch("a shadow", GL_LIGHTING, false);
}

BOOST_AUTO_TEST_CASE(srgb_multisampled_and_floating_point_framebuffers) {
  const std::tuple<const char*, GLenum, int> targets[] = {
      {"sRGB", GL_SRGB8_ALPHA8, 0}, {"multisampled", GL_RGBA8, 4}, {"float", GL_RGBA16F, 0}};
  for (const Profile profile : {Profile::automatic, Profile::gl12}) {
    for (const auto& [name, format, samples] : targets) {
      BOOST_TEST_INFO_SCOPE(name << ", " << name_of(gl::profiles, profile));
      Obeying host(profile, "minimal");
      const GLuint framebuffer = host.bind_framebuffer(
          format, std::min(samples, host.gl.integer(gl::Enum{GL_MAX_SAMPLES})));
      const auto resolved = [&, format = format](const std::function<void()>& draw) {
        return host.picture([&] {
          host.gl.set_enabled(gl::FRAMEBUFFER_SRGB, format == GL_SRGB8_ALPHA8);
          draw();
          host.gl.Disable(gl::FRAMEBUFFER_SRGB);
          host.resolve(framebuffer);
        });
      };
      const Pixels expected = resolved([&] { host.draw_plainly(); });
      // Edges that were not smooth would be several levels rms off.
      check_picture(name, expected, resolved([&] { host.draw_live(); }), as_plain);
      if (format == GL_SRGB8_ALPHA8) continue;
      host.renderer = Renderer(host.loader, profile);
      check_picture(name, expected, resolved([&] { host.draw_live(); }), as_plain);
    }
  }
}

BOOST_AUTO_TEST_CASE(sums_stop_at_1_beside_a_floating_point_framebuffer) {
  const Stage stage({"", Profile::gl11});
  const Material material = material_of(
      "from = 'lava'\nbump.strength = 1\ncolormap = [{ color = '#f008' }, { color = '#ff0' }]");
  Renderer renderer(stage.loader, Profile::gl11);
  const Pixels expected = stage.picture(renderer, material);
  const GLuint framebuffer = stage.bind_framebuffer(GL_RGBA32F);
  const Pixels seen = stage.picture([&] {
    renderer.draw(material, stage.mesh.triangles());
    stage.resolve(framebuffer);
  });
  check_picture("unclamped", expected, seen, as_plain);
}

BOOST_AUTO_TEST_CASE(ordinary_state_costs_no_more_and_no_state_is_changed) {
  Obeying host(Profile::automatic, "minimal");
  shims::Shim counter(host.loader);
  int draws = 0;
  counter.wrap_draws(
      [&draws](const std::function<void()>& draw, GLsizei /*vertices*/) { ++draws, draw(); });
  Renderer renderer(counter.loader());
  host.gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  host.gl.Enable(gl::BLEND);
  draws = 0;
  const Pixels expected = host.picture(renderer, host.material);
  const int released = std::exchange(draws, 0);
  renderer.obey_host_state(true);
  check_picture("ordinary", expected, host.picture(renderer, host.material), exact);
  BOOST_CHECK_EQUAL(draws, released);

  for (const Profile profile : {Profile::automatic, Profile::gl11, Profile::es11}) {
    Obeying hostile(profile, "minimal");
    be_hostile(hostile.rig, hostile.es);
    hostile.gl.DisableClientState(gl::TEXTURE_COORD_ARRAY);  // It is too short for any mesh.
    const HostState before = all_state(hostile.rig);
    hostile.draw_live();
    check_state_is(hostile.rig, before);
  }
}

BOOST_AUTO_TEST_CASE(the_c_api_obeys_too) {
  const Stage stage;
  const Triangles given = stage.mesh.triangles();
  const ffnoise_triangles triangles{given.positions,
                                    nullptr,
                                    given.vertex_count,
                                    given.indices,
                                    given.index_count,
                                    4,
                                    nullptr,
                                    0,
                                    0,
                                    0};
  ffnoise_material* material = ffnoise_material_new();
  ffnoise_renderer* renderer = ffnoise_renderer_new(eglGetProcAddress, nullptr);
  stage.gl.Color4f(1, 0, 1, 1);
  for (const int obey : {0, 1}) {
    ffnoise_obey_host_state(renderer, obey);
    const Pixels seen = stage.picture([&] { ffnoise_draw(renderer, material, &triangles, 0); });
    BOOST_CHECK_EQUAL(seen.at(32, 32).g == 0, obey == 1);
    BOOST_CHECK_EQUAL(ffnoise_warning(renderer), std::string());
  }
  ffnoise_renderer_free(renderer);
  ffnoise_material_free(material);
}

BOOST_AUTO_TEST_SUITE_END()
