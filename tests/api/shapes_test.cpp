// Geometry as hosts have it: strips, fans, quads, callbacks, and units of their own.
#include "ffnoise/ffnoise.hpp"
#include "multipass/geometry/face_normals.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const Bounds unit_bounds{{-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}};
// A captured corner is off by a millionth, which may move a pixel on the outline or a rounding.
constexpr Limit as_captured{1, 255};

void draw_immediately(
    const Stage& stage, const std::function<void()>& before_each = [] {}) {
  RAW(stage, glBegin)(GL_TRIANGLES);
  for (const std::uint32_t index : stage.mesh.indices) {
    before_each();
    RAW(stage, glNormal3fv)(&stage.mesh.normals[index].x);
    RAW(stage, glVertex3fv)(&stage.mesh.positions[index].x);
  }
  RAW(stage, glEnd)();
}

bool lights_feedback(const Stage& stage) {
  return stage.rig.painter.capabilities().quirks.lights_feedback;
}

// Normals that are drawn have 8 bits a component.
float normal_error(const Stage& stage) { return lights_feedback(stage) ? 1e-5F : 0.01F; }

const GlLoader* shapes_loader = nullptr;

}  // namespace

GL_SUITE(hosts_geometry)

BOOST_AUTO_TEST_CASE(primitives_cover_and_shade_what_gl_does) {
  const Stage stage;
  Renderer renderer(stage.loader);
  const Material white = parse_material("colormap = [{ color = 'white' }]\nlighting.specular = 0");
  const std::vector<std::array<float, 6>> vertices{{0, 0, 0, 0, 0, 1},
                                                   {.5F, 0, 0, 0.6F, 0, 0.8F},
                                                   {.3F, .4F, 0, 0, 0.6F, 0.8F},
                                                   {0, .5F, 0, -0.6F, 0, 0.8F},
                                                   {-.4F, .3F, 0, 0, -0.6F, 0.8F},
                                                   {-.5F, 0, 0, -0.8F, 0, 0.6F},
                                                   {-.3F, -.4F, 0, 0, 0.8F, 0.6F},
                                                   {0, -.5F, 0, 0.8F, 0, 0.6F}};
  const std::tuple<Primitive, GLenum, std::vector<std::uint16_t>> cases[] = {
      {Primitive::triangle_strip, GL_TRIANGLE_STRIP, {1, 2, 0, 3, 4, 4, 5, 5, 5, 6, 0}},
      {Primitive::triangle_fan, GL_TRIANGLE_FAN, {}},
      {Primitive::quads, GL_QUADS, {0, 1, 2, 3, 0, 5, 6, 7}},
      {Primitive::quad_strip, GL_QUAD_STRIP, {1, 2, 0, 3, 5, 4}}};
  stage.gl.Enable(gl::CULL_FACE);
  stage.gl.ShadeModel(gl::FLAT);
  set_reflectances(stage.gl, white.lighting);
  for (const auto& one : cases) {
    const auto& shorts = std::get<2>(one);
    Triangles mesh{vertices[0].data(),
                   &vertices[0][3],
                   vertices.size(),
                   nullptr,
                   shorts.size(),
                   shorts.data(),
                   nullptr,
                   24,
                   24,
                   0,
                   std::get<0>(one)};
    const auto by_gl = [&] {
      RAW(stage, glBegin)(std::get<1>(one));
      for (std::size_t i = 0; i < (shorts.empty() ? vertices.size() : shorts.size()); ++i) {
        const auto& vertex = vertices[shorts.empty() ? i : shorts[i]];
        RAW(stage, glNormal3fv)(&vertex[3]);
        RAW(stage, glVertex3fv)(vertex.data());
      }
      RAW(stage, glEnd)();
    };
    const Pixels plain = stage.picture(by_gl);
    BOOST_CHECK_GT(spread_of(plain), 20);
    const BakedMesh baked = renderer.bake(white, mesh, {30});
    const std::string name = "primitive " + std::to_string(std::get<1>(one));
    check_picture(name, plain, stage.picture([&] { renderer.draw(white, mesh); }), {1, 2});
    check_picture(name + " by a callback", stage.picture(by_gl),
                  stage.picture([&] { renderer.draw_shape(white, unit_bounds, by_gl); }), {1, 2});
    stage.gl.Disable(gl::LIGHTING);
    check_picture(name + " baked", stage.picture(by_gl), stage.picture([&] { baked.draw(); }),
                  exact);
    stage.gl.Enable(gl::LIGHTING);
    mesh.index_count = shorts.empty() ? 0 : 2;
    mesh.vertex_count = 2;
    CHECK_CONTAINS(ERROR_OF(renderer.draw(white, mesh)), "_count is 2; for");
  }
}

