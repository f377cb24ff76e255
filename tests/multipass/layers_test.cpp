// Layers and pictures, drawn by GL.
#include <EGL/egl.h>

#include "ffnoise/baked_mesh.hpp"
#include "ffnoise/ffnoise.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/drawn.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string brown_base = R"(
  noise = { frequency = 3, octaves = 2 }
  colormap = [{ at = 0.2, color = "#402010" }, { at = 0.8, color = "#e0b070" }]
)";
const std::string clear_base = replaced(brown_base, "#402010", "#40201020");

const std::string veins = R"(
  noise = { seed = 1, frequency = 2, octaves = 2 }
  pattern = { kind = "marble", frequency = 2 }
  colormap = [{ color = "#2050a0" }, { color = "#f0f0d0" }]
)";
const std::string clear_veins = replaced(veins, "#2050a0", "#2050a000");

// A shape keeps its UVs only for a material that reads them.
const std::string with_uvs = "pattern = { kind = 'checks', projection = 'uv', frequency = 2 }";

const Setup under_auto{"auto", Profile::automatic};

// Red and green above, blue and white below.
Image four_colours(std::uint8_t alpha_of_white = 255) {
  std::vector<std::uint8_t> rgba;
  for (int i = 0; i < 16 * 16; ++i) {
    const Rgba8 quarters[] = {
        {255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, alpha_of_white}};
    const Rgba8 color = quarters[i % 16 / 8 + i / 128 * 2];
    rgba.insert(rgba.end(), {color.r, color.g, color.b, color.a});
  }
  return {16, 16, rgba};
}

Material picture_by(Projection projection, const Image& image = four_colours()) {
  Material material;
  material.pattern.kind = PatternKind::picture;
  material.pattern.projection = projection;
  material.pattern.image = image;
  return material;
}

std::size_t passes_of(const Scene& scene, Profile profile) {
  Rig rig({"", profile});
  rig.draw(scene, {{48, 48}});
  return rig.engine.plans()[0].passes.size();
}

}  // namespace

GL_SUITE(layered_materials)

BOOST_AUTO_TEST_CASE(every_profile_lays_each_blend_with_and_without_alpha) {
  for (const std::string blend : {"over", "multiply", "add"}) {
    const std::string heading = "[[layer]]\nopacity = 0.7\nblend = '" + blend + "'\n";
    check_drawn(blend, shape_in("minimal", brown_base + heading + veins, true), every_profile(),
                db36, 48);
    check_drawn(blend + " by alpha", shape_in("minimal", brown_base + heading + clear_veins, true),
                every_profile(), db36, 48);
    check_drawn(blend + " on alpha", shape_in("minimal", clear_base + heading + clear_veins),
                every_profile(), db36, 48);
  }
}

BOOST_AUTO_TEST_CASE(eight_layers_and_layers_of_layers_reach_33_db) {
  std::string toml = brown_base;
  for (const std::string basis : {"perlin", "mnoise", "simplex", "worley"}) {
    toml +=
        "[[layer]]\ncolormap = [{ at = 0.4, color = '#ffffff00' }, { color = 'white' }]\n"
        "noise = { frequency = 2, octaves = 1, basis = '" +
        basis +
        "' }\n"
        "[[layer.layer]]\nblend = 'multiply'\n" +
        veins;
  }
  check_drawn("eight", shape_in("minimal", toml, true), {under_auto, {}, {"es11", Profile::es11}},
              db33, 48);
}

BOOST_AUTO_TEST_CASE(a_layers_bump_follows_its_alpha_and_hides_the_bump_beneath) {
  const std::string bumped = "bump.strength = 1.5\n";
  const std::string layer = "[[layer]]\n" + clear_veins;
  const Scene both = shape_in("minimal", brown_base + bumped + layer + bumped, true);
  check_drawn("both bumped", both, every_profile(), db33, 48);
  check_drawn("base bumped", shape_in("minimal", brown_base + bumped + layer, true),
              {under_auto, {}});
  const Scene covered = shape_in("minimal", brown_base + bumped + "[[layer]]\n" + veins, true);
  const PictureSize size{{48, 48}};
  // The light is rounded once more.
  check_picture("covered", Rig().draw(shape_in("minimal", veins, true), size),
                Rig().draw(covered, size), {1, 1});
}

BOOST_AUTO_TEST_CASE(a_layer_takes_no_more_passes_than_it_would_alone) {
  for (const Profile profile : {Profile::gl12, Profile::gl11, Profile::es11}) {
    const Scene layered =
        shape_in("torus", brown_base + "[[layer]]\nblend = 'multiply'\n" + veins, true);
    BOOST_CHECK_LE(passes_of(layered, profile),
                   passes_of(shape_in("torus", brown_base, true), profile) +
                       passes_of(shape_in("torus", veins, true), profile));
  }
}

