// Models as exporters write them: several UV sets, parts and tiles, and normals here and there.
#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

std::string model_path(const std::string& name) { return shared_path("inputs/models/" + name); }

// Of the corners whose normal is their face's own.
double flat_share(const Mesh& mesh) {
  double flat = 0;
  for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
    const auto at = [&](int k) { return mesh.positions[mesh.indices[i / 3 * 3 + k]]; };
    const glm::vec3 face = glm::normalize(glm::cross(at(1) - at(0), at(2) - at(0)));
    flat += glm::dot(face, mesh.normals[mesh.indices[i]]) > 0.9999F ? 1 : 0;
  }
  return flat / static_cast<double>(mesh.indices.size());
}

Outcome bake(const Shell& shell, const std::string& mesh, const std::string& more) {
  return shell.run("bake marble --engine cpu --mesh '" + mesh + "' " + more);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(models)

SHARED_CASE(a_gltf_primitive_without_normals_is_flat_and_leaves_the_others_theirs) {
  const Scratch folder;
  const std::string text = contents_of(model_path("some-normals.gltf"));
  BOOST_CHECK_EQUAL(flat_share(read_mesh(model_path("some-normals.gltf"))), 1);
  BOOST_CHECK_EQUAL(
      flat_share(read_mesh(folder.write("none.gltf", replaced(text, "NORMAL", "_OTHER")))), 1);
}

BOOST_AUTO_TEST_CASE(an_obj_face_without_normals_leaves_the_others_theirs) {
  const Mesh mesh = read_mesh(Scratch().write("a.obj",
                                              "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 2 0 0\nv 3 0 0\nv 2 1 "
                                              "0\nvn 0.6 0 0.8\nf 1//1 2//1 3//1\nf 4 5 6\n"));
  BOOST_REQUIRE_EQUAL(mesh.indices.size(), 6U);
  CHECK_NEAR(mesh.normals[mesh.indices[0]].x, 0.6, 1e-6);
  CHECK_NEAR(mesh.normals[mesh.indices[3]].z, 1, 1e-6);
}

SHARED_CASE(a_meshs_own_uvs_are_those_that_its_texture_reads) {
  const Scratch folder;
  // The first set runs from 0 to 1, and the second to 0.5. A soup's v is 1 less glTF's.
  const auto check = [&](const std::string& texture, const glm::dvec2& low,
                         const glm::dvec2& high) {
    const std::string text =
        replaced(contents_of(model_path("second-uvs.gltf")), "\"texCoord\": 1", texture);
    Box box;
    for (const glm::vec2& uv : read_soup(folder.write("a.gltf", text), Uvs::wanted).uvs)
      box.include({uv, 0});
    BOOST_TEST_INFO(texture);
    BOOST_CHECK_SMALL(
        glm::distance(glm::dvec2(box.low), low) + glm::distance(glm::dvec2(box.high), high), 1e-6);
  };
  const std::string transform = R"("extensions": {"KHR_texture_transform": )";
  check(R"("texCoord": 1)", {0, 0.5}, {0.5, 1});
  check(R"("texCoord": 0)", {0, 0}, {1, 1});
  check(transform + R"({"offset": [0.25, 0.5], "scale": [2, 0.25]}})", {0.25, 0.25}, {2.25, 0.5});
  check(transform + R"({"texCoord": 1, "rotation": 1.5707963268}})", {0, 1}, {0.5, 1.5});
}

SHARED_CASE(a_baked_mesh_names_what_it_has_lost) {
  const Shell shell;
  const Outcome door = bake(shell, model_path("hinged-door.gltf"), "--size 32 -o out.glb");
  BOOST_CHECK_EQUAL(door.status, 0);
  CHECK_CONTAINS(door.err, R"(the nodes "wall" and "door"; the animation 0)");
  CHECK_CONTAINS(bake(shell, model_path("two-materials.obj"), "--size 32 -o out.obj").err,
                 R"(the parts "seat" and "back")");
  BOOST_CHECK_EQUAL(bake(shell, model_path("second-uvs.gltf"), "--size 32 -o out.glb").err, "");
}

SHARED_CASE(uvs_on_a_line_are_refused_as_that) {
  Shell().check_refused("bake marble --mesh '" + model_path("palette-uv-line.obj") + "' -o out.png",
                        2, "its UVs have no area");
}

SHARED_CASE(a_stray_uv_takes_no_texel_from_sound_faces) {
  const Shell shell;
  const std::string sound =
      replaced(contents_of(model_path("stray-uv-far.obj")), "vt 9000 -1", "vt 0.05 0.05");
  const Pixels expected =
      shell.picture("bake marble --engine cpu --size 64 --mesh " + shell.write("sound.obj", sound));
  CHECK_CONTAINS(bake(shell, model_path("stray-uv-far.obj"), "--size 64 -o out.png").err,
                 "no usable UVs on 11.1%");
  Mask beyond_the_stray;
  for (int i = 0; i < 64 * 64; ++i)
    beyond_the_stray.push_back(i % 64 > 24 && i % 64 < 60 && i / 64 > 4 && i / 64 < 60);
  check_picture("stray", expected, load_png(shell.path("out.png")), exact, beyond_the_stray);
}

SHARED_CASE(tiles_and_parts_that_share_one_picture_are_named) {
  const Shell shell;
  const auto warning = [&](const std::string& mesh) {
    return bake(shell, mesh, "--size 32 -o out.png").err;
  };
  CHECK_CONTAINS(warning(model_path("udim-row.obj")), "each of the UDIM tiles 1001 and 1002");
  CHECK_CONTAINS(warning(model_path("two-materials.obj")),
                 R"(each of the parts "seat" and "back")");
  CHECK_CONTAINS(warning(model_path("two-materials.obj")), "ffnoise paint --own-uvs");
  const std::string one_part =
      replaced(contents_of(model_path("two-materials.obj")), "usemtl back", "usemtl seat");
  CHECK_CONTAINS(warning(shell.write("one.obj", one_part)), "only one of their places");
}

// MikkTSpace's second tangent is cross(normal, tangent), negated where the UVs run clockwise. Here
// the normal is +z and u runs along x, so that is -y.
SHARED_CASE(a_normal_map_follows_mikktspace_on_faces_wound_against_their_normals) {
  const Shell shell;
  const std::string against = contents_of(model_path("wound-against-normals-flat.obj"));
  const auto normals = [&](const std::string& obj) {
    return shell.picture(
        "bake marble --engine cpu --size 32 --set bump.strength=2 --normal-map --mesh " +
        shell.write("a.obj", obj));
  };
  Pixels expected = normals(replaced(replaced(against, "f 4/4/4 3/3/3", "f 3/3/3 4/4/4"),
                                     "f 2/2/2 4/4/4", "f 4/4/4 2/2/2"));
  BOOST_CHECK_GT(spread_of(expected), 10);
  for (Rgba8& pixel : expected.pixels) pixel.g = 255 - pixel.g;
  check_picture("against", expected, normals(against), {0.6, 1});
}

BOOST_AUTO_TEST_CASE(an_objs_opacity_is_a_picture_of_its_own) {
  const Shell shell;
  shell.write("glass.toml", "colormap = [{ color = '#40100af7' }]");
  BOOST_REQUIRE_EQUAL(
      shell.run("bake glass.toml --engine cpu --mesh cube --size 32 -o glass.obj").status, 0);
  CHECK_CONTAINS(contents_of(shell.path("glass.mtl")),
                 "map_Kd glass.png\nmap_d glass-opacity.png\n");
  BOOST_CHECK(load_png(shell.path("glass-opacity.png")).at(9, 9) == Rgba8(0xf7));
  // Or a reader that takes both would multiply by it twice.
  BOOST_CHECK(load_png(shell.path("glass.png")).at(9, 9) == Rgba8(0x40, 0x10, 0x0a, 255));
}

SHARED_CASE(a_sliver_takes_a_few_charts_and_a_hoop_half_of_its_page) {
  const Shell shell;
  const auto number_before = [](const std::string& text, const std::string& word) {
    return std::stoi(text.substr(text.rfind(' ', text.find(word) - 1)));
  };
  BOOST_CHECK_LE(
      number_before(bake(shell, model_path("sliver.obj"), "--size 128 -o out.glb").out, " chart"),
      12);
  BOOST_CHECK_GE(
      number_before(bake(shell, model_path("wire-hoop.obj"), "--size 1024 -o out.glb").out,
                    "% covered"),
      47);
}

BOOST_AUTO_TEST_SUITE_END()
