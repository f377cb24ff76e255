// What a glTF file keeps when it is painted, and what it gets.
#include "evaluate/definition.hpp"
#include "scenes/gltf/srgb.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/gltf_file.hpp"
#include "tests/support/painted_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The nearest texel of 128 is up to 1/30 of a cell away, which is 5 levels at the steepest.
constexpr double texel_levels = 6;

struct Paints : Scratch {
  std::string grey = write("grey.toml", gentle_grey);
  std::string red = write("red.toml", std::string(gentle_grey) +
                                          "colormap = [{ color = 'red' }, { color = 'yellow' }]");

  // A square from (0, 0) to (2, 2), with more attributes, members of its primitive, and of the
  // file.
  std::string square(GltfFile& file, const std::string& attributes, const std::string& members,
                     const std::string& more = "") const {
    const std::string positions = file.array<float>({0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0}, 3);
    const std::string indices = file.array<std::uint16_t>({0, 1, 2, 0, 2, 3}, 1);
    return write("square.glb",
                 file.glb(lone_mesh("'attributes': {'POSITION': " + positions + attributes +
                                    "}, 'indices': " + indices + members) +
                          more));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(gltf_painting, Paints)

BOOST_AUTO_TEST_CASE(all_but_the_painted_primitives_is_as_it_was) {
  const model::Model before = read_model(game_path);
  const ::Json::Value& old = *before.gltf->asset.root.identity();
  const PaintedGltf after(with_parts(game_path, {"Arm=" + grey, "Pawn=" + red}));
  for (const char* key : {"nodes", "scenes", "scene", "cameras", "extensions", "extras"})
    BOOST_CHECK_MESSAGE(after.root()[key] == old[key], key << " changed");
  BOOST_CHECK(after.root()["asset"]["copyright"] == old["asset"]["copyright"]);
  BOOST_CHECK(after.primitive("Arm")["extras"] == old["meshes"][0]["primitives"][0]["extras"]);
  BOOST_CHECK(after.material("Arm")["name"] == "Steel" &&
              after.material("Arm")["extras"]["id"] == 7);
  BOOST_CHECK(after.material("Board") == old["materials"][2]);
  BOOST_CHECK_EQUAL(
      after.picture(after.material("Board")["pbrMetallicRoughness"]["baseColorTexture"]).at(1, 0).r,
      0xe0);
  const ::Json::Value& bow = after.root()["animations"][0];
  BOOST_CHECK(bow["channels"] == old["animations"][0]["channels"]);
  CHECK_NEAR(after.values(bow["samplers"][0]["output"]).at(1).z, 0.6, 1e-6);
  BOOST_CHECK_EQUAL(after.values(after.root()["skins"][0]["inverseBindMatrices"]).at(7).y, -1.5);
  BOOST_CHECK(after.written.lost.empty() && after.written.warnings.empty());
  // The two old materials and their vertices have gone, and both new ones share one picture.
  BOOST_CHECK_EQUAL(after.root()["materials"].size(), 3U);
  BOOST_CHECK_EQUAL(after.root()["images"].size(), 2U);
  BOOST_CHECK_EQUAL(after.root()["accessors"].size(), old["accessors"].size() + 2);
  BOOST_CHECK_LT(after.error_of("Arm", material_of(gentle_grey)), texel_levels);
  BOOST_CHECK_LT(after.error_of("Black pawn", material_of(contents_of(red))), texel_levels);
}

BOOST_AUTO_TEST_CASE(each_new_vertex_has_the_attributes_of_its_place) {
  // A displacement cuts even a skin's triangles. This one is too small to move them.
  const std::string cutting = write("cutting.toml", "noise.octaves = 1\nbump.displacement = 1e-7");
  for (const std::string& material : {grey, cutting}) {
    const PaintedGltf game(with_parts(game_path, {"Arm=" + material}), one_page_of(32));
    const ::Json::Value& arm = game.primitive("Arm");
    const auto attribute = [&](const char* name) { return game.values(arm["attributes"][name]); };
    BOOST_CHECK_EQUAL(game.values(arm["indices"]).size() == 60, material == grey);
    const auto positions = attribute("POSITION");
    const auto old_first = attribute("TEXCOORD_2");
    const auto second = attribute("TEXCOORD_1");
    const auto joints = attribute("JOINTS_0");
    const auto weights = attribute("WEIGHTS_0");
    const auto shifts = game.values(arm["targets"][0]["POSITION"]);
    double worst = 0;
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const glm::dvec4& p = positions[i];
      worst = std::max({worst, glm::distance(old_first[i], {p.x + 0.5, p.y / 4, 0, 0}),
                        glm::distance(second[i], {p.z + 0.5, p.y / 3, 0, 0}),
                        glm::distance(shifts[i], {p.x / 2, 0, p.z / 2, 0}),
                        std::abs(glm::dot(joints[i], weights[i]) - p.y / 3),
                        std::abs(glm::dot(weights[i], glm::dvec4(1)) - 1)});
    }
    BOOST_CHECK_LT(worst, 1e-5);
  }
}

BOOST_AUTO_TEST_CASE(instances_share_texels_unless_their_materials_differ) {
  const SceneRequest request = with_parts(game_path, {"Whites=" + grey, "Black*=" + red});
  const PaintedGltf game(request);
  const auto mesh_of_node = [&](int node) { return game.root()["nodes"][node]["mesh"].asInt(); };
  BOOST_CHECK(mesh_of_node(4) == mesh_of_node(5) && mesh_of_node(4) != mesh_of_node(6));
  BOOST_CHECK_LT(game.error_of("Black pawn", material_of(contents_of(red))), texel_levels);
  // `render` gives the second white pawn the first one's place in the material.
  const Mesh whites = load_scene(request).objects.at(0).mesh;
  Box lies_in;
  for (const glm::vec3& point : whites.coordinates) lies_in.include(point);
  Box first;
  for (const glm::dvec3& point : game.part("White pawn 1").instances[0].rest.positions)
    first.include(point);
  BOOST_CHECK_LT(glm::distance(lies_in.low, first.low) + glm::distance(lies_in.high, first.high),
                 1e-6);
  BOOST_CHECK_GT(whites.bounds().size().z, 2 * first.size().z);
}

BOOST_AUTO_TEST_CASE(a_density_is_in_the_files_units_and_a_piece_may_span_pages) {
  model::PaintOptions options;
  options.wishes.density = 20;
  options.wishes.largest_side = 64;
  const PaintedGltf game(with_parts(game_path, {"Board=" + grey}), options);
  BOOST_CHECK_GE(game.root()["meshes"][2]["primitives"].size(), 3U);  // 120 x 80 texels.
  BOOST_CHECK_LT(game.error_of("Board", material_of(gentle_grey)), texel_levels);
  options.wishes.density = 1e5;
  CHECK_CONTAINS(ERROR_OF(PaintedGltf(with_parts(game_path, {"Board=oak"}), options)),
                 "game.gltf: a density of 1e+05 needs");
  options.wishes.density = 100;
  CHECK_CONTAINS(PaintedGltf(with_parts(game_path, {"Arm=" + grey}), options).warnings.at(0),
                 "a skin's triangles are never cut");
}

BOOST_AUTO_TEST_CASE(only_a_closed_opaque_mesh_is_single_sided) {
  const std::string clear = write("clear.toml", "colormap = [{ color = '#ff000080' }]");
  const PaintedGltf game(with_parts(game_path, {"*=" + grey, "Black pawn=" + clear}));
  BOOST_CHECK(game.material("Arm")["doubleSided"] == false &&
              game.material("White pawn 2")["doubleSided"] == false);
  BOOST_CHECK(game.material("Board")["doubleSided"] == true &&
              game.material("Black pawn")["doubleSided"] == true);
  BOOST_CHECK(game.material("Black pawn")["alphaMode"] == "BLEND" &&
              game.material("Arm")["alphaMode"] == "OPAQUE");
  BOOST_CHECK(game.root()["accessors"][game.primitive("Arm")["indices"].asInt()]["componentType"] ==
              5123);
  const std::string inside_out = write(
      "in.obj",
      "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvn 1 1 1\nvn 0 1 0\nvn 1 0 0\nvn 0 0 1\nvn -1 -1 -1\n"
      "f 1//4 2//4 3//4\nf 1//2 4//2 2//2\nf 1//3 3//3 4//3\nf 2//5 4//5 3//5\n");
  BOOST_CHECK(PaintedGltf(with_parts(inside_out, {"in=" + grey})).material("in")["doubleSided"] ==
              true);
}

BOOST_AUTO_TEST_CASE(a_finish_is_factors_unless_layers_differ) {
  const std::string even =
      write("even.toml", "lighting = { metal = 0.5, emission = 0.25, specular = 0 }");
  const std::string layered =
      write("layered.toml",
            "colormap = [{ color = '#c08040' }]\nlighting.metal = 1\n"
            "[[layer]]\nown_lighting = true\nopacity = 0.25\ncolormap = [{ color = '#c08040' }]\n"
            "lighting = { emission = 1, specular = 0 }");
  const PaintedGltf plain(with_parts(game_path, {"Board=" + even, "Arm=hammered-copper"}));
  const ::Json::Value& board = plain.material("Board");
  BOOST_CHECK(board["pbrMetallicRoughness"]["metallicFactor"] == 0.5 &&
              board["emissiveFactor"][0] == 0.25);
  BOOST_CHECK(board["pbrMetallicRoughness"]["baseColorFactor"][0] == 0.75);
  BOOST_CHECK(board["extensions"]["KHR_materials_specular"]["specularFactor"] == 0.0);
  CHECK_NEAR(board["pbrMetallicRoughness"]["roughnessFactor"].asDouble(), 0.467, 1e-3);
  BOOST_CHECK(plain.material("Arm")["pbrMetallicRoughness"]["metallicFactor"] == 1.0);
  BOOST_CHECK_EQUAL(plain.root()["images"].size(), 2U);  // Colours and normals.

  const PaintedGltf mixed(with_parts(game_path, {"Board=" + layered}), one_page_of(16));
  const ::Json::Value& made = mixed.material("Board");
  const Rgba8 finish =
      mixed.picture(made["pbrMetallicRoughness"]["metallicRoughnessTexture"]).at(8, 8);
  CHECK_NEAR(finish.g, 255 * (0.75 * 0.467 + 0.25), 1);
  CHECK_NEAR(finish.b, 255 * 0.75, 1);
  CHECK_NEAR(
      mixed.picture(made["extensions"]["KHR_materials_specular"]["specularTexture"]).at(8, 8).a,
      255 * 0.75, 1);
  const auto light = [&](const ::Json::Value& texture) {
    return gltf::to_linear(mixed.picture(texture).at(8, 8).r / 255.0);
  };
  CHECK_NEAR(light(made["emissiveTexture"]), 0.25 * gltf::to_linear(0xc0 / 255.0), 0.005);
  CHECK_NEAR(light(made["pbrMetallicRoughness"]["baseColorTexture"]),
             0.75 * gltf::to_linear(0xc0 / 255.0), 0.005);
}

BOOST_AUTO_TEST_CASE(own_uvs_are_read_as_the_old_texture_read_them) {
  GltfFile file;
  const std::string uvs =
      ", 'TEXCOORD_0': " + file.array<float>({0, 0, 0, 0, 0, 0, 0, 0}, 2) +
      ", 'TEXCOORD_1': " + file.array<std::uint16_t>({0, 8, 8, 8, 8, 0, 0, 0}, 2);
  const std::string model =
      square(file, uvs, ", 'material': 0",
             ", 'materials': [{'emissiveTexture': {'index': 0, 'texCoord': 1, 'extensions': "
             "{'KHR_texture_transform': {'scale': [0.125, 0.125]}}}}]");
  SceneRequest request{
      write("own.toml", "part = { name = '*', material = 'grey.toml', own_uvs = true }"),
      {},
      model};
  const PaintedGltf painted(request);
  BOOST_CHECK_LT(painted.error_of("node 0", material_of(gentle_grey)), texel_levels);
  const ::Json::Value& attributes = painted.primitive("node 0")["attributes"];
  BOOST_CHECK(attributes.size() == 3 && painted.values(attributes["TEXCOORD_1"]).at(1).x == 8);
}

BOOST_AUTO_TEST_CASE(what_is_not_kept_is_named_and_vertex_colours_are_warned_of) {
  GltfFile file;
  const std::string attributes =
      ", 'COLOR_0': " +
      file.array<std::uint8_t>({255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0}, 3,
                               ", 'normalized': true") +
      ", '_LABEL': " + file.array<std::uint8_t>({0, 0, 100, 100}, 1);
  const PaintedGltf painted(
      with_parts(square(file, attributes,
                        ", 'material': 0, 'extensions': {'ACME_outline': {'indices': 0}}",
                        ", 'materials': [{}], 'extensionsUsed': ['ACME_outline'], 'images': "
                        "[{'uri': 'gone.png'}]"),
                 {"material 0=" + grey}),
      {{50, 0, 32}, {}, {}});
  CHECK_CONTAINS(painted.written.lost.at(0), "ACME_outline");
  CHECK_CONTAINS(painted.written.warnings.at(0), "\"gone.png\", which is missing");
  CHECK_CONTAINS(painted.written.warnings.at(1), "vertex colours");
  // The unknown extension may count on the numbers, so the old material stays where it was.
  BOOST_CHECK(painted.root()["materials"][0].empty());
  const ::Json::Value& made = painted.primitive("node 0")["attributes"];
  for (const glm::dvec4& color : painted.values(made["COLOR_0"]))
    BOOST_CHECK(color == glm::dvec4(1, 0, 0, 0));
  for (const glm::dvec4& label : painted.values(made["_LABEL"]))
    BOOST_CHECK(label.x == 0 || label.x == 100);
}

BOOST_AUTO_TEST_CASE(a_plain_colour_has_its_alpha_only_if_its_material_blends) {
  for (const std::string mode : {"OPAQUE", "MASK", "BLEND"}) {
    GltfFile file;
    const std::string model =
        square(file, "", ", 'material': 0",
               ", 'materials': [{'alphaMode': '" + mode +
                   "', 'pbrMetallicRoughness': {'baseColorFactor': [1, 0, 0, 0.75]}}]");
    BOOST_TEST_INFO(mode);
    BOOST_CHECK_EQUAL(read_model(model).pieces.at(0).look.color.a, mode == "BLEND" ? 0.75 : 1);
  }
}

BOOST_AUTO_TEST_CASE(only_a_file_that_lists_meshopt_is_said_to_lose_it) {
  const auto warnings_with = [&](const std::string& used) {
    GltfFile file;
    const std::string model = square(file, "", "", ", 'extensionsUsed': " + used);
    return PaintedGltf(with_parts(model, {"*=" + grey}), one_page_of(16)).written.warnings;
  };
  BOOST_CHECK(warnings_with("[]").empty());
  CHECK_CONTAINS(warnings_with("['EXT_meshopt_compression']").at(0), "without its EXT_meshopt");
}

BOOST_AUTO_TEST_CASE(an_objs_emission_of_any_colour_is_named_as_lost) {
  write("lamp.mtl", "newmtl off\nKe 0 0 0\nnewmtl green\nKe 0 1 0\n");
  const std::string lamp = write("lamp.obj",
                                 "mtllib lamp.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
                                 "usemtl foot\nf 1 2 3\nusemtl off\nf 1 2 4\n"
                                 "usemtl green\nf 1 3 4\n");
  const PaintedGltf painted(with_parts(lamp, {"foot=" + grey}), one_page_of(16));
  BOOST_CHECK(painted.written.lost == std::vector<std::string>{"the Ke of \"green\""});
}

BOOST_AUTO_TEST_CASE(an_attribute_of_matrices_is_named_as_lost_in_either_case) {
  for (const std::string type : {"MAT4", "mat4"}) {
    GltfFile file;
    const std::string frames =
        file.accessor("'componentType': 5126, 'count': 4, 'type': '" + type + "'");
    const PaintedGltf painted(with_parts(square(file, ", '_FRAME': " + frames, ""), {"*=" + grey}),
                              one_page_of(16));
    CHECK_CONTAINS(painted.written.lost.at(0), "_FRAME");
  }
}

BOOST_AUTO_TEST_CASE(a_displacement_moves_the_files_own_vertices_as_render_does) {
  const std::string swollen =
      write("swollen.toml",
            "pattern = { kind = 'gradient', amplitude = 0, origin = -9 }\nbump.displacement = 0.1");
  const PaintedGltf game(with_parts(game_path, {"Board=" + swollen}), one_page_of(16));
  // The field is 1, and the model is 6 long.
  for (const glm::dvec4& position : game.values(game.primitive("Board")["attributes"]["POSITION"]))
    BOOST_REQUIRE_SMALL(position.y - 6 * 0.1 / 2, 1e-5);
}

BOOST_AUTO_TEST_CASE(a_scene_gets_a_node_for_each_object) {
  const PaintedGltf scene(
      {write("two.toml",
             "[[object]]\nmesh = 'cube'\nmaterial = 'grey.toml'\nposition = [3, 0, 0]\nscale = 2\n"
             "[[object]]\nmesh = 'cube'\nmaterial = 'red.toml'\nspin = 9"),
       {},
       {}},
      one_page_of(256));
  BOOST_CHECK_EQUAL(scene.file.units.size, 4.5);
  const Definition definition(material_of(gentle_grey));
  scene.for_each_face("cube-1", [&](const glm::dvec3& point, const glm::dvec4& color) {
    const glm::dvec3 in_the_world = scene.file.units.centre + 4.5 * point;
    CHECK_NEAR(color.b, 255 * definition.field((in_the_world - glm::dvec3(3, 0, 0)) / 2.0),
               texel_levels);
  });
  scene.for_each_face(
      "cube-2", [](const glm::dvec3&, const glm::dvec4& color) { BOOST_CHECK_EQUAL(color.b, 0); });
}

BOOST_AUTO_TEST_SUITE_END()