BOOST_AUTO_TEST_CASE(poor_framebuffers_lay_layers_or_say_what_they_lack) {
  Setup no_stencil{"no stencil", Profile::gl11};
  no_stencil.framebuffer.stencil = false;
  Setup no_alpha{"no alpha", Profile::gl11};
  no_alpha.framebuffer.alpha = false;
  const Scene opaque = shape_in("minimal", brown_base + "[[layer]]\nopacity = 0.5\n" + veins);
  const Scene clear = shape_in("minimal", brown_base + "[[layer]]\n" + clear_veins);
  check_drawn("opaque", opaque, {no_stencil, no_alpha}, db36, 48);
  check_drawn("clear", clear, {no_stencil}, db36, 48);
  CHECK_CONTAINS(ERROR_OF(Rig(no_alpha).draw(clear, {{48, 48}})),
                 "layer 0: a colour map with alpha needs 8 bits of alpha");
}

BOOST_AUTO_TEST_CASE(a_hosts_window_needs_no_alpha_where_there_are_framebuffer_objects) {
  Setup no_alpha = under_auto;
  no_alpha.framebuffer.alpha = false;
  for (const std::string& base : {brown_base, clear_base}) {
    const Material material = material_of(base + "[[layer]]\n" + clear_veins);
    Pixels expected = Stage().hosted_picture(material);
    for (Rgba8& pixel : expected.pixels) pixel.a = 255;
    check_picture("no alpha", expected, Stage(no_alpha).hosted_picture(material), {1, 255});
  }
}

BOOST_AUTO_TEST_CASE(a_picture_stands_upright_by_a_plane_and_by_uvs) {
  for (const Projection projection : {Projection::plane, Projection::uv}) {
    Scene scene = shape_in("quad", with_uvs);
    scene.objects[0].material = picture_by(projection);
    for (const Pixels& seen : {cpu_image(scene, {{32, 32}}), Rig().draw(scene, {{32, 32}})}) {
      BOOST_CHECK(seen.at(8, 8) == Rgba8(255, 0, 0, 255));
      BOOST_CHECK(seen.at(24, 8) == Rgba8(0, 255, 0, 255));
      BOOST_CHECK(seen.at(8, 24) == Rgba8(0, 0, 255, 255));
    }
  }
}

BOOST_AUTO_TEST_CASE(every_profile_lays_noise_on_a_picture_and_a_picture_on_noise) {
  Scene scene = shape_in("minimal", with_uvs);
  const Material noise = material_of(brown_base);
  scene.objects[0].material = noise;
  scene.objects[0].material.layers = {{picture_by(Projection::box, four_colours(60))}};
  check_drawn("a picture on noise", scene, every_profile(), db33, 48);
  scene.objects[0].material = picture_by(Projection::uv);
  scene.objects[0].material.layers = {{noise, LayerBlend::multiply}};
  check_drawn("noise on a picture", scene, every_profile(), db33, 48);
}

BOOST_AUTO_TEST_CASE(a_program_gives_its_uvs_in_either_language_or_is_asked_for_them) {
  Stage stage;
  stage.mesh = shape_in("minimal", with_uvs).objects[0].mesh;
  const Material checks = material_of(with_uvs);
  Renderer renderer(stage.loader);
  const Pixels expected = stage.picture(renderer, checks);
  BOOST_CHECK_GT(spread_of(expected), 20);
  Triangles triangles = stage.mesh.triangles();

  const CRenderer c_renderer(ffnoise_renderer_new(eglGetProcAddress, "auto"));
  const CMaterial c_checks(ffnoise_material_parse(material_text(checks).c_str()));
  ffnoise_mapped_triangles mapped{};
  mapped.triangles.positions = triangles.positions;
  mapped.triangles.normals = triangles.normals;
  mapped.triangles.vertex_count = triangles.vertex_count;
  mapped.triangles.indices = triangles.indices;
  mapped.triangles.index_count = triangles.index_count;
  mapped.triangles.index_size = sizeof *triangles.indices;
  mapped.primitive = FFNOISE_TRIANGLES;
  mapped.uvs = triangles.uvs;
  check_picture("C", expected,
                stage.picture([&] { ffnoise_draw_mapped(c_renderer, c_checks, &mapped, 0); }),
                exact);

  triangles.uvs = nullptr;
  CHECK_CONTAINS(ERROR_OF(renderer.draw(checks, triangles)), "UVs");
  CHECK_CONTAINS(ERROR_OF(renderer.bake(checks, triangles)), "UVs");
}

BOOST_AUTO_TEST_SUITE_END()