BOOST_AUTO_TEST_CASE(a_callback_takes_every_kind_of_material) {
  const Stage stage;
  for (const Profile profile : {Profile::automatic, Profile::gl11}) {
    Renderer renderer(stage.loader, profile);
    for (const char* toml :
         {"from = 'cedar'\nnoise.octaves = 2",
          "noise = { basis = 'worley', frequency = 2, octaves = 1 }\nbump.strength = 1"}) {
      const Material material = parse_material(toml);
      check_picture(toml, stage.picture(renderer, material), stage.picture([&] {
        renderer.draw_shape(material, unit_bounds, [&] { draw_immediately(stage); });
      }),
                    as_captured);
    }
  }
}

BOOST_AUTO_TEST_CASE(lists_buffers_matrices_colours_and_materials_give_the_same_triangles) {
  const Stage stage;
  Renderer renderer(stage.loader);
  const Mesh& mesh = stage.mesh;
  const auto check = [&](const char* name, const std::function<void()>& draw) {
    const HostState before = all_state(stage.rig);
    const CapturedShape shape = renderer.capture(unit_bounds, draw);
    check_state_is(stage.rig, before);
    BOOST_TEST_INFO_SCOPE(name);
    BOOST_REQUIRE_EQUAL(shape.indices.size(), mesh.indices.size());
    BOOST_CHECK_LT(shape.vertices.size(), mesh.indices.size() / 2);
    float off = 0;
    float tilted = 0;
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
      const auto& v = shape.vertices[shape.indices[i]];
      off = std::max(off, glm::distance({v[0], v[1], v[2]}, mesh.positions[mesh.indices[i]]));
      tilted = std::max(tilted, glm::distance({v[3], v[4], v[5]}, mesh.normals[mesh.indices[i]]));
    }
    BOOST_CHECK_SMALL(off, 2e-6F);
    BOOST_CHECK_SMALL(tilted, normal_error(stage));
    BOOST_CHECK_EQUAL(renderer.warning(), "");
  };
  const GLfloat red[] = {1, 0, 0, 1};
  const auto material = [&] { RAW(stage, glMaterialfv)(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, red); };
  check("colours", [&] { draw_immediately(stage, [&] { RAW(stage, glColor4fv)(red); }); });
  RAW(stage, glNewList)(1, GL_COMPILE);
  material();
  draw_immediately(stage);
  RAW(stage, glEndList)();
  check("a list with a material", [&] { RAW(stage, glCallList)(1); });

  std::vector<glm::vec3> data;
  for (std::size_t i = 0; i < mesh.positions.size(); ++i)
    data.insert(data.end(), {mesh.positions[i] * 4.0F - glm::vec3(8, 0, 0), mesh.normals[i]});
  RAW(stage, glBindBuffer)(GL_ARRAY_BUFFER, 1);
  RAW(stage, glBufferData)
  (GL_ARRAY_BUFFER, data.size() * sizeof data[0], data.data(), GL_STATIC_DRAW);
  RAW(stage, glVertexPointer)(3, GL_FLOAT, 24, nullptr);
  RAW(stage, glNormalPointer)(GL_FLOAT, 24, reinterpret_cast<void*>(12));  // NOLINT(*-int-to-ptr)
  RAW(stage, glEnableClientState)(GL_VERTEX_ARRAY);
  RAW(stage, glEnableClientState)(GL_NORMAL_ARRAY);
  RAW(stage, glClipControl)(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
  for (const GLenum capability :
       {GL_CULL_FACE, GL_CLIP_PLANE0, GL_COLOR_MATERIAL, GL_FOG, GL_LIGHT7})
    RAW(stage, glEnable)(capability);
  check("a buffer, under matrices that are left changed", [&] {
    RAW(stage, glScalef)(0.25F, 0.25F, 0.25F);
    RAW(stage, glTranslatef)(8, 0, 0);
    RAW(stage, glDrawElements)
    (GL_TRIANGLES, mesh.indices.size(), GL_UNSIGNED_INT, mesh.indices.data());
  });
  be_hostile(stage.rig, false);
  check("hostile state", [&] { draw_immediately(stage); });
}

