// Which material goes on which part, and where it lies.
#include "evaluate/definition.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/painted_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// The first letter of each part's material, in the order of `ffnoise list`: the arm, the black
// pawn, the board and the two white pawns.
std::string coats_in(const SceneRequest& request) {
  const model::CoatedModel coated = load_coated_model(request, 0, model::Density::even);
  std::string letters;
  for (const std::optional<std::size_t>& coat : coated.choices)
    letters += coat ? coated.coats[*coat].name[0] : '-';
  return letters;
}

std::string coats_by(const std::vector<std::string>& parts) {
  return coats_in(with_parts(game_path, parts));
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(model_parts, Scratch)

BOOST_AUTO_TEST_CASE(a_part_is_named_by_its_material_node_mesh_or_group) {
  const std::map<std::vector<std::string>, std::string> cases{
      {{"Ivory=oak"}, "-o-oo"},           {{"Black pawn=oak", "Slab=pine"}, "-op--"},
      {{"Whites=oak"}, "---oo"},          {{"*a*n *=oak", "B*d=pine"}, "--poo"},
      {{"board=oak"}, "--o--"},           {{"*=oak", "*pawn*=pine"}, "opopp"},
      {{"Board=pine", "*=oak"}, "oopoo"}, {{"Pawn=oak", "White pawn 2=pine"}, "-o-op"}};
  for (const auto& [parts, letters] : cases) BOOST_CHECK_EQUAL(coats_by(parts), letters);
}

BOOST_AUTO_TEST_CASE(a_name_that_matches_nothing_lists_the_parts) {
  CHECK_CONTAINS(ERROR_OF(coats_by({"Arm=oak", "Bishop*=oak"})),
                 "--part \"Bishop*=oak\": no part is called \"Bishop*\". tests/models/game.gltf "
                 "has the materials \"Steel\", "
                 "\"Ivory\" and \"Checks\"; the nodes \"Arm\", \"Black pawn\", \"Board\", \"White "
                 "pawn 1\" and \"White pawn 2\"; "
                 "the meshes \"Tube\", \"Pawn\" and \"Slab\"");
  CHECK_CONTAINS(ERROR_OF(coats_by({"Arm*m=oak"})), "no part is called");
  CHECK_CONTAINS(ERROR_OF(coats_by({"Arm"})), "write --part NAME=MATERIAL");
  CHECK_CONTAINS(ERROR_OF(coats_by({"Arm=oek"})), "the nearest preset is \"oak\"");
}

BOOST_AUTO_TEST_CASE(a_file_holds_the_same_mapping_with_keys_for_each_part) {
  const std::string parts =
      "[[part]]\nname = 'White*'\nmaterial = 'oak'\n"
      "[[part]]\nname = 'Board'\nmaterial = { from = 'pine', noise.seed = 9 }\n";
  SceneRequest request = with_parts(game_path, {"White pawn 2=verde"});
  request.parts_file = write("parts.toml", parts);
  BOOST_CHECK_EQUAL(coats_in(request), "--Bov");
  BOOST_CHECK_EQUAL(
      load_coated_model(request, 0, model::Density::even).coats[1].material.noise.seed, 9U);
  // In a scene, the other parts get its material if it has one.
  BOOST_CHECK_EQUAL(coats_in({write("scene.toml", parts), {}, game_path}), "--Boo");
  BOOST_CHECK_EQUAL(coats_in({write("scene.toml", "from = 'wood'\n" + parts), {}, game_path}),
                    "//Boo");
  CHECK_CONTAINS(ERROR_OF(coats_in({write("scene.toml", parts + "colour = 1"), {}, game_path})),
                 "scene.toml:7:");
  CHECK_CONTAINS(ERROR_OF(coats_in({write("scene.toml", parts), {}, "cube"})), "scene.toml:2:");
}

BOOST_AUTO_TEST_CASE(an_obj_part_is_named_by_its_material_object_or_group) {
  const std::string obj =
      write("a.obj",
            "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\no chair\ng legs\nusemtl steel\nf 1 2 3\n"
            "g seat\nf 1 2 4\nusemtl red cloth\nf 1 3 4\no lamp\nf 2 3 4\n");
  BOOST_CHECK_EQUAL(coats_in(with_parts(obj, {"chair=oak"})), "ooo-");
  BOOST_CHECK_EQUAL(coats_in(with_parts(obj, {"seat=oak"})), "-oo-");
  BOOST_CHECK_EQUAL(coats_in(with_parts(obj, {"red cloth=oak", "legs=pine"})), "p-oo");
}

BOOST_AUTO_TEST_CASE(parts_are_drawn_where_the_whole_mesh_is) {
  write("grey.toml", gentle_grey);
  const std::string door =
      write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 3 3 1\no a\nf 1 2 3\no b\nf 2 4 3\nvn 0 0 1\n");
  SceneRequest request{path("grey.toml"), {}, door};
  Scene whole = load_scene(request);
  request.parts = {"a=" + path("grey.toml")};
  Scene parted = load_scene(request);
  BOOST_CHECK_EQUAL(parted.objects.size(), 2U);
  whole.lit = parted.lit = false;
  check_picture("in parts", cpu_image(whole, {{32, 32}}), cpu_image(parted, {{32, 32}}), {1, 1});
  CHECK_CONTAINS(load_scene(with_parts(game_path, {"Arm=oak"})).warning,
                 "\"Checks\" are plain here");
}

BOOST_AUTO_TEST_CASE(own_units_put_the_material_on_the_files_own_numbers) {
  const Material material = material_of(std::string(gentle_grey) + "pattern.kind = 'marble'");
  write("veins.toml", std::string(gentle_grey) + "pattern.kind = 'marble'\nscale = 2");
  for (const double width : {1.0, 3.0}) {
    const std::string end = std::to_string(5 + width);
    SceneRequest request{path("veins.toml"),
                         {},
                         write("wall.obj", "v 5 0 1\nv " + end + " 0 1\nv 5 1 1\nf 1 2 3\n")};
    request.own_units = true;
    const glm::dvec3 corner = glm::dvec3(5, 0, 1);
    const Object drawn = load_scene(request).objects.at(0);
    const glm::dvec3 at_unit_size = (corner - drawn.mesh.units.centre) / width;
    CHECK_NEAR(Definition(drawn.material).field(at_unit_size),
               Definition(material).field(corner / 2.0), 1e-9);
    const Material painted =
        load_coated_model(request, 0, model::Density::even).coats.at(0).material;
    CHECK_NEAR(Definition(painted).field(at_unit_size), Definition(material).field(corner / 2.0),
               1e-9);
  }
}

BOOST_AUTO_TEST_SUITE_END()
