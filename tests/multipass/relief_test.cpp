// Bumps that tilt the normal, displaced vertices, and ripples.
#include <sstream>

#include "ffnoise/baked_mesh.hpp"
#include "ffnoise/ffnoise.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/command.hpp"
#include "tests/support/drawn.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string tilting = R"(
  noise = { basis = "perlin", frequency = 3, octaves = 1 }
  colormap = [{ color = "#c0c0c0" }]
  bump = { kind = "normal", strength = 1 }
)";

const Setup with_dot3{"gl13", Profile::gl13};

}  // namespace

GL_SUITE(relief)

BOOST_AUTO_TEST_CASE(profiles_with_dot3_tilt_the_normal_as_the_definition_does) {
  const std::string matt = tilting + "lighting.specular = 0\n";
  check_drawn("shiny", shape_in("sphere", tilting, true), {{"auto", Profile::automatic}, with_dot3},
              db36);
  check_drawn("matt", shape_in("sphere", matt, true), {{"es11", Profile::es11}}, db36);
}

// Seen head on, a quad is lit by N . L, and N leans away from where the height rises.
BOOST_AUTO_TEST_CASE(each_of_two_lights_shades_the_slopes_that_face_it) {
  const Scene scene = shape_in("quad", tilting + R"(
    lighting.specular = 0
    ambient = "black"
    light = [{ direction = [1, 0, 1], color = "red" }, { direction = [0, 1, 1], color = "blue" }])",
                               true);
  const Sampler height(scene.objects[0].material);
  const Pixels seen = Rig(with_dot3).draw(scene, {{64, 64}});
  const double reach = 1.0 / 3 / 8;  // Half of a quarter of a cell.
  for (int i = 4; i < 64; i += 8) {
    const double x = (i + 0.5) / 64 - 0.5, y = -x;
    const glm::dvec3 normal = glm::normalize(
        glm::dvec3(2 * (height.field({x - reach, y, 0}) - height.field({x + reach, y, 0})),
                   2 * (height.field({x, y - reach, 0}) - height.field({x, y + reach, 0})), 1));
    // Two heights at a gain of 2, and three products, each within a level.
    CHECK_NEAR(seen.at(i, i).r, 192 * (normal.x + normal.z) / std::sqrt(2), 7);
    CHECK_NEAR(seen.at(i, i).b, 192 * (normal.y + normal.z) / std::sqrt(2), 7);
  }
}

BOOST_AUTO_TEST_CASE(a_tilted_normal_breaks_the_highlight_up_where_an_emboss_only_shades_it) {
  const std::string gloss = tilting + R"(
    lighting = { ambient = 0, diffuse = 0, specular = 1, shininess = 10 }
    light = [{ direction = [0.5, 0, 1] }])";
  const auto drawn = [](const std::string& toml) {
    return Rig(with_dot3).draw(shape_in("quad", toml, true), {{48, 48}});
  };
  const Pixels smooth = drawn(replaced(gloss, "strength = 1", "strength = 0"));
  BOOST_CHECK_GT(difference(smooth, drawn(gloss)).rms,
                 3 * difference(smooth, drawn(replaced(gloss, "normal", "emboss"))).rms);
}

BOOST_AUTO_TEST_CASE(without_dot3_it_is_embossed_with_a_warning) {
  Rig rig;
  const Pixels embossed =
      rig.draw(shape_in("sphere", replaced(tilting, "normal", "emboss"), true), {{48, 48}});
  BOOST_CHECK_EQUAL(rig.engine.plans()[0].warning, "");
  check_picture("embossed", embossed, rig.draw(shape_in("sphere", tilting, true), {{48, 48}}),
                exact);
  CHECK_CONTAINS(rig.engine.plans()[0].warning, "emboss");
}

BOOST_AUTO_TEST_CASE(a_faint_bump_leaves_the_hosts_own_lighting_and_state) {
  const Stage stage({"", Profile::automatic}, "sphere");
  const GLfloat lamp[] = {1, 1, 2, 1}, orange[] = {0.8F, 0.4F, 0.1F, 1};
  RAW(stage, glLightfv)(GL_LIGHT1, GL_POSITION, lamp);
  RAW(stage, glLightfv)(GL_LIGHT1, GL_DIFFUSE, orange);
  RAW(stage, glLightf)(GL_LIGHT1, GL_LINEAR_ATTENUATION, 0.2F);
  RAW(stage, glEnable)(GL_LIGHT1);
  Material material = material_of(tilting);
  material.bump.strength = 0;
  const Pixels smooth = stage.hosted_picture(material);
  material.bump.strength = 1e-3;
  check_picture("faint", smooth, stage.hosted_picture(material), db36);
}