BOOST_AUTO_TEST_CASE(flat_shading_in_a_callback_gives_each_face_one_normal) {
  const Stage stage;
  Renderer renderer(stage.loader);
  renderer.capture(unit_bounds, [&] { draw_immediately(stage); });
  BOOST_CHECK_EQUAL(renderer.warning(), "");
  const CapturedShape shape = renderer.capture(unit_bounds, [&] {
    RAW(stage, glShadeModel)(GL_FLAT);
    draw_immediately(stage);
  });
  CHECK_CONTAINS(renderer.warning(), "glShadeModel");
  const Mesh& mesh = stage.mesh;
  for (std::size_t i = 0; i < mesh.indices.size(); i += 50) {
    const float seen = shape.vertices.at(shape.indices.at(i))[3];
    // Flat points have their faces' colours, so those normals are worked out, to a few degrees.
    CHECK_NEAR(seen, mesh.normals[mesh.indices[i / 3 * 3 + 2]].x,
               lights_feedback(stage) ? 1e-5 : 0.1);
  }
}

BOOST_AUTO_TEST_CASE(mesa_under_another_name_lights_no_feedback_and_keeps_the_normals) {
  for (const char* name : {"sphere", "cube", "knot", "cylinder"}) {
    Stage stage({"", Profile::automatic, false, {}, shims::Fault::is_a_card}, name);
    Renderer renderer(stage.loader, Profile::gl11);
    const Mesh& mesh = stage.mesh;
    const auto worst_normal = [&] {
      const CapturedShape shape = renderer.capture(unit_bounds, [&] {
        BOOST_CHECK(stage.gl.integer(gl::RENDER_MODE) != GL_FEEDBACK ||
                    stage.gl.IsEnabled(gl::LIGHTING) == 0);
        draw_immediately(stage);
      });
      float worst = 0;
      for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        const auto& v = shape.vertices.at(shape.indices.at(i));
        worst = std::max(worst, glm::distance({v[3], v[4], v[5]}, mesh.normals[mesh.indices[i]]));
      }
      return worst;
    };
    BOOST_TEST_INFO_SCOPE(name);
    BOOST_CHECK_SMALL(worst_normal(), 0.02F);
    BOOST_CHECK_EQUAL(renderer.warning(), "");
    // No face would suggest these. They are kept where the shape is smooth, and told of at a
    // crease.
    for (glm::vec3& normal : stage.mesh.normals) normal = glm::mat3(rotation({40, 30, 0})) * normal;
    if (worst_normal() > 0.02F) CHECK_CONTAINS(renderer.warning(), "worked out from its triangles");
    BOOST_CHECK_EQUAL(renderer.warning().empty(), name[0] != 'c');
  }
}

BOOST_AUTO_TEST_CASE(normals_that_are_worked_out_are_round_on_a_ball_and_sharp_on_a_cube) {
  for (const char* name : {"sphere", "cube"}) {
    const Mesh mesh = scene_of(std::string("object = [{ mesh = '") + name + "' }]").objects[0].mesh;
    std::vector<glm::vec3> corners;
    for (const std::uint32_t index : mesh.indices) corners.push_back(mesh.positions[index]);
    const std::vector<glm::vec3> normals = normals_from_faces(corners, 45);
    for (std::size_t i = 0; i < corners.size(); i += 7)
      CHECK_NEAR(glm::distance(normals[i], mesh.normals[mesh.indices[i]]), 0, pi / 180);
  }
}

// GLUT's teapot is wound clockwise.
BOOST_AUTO_TEST_CASE(normals_point_the_same_way_whatever_the_winding) {
  Stage stage({"", Profile::automatic}, "torus");
  Renderer renderer(stage.loader);
  be_hostile(stage.rig, false);
  for (int winding = 0; winding < 2; ++winding) {
    std::reverse(stage.mesh.indices.begin(), stage.mesh.indices.end());
    const CapturedShape shape = renderer.capture(unit_bounds, [&] { draw_immediately(stage); });
    const auto& v = shape.vertices.at(shape.indices.at(0));
    BOOST_CHECK_GT(glm::dot({v[3], v[4], v[5]}, stage.mesh.normals[stage.mesh.indices[0]]), 0.99F);
  }
}

BOOST_AUTO_TEST_CASE(a_shape_longer_than_the_first_buffer_comes_whole) {
  const Stage stage;
  const std::size_t times = 15000 / (stage.mesh.indices.size() / 3) + 1;
  const auto repeatedly = [&] {
    for (std::size_t i = 0; i < times; ++i) draw_immediately(stage);
  };
  const CapturedShape shape = Renderer(stage.loader).capture(unit_bounds, repeatedly);
  BOOST_CHECK_EQUAL(shape.indices.size(), times * stage.mesh.indices.size());
}

BOOST_AUTO_TEST_CASE(what_would_come_out_wrong_is_refused) {
  const Stage stage;
  Renderer renderer(stage.loader);
  const HostState before = all_state(stage.rig);
  const auto refusal = [&](const std::function<void()>& first, const Bounds& box = unit_bounds) {
    return ERROR_OF(renderer.draw_shape({}, box, [&] {
      first();
      draw_immediately(stage);
    }));
  };
  CHECK_CONTAINS(refusal([] {}, {{0, 0, 0}, {0.1, 0.1, 0.1}}), "far outside its box");
  CHECK_CONTAINS(refusal([] {}, {unit_bounds.high, unit_bounds.low}), "the box is empty");
  CHECK_CONTAINS(refusal([&] { RAW(stage, glEnable)(GL_CULL_FACE); }), "set culling");
  CHECK_CONTAINS(refusal([&] {
                   RAW(stage, glDisable)
                   (GL_LIGHTING);
                 }),
                 lights_feedback(stage) ? "hides its normals" : "no error");
  CHECK_CONTAINS(refusal([&] {
                   RAW(stage, glPolygonMode)
                   (GL_FRONT_AND_BACK, GL_LINE);
                 }),
                 "lines or pixels");
  CHECK_CONTAINS(refusal([] { throw Error("the host's own"); }), "the host's own");
  CHECK_CONTAINS(ERROR_OF(renderer.capture(unit_bounds, {})), "the callback is empty");
  renderer.draw_shape({}, unit_bounds, [] {});
  CHECK_CONTAINS(renderer.warning(), "no polygon");
  check_state_is(stage.rig, before);

  shims::Shim no_feedback(stage.loader);
  no_feedback.replace("glRenderMode", [](GLenum) { return 0; });
  const Pixels untouched = stage.picture([&] {
    CHECK_CONTAINS(ERROR_OF(Renderer(no_feedback.loader()).capture(unit_bounds, [] {})),
                   "feedback mode does not work");
  });
  BOOST_CHECK_EQUAL(spread_of(untouched), 0);
  CHECK_CONTAINS(ERROR_OF(Renderer(Stage({"", Profile::es11}).loader).capture(unit_bounds, [] {})),
                 "ES has no feedback");
}