BOOST_AUTO_TEST_CASE(a_host_sees_displaced_vertices_live_and_baked) {
  const Stage stage({"", Profile::automatic}, "sphere");
  // The field is 1 everywhere, so the radius of 0.5 becomes 0.4.
  const Material shrunk = material_of(
      "pattern.threshold = 0\ncolormap = [{ color = 'red' }]\nbump.displacement = -0.2");
  const auto area = [](const Pixels& picture) {
    return double(std::count_if(picture.pixels.begin(), picture.pixels.end(),
                                [](const Rgba8& pixel) { return pixel.b != 153; }));
  };
  const double radius = 32 / 0.2 * std::tan(std::asin(0.4 / 3));
  Renderer renderer(stage.loader);
  BakeOptions coarse;
  coarse.density = 32;
  BakedMesh baked = renderer.bake(shrunk, stage.mesh.triangles(), coarse);
  for (const Pixels& seen : {stage.picture(renderer, shrunk), stage.picture([&] { baked.draw(); })})
    CHECK_NEAR(std::sqrt(area(seen) / pi), radius, 0.25);
}

BOOST_AUTO_TEST_CASE(an_atlas_with_no_renderer_stays_displaced_when_it_bends) {
  // The field is 1 everywhere, so each vertex rises by 0.1.
  const CMaterial material(
      ffnoise_material_parse("pattern.threshold = 0\nbump.displacement = 0.2"));
  std::array<float, 9> corners{0, 0, 0, 1, 0, 0, 0, 1, 0};
  const std::array<float, 9> normals{0, 0, 1, 0, 0, 1, 0, 0, 1};
  ffnoise_triangles triangle{};
  triangle.positions = corners.data();
  triangle.normals = normals.data();
  triangle.vertex_count = 3;
  const ffnoise_bake_options coarse{16, 0, 0, 0, {}};
  const std::unique_ptr<ffnoise_baked_mesh, decltype(&ffnoise_baked_mesh_free)> baked(
      ffnoise_bake_atlas(material, &triangle, 0, &coarse), ffnoise_baked_mesh_free);
  corners[2] = corners[5] = corners[8] = 2;
  BOOST_REQUIRE_EQUAL(ffnoise_baked_bend(baked.get(), &triangle), FFNOISE_OK);
  ffnoise_atlas_page page{};
  BOOST_REQUIRE_EQUAL(ffnoise_baked_page(baked.get(), 0, &page), FFNOISE_OK);
  CHECK_NEAR(page.vertices[0].position[2], 2.1, 1e-6);
}

BOOST_AUTO_TEST_CASE(a_displaced_picture_is_the_definitions) {
  check_drawn("displaced", shape_in("sphere", "noise.octaves = 2\nbump.displacement = 0.15", true),
              {{"auto", Profile::automatic}}, db36, 64);
}

BOOST_AUTO_TEST_CASE(a_baked_mesh_file_has_each_vertex_at_the_height_of_the_field) {
  const Shell shell;
  const std::string toml = "noise.octaves = 1\nbump.displacement = 0.2";
  shell.write("m.toml", toml);
  BOOST_REQUIRE_EQUAL(shell.run("bake m.toml --mesh quad --size 32 -o hills.obj").status, 0);
  const Sampler height(parse_material(toml));
  std::istringstream lines(contents_of(shell.path("hills.obj")));
  int vertices = 0;
  for (std::string word; lines >> word;) {
    double x = 0, y = 0, z = 0;
    if (word != "v" || !(lines >> x >> y >> z)) continue;
    BOOST_REQUIRE_SMALL(z - 0.2 * (height.field({x, y, 0}) - 0.5), 1e-5);
    ++vertices;
  }
  BOOST_CHECK_GE(vertices, 65 * 65);
}

BOOST_AUTO_TEST_CASE(ripples_distort_the_reflections_and_leave_the_fireballs) {
  const PictureSize size{{160, 90}};
  Scene scene = load_scene({"fireballs", {}, {}});
  Rig rig({"", Profile::automatic});
  const Pixels rippled = rig.draw(scene, size);
  scene.objects.back().ripples = 0;
  const Pixels still = rig.draw(scene, size);
  Mask above(still.pixels.size()), below(above);
  for (int i = 0; i < 160 * 90; ++i) (i / 160 < 40 ? above : below)[i] = true;
  check_picture("above the water", still, rippled, exact, above);
  BOOST_CHECK_GT(difference(still, rippled, below).max, 50);
  CHECK_CONTAINS(ERROR_OF(scene_of("object = [{ mesh = 'cube', ripples = 0.01 }]")), "quad");
}

BOOST_AUTO_TEST_SUITE_END()