BOOST_AUTO_TEST_CASE(c_draws_shapes_captures_and_fans) {
  Stage stage;
  shapes_loader = &stage.loader;
  const CRenderer renderer(
      ffnoise_renderer_new([](const char* name) { return (*shapes_loader)(name); }, "auto"));
  const CMaterial cedar(ffnoise_material_preset("cedar"));
  const ffnoise_shape shape{{-1, -1, -1},
                            {1, 1, 1},
                            [](void* user) { draw_immediately(*static_cast<Stage*>(user)); },
                            &stage};
  const Pixels expected = stage.hosted_picture(preset_material("cedar"));
  check_picture("C shape", expected,
                stage.picture([&] { ffnoise_draw_shape(renderer, cedar, &shape, 0); }),
                as_captured);
  const ffnoise_triangles* captured = nullptr;
  BOOST_CHECK_EQUAL(ffnoise_capture(renderer, &shape, &captured), FFNOISE_OK);
  check_picture("C capture", expected,
                stage.picture([&] { ffnoise_draw(renderer, cedar, captured, 0); }), as_captured);
  ffnoise_capture_free(captured);
  BOOST_CHECK_EQUAL(ffnoise_capture(renderer, nullptr, &captured), FFNOISE_BAD_INPUT);
  BOOST_CHECK(captured == nullptr);
  BOOST_CHECK_EQUAL(ffnoise_error(renderer), "the shape is NULL");

  const float square[] = {0, 0, 0, 0.5F, 0, 0, 0.5F, 0.5F, 0, 0, 0.5F, 0};
  ffnoise_triangles fan{};
  fan.positions = square;
  fan.vertex_count = 4;
  BOOST_CHECK_GT(
      spread_of(stage.picture([&] { ffnoise_draw_as(renderer, cedar, &fan, GL_TRIANGLE_FAN, 0); })),
      5);
  BOOST_CHECK_EQUAL(ffnoise_draw_as(renderer, cedar, &fan, GL_LINES, 0), FFNOISE_BAD_INPUT);
  const ffnoise_bake_options coarse{20, 0, 0, 0, {}};
  for (ffnoise_baked_mesh* baked :
       {ffnoise_bake_as(renderer, cedar, &fan, FFNOISE_QUADS, 0, &coarse),
        ffnoise_bake_atlas_as(cedar, &fan, FFNOISE_QUADS, 0, &coarse)}) {
    ffnoise_atlas_page page{};
    ffnoise_baked_page(baked, 0, &page);
    BOOST_CHECK_EQUAL(page.index_count, 6U);
    ffnoise_baked_mesh_free(baked);
  }
}

BOOST_AUTO_TEST_CASE(scale_fits_a_material_to_millimetres_and_to_kilometres) {
  Stage stage;
  Renderer renderer(stage.loader);
  stage.gl.Enable(gl::NORMALIZE);
  const glm::dmat4 modelview = gl::get_matrix(stage.gl, gl::MODELVIEW_MATRIX);
  for (const char* name : {"marble", "oak", "cracked-mud", "bricks"}) {
    Material material = preset_material(name);
    const auto pictures = [&](float scale) {
      Mesh mesh = stage.mesh;
      for (glm::vec3& position : mesh.positions) position *= scale;
      material.scale = scale;
      gl::load_matrix(stage.gl, gl::MODELVIEW, modelview * scaling(glm::dvec3(1.0 / scale)));
      const BakedMesh baked = renderer.bake(material, mesh.triangles(), {0, 50000});
      return std::pair(stage.picture([&] { renderer.draw(material, mesh.triangles()); }),
                       stage.picture([&] { baked.draw(); }));
    };
    const auto [live, baked] = pictures(1);
    for (const float scale : {1024.0F, 1.0F / 1024}) {
      const auto scaled = pictures(scale);
      check_picture(name + std::to_string(scale), live, scaled.first, {1, 255});
      check_picture(name + std::to_string(scale) + " baked", baked, scaled.second, {1, 255});
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
