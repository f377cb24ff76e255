// paint, list and the maps of bake, as commands.
#include <filesystem>

#include "evaluate/definition.hpp"
#include "ffnoise/baked_mesh.hpp"
#include "scenes/files/png_reader.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/command.hpp"
#include "tests/support/painted_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

struct PaintShell : Shell {
  PaintShell() {
    write("grey.toml", gentle_grey);
    write("game.gltf", contents_of(game_path));
    // The seat has two UDIM tiles, and the back lies on the first of them too.
    write("chair.obj",
          "mtllib chair.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nvt 1 0\nvt 0 1\nvt 2 "
          "0\nvt 1 1\n"
          "o chair\ng seat\nusemtl cloth\nf 1/1 2/2 3/3\nf 1/2 2/4 4/5\ng back\nusemtl wood\nf 1/1 "
          "3/2 4/3\n");
    write("chair.mtl",
          "newmtl cloth\nKd 1 0 0\nnewmtl wood\nKd 0.5 0.25 0\nmap_Kd Old Wood.png\nbump -bm 2 old "
          "wood.png\n");
  }

  [[nodiscard]] std::string warnings_of(const std::string& arguments) const {
    const Outcome outcome = run(arguments);
    BOOST_REQUIRE_MESSAGE(outcome.status == 0, arguments << ": " << outcome.err);
    return outcome.err;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(painting_models, PaintShell)

BOOST_AUTO_TEST_CASE(list_gives_each_parts_names) {
  CHECK_CONTAINS(run("list game.gltf").out,
                 "White pawn 2  Pawn  Ivory     6          no UVs; in Whites\n");
  CHECK_CONTAINS(run("list chair.obj").out,
                 "object  group  material  triangles\nchair   seat   cloth     2\n");
}

BOOST_AUTO_TEST_CASE(obj_goes_to_obj_or_gltf_with_its_parts_and_its_other_materials) {
  std::filesystem::create_directory(path("out"));
  BOOST_CHECK_EQUAL(warnings_of("bake grey.toml --engine cpu --size 8 -o 'old wood.png'"), "");
  BOOST_CHECK_EQUAL(warnings_of("paint chair.obj --part seat=grey.toml --size 64 -o out/new.obj"),
                    "");
  CHECK_CONTAINS(
      contents_of(path("out/new.mtl")),
      "newmtl wood\nKd 0.5 0.25 0\nmap_Kd ../old wood.png\nbump -bm 2 ../old wood.png\n");
  CHECK_CONTAINS(warnings_of("paint chair.obj --part seat=grey.toml --size 64 -o new.glb"),
                 "without the bump of \"wood\"");
  for (const char* name : {"out/new.obj", "new.glb"}) {
    const model::Model painted = read_model(path(name));
    BOOST_REQUIRE_EQUAL(painted.pieces.size(), 2U);
    const model::Piece& back = painted.pieces[1];
    BOOST_CHECK(painted.parts[1].name == "chair" && back.mesh_name == "back" &&
                back.look.name == "wood");
    BOOST_CHECK(back.look.textured && back.uvs.size() == 3);
    CHECK_NEAR(back.look.color.g, 0.25, 1e-6);
    BOOST_CHECK(painted.pieces[0].look.name == "cloth" && painted.pieces[0].look.textured);
  }
  std::filesystem::remove(path("chair.mtl"));
  CHECK_CONTAINS(warnings_of("paint chair.obj --part seat=grey.toml --size 64 -o new.obj"),
                 "the look of \"wood\"");
}

BOOST_AUTO_TEST_CASE(own_uvs_get_a_picture_for_each_material_and_tile) {
  BOOST_CHECK_EQUAL(warnings_of("paint grey.toml --mesh chair.obj --own-uvs --size 100 -o new.obj"),
                    "");
  const Definition definition(material_of(gentle_grey));
  // A quarter of the way along each of its triangle's first two edges.
  const std::map<std::string, glm::dvec3> places{{"new-cloth.1001.png", {0.255, 0.245, 0}},
                                                 {"new-cloth.1002.png", {0.255, 0, 0.245}},
                                                 {"new-wood.png", {0, 0.255, 0.245}}};
  for (const auto& [name, place] : places) {
    CHECK_CONTAINS(contents_of(path("new.mtl")), "map_Kd " + name);
    CHECK_NEAR(load_png(path(name)).at(25, 75).r, 255 * definition.field(place - 0.5), 1);
  }
  CHECK_CONTAINS(contents_of(path("new.obj")), "vt 2 0\n");
}

BOOST_AUTO_TEST_CASE(a_refusal_or_a_failure_writes_nothing) {
  check_refused("paint game.gltf", 2, "add --part");
  check_refused("paint gone.glb --part a=oak", 2, "gone.glb");
  check_refused("paint game.gltf --part Arm=oak -o game.gltf", 2, "is also an input");
  check_refused("paint game.gltf --part Arm=oak -o out.obj", 2, "write .glb");
  check_refused("paint game.gltf --part Arm=oak -o out.png", 2, "use .glb, .gltf or .obj");
  check_refused("paint game.gltf --part Pawn=oak --own-uvs", 2,
                "\"Black pawn\" has no UVs of its own");
  check_refused("bake game.gltf", 2, "use `ffnoise paint`");
  std::filesystem::rename(path("chair.obj"), path("old.obj"));
  check_refused("paint old.obj --part seat=grey.toml --size 16 -o chair.obj", 2,
                "chair.mtl: is also an input");
}

BOOST_AUTO_TEST_CASE(the_command_saves_an_atlas) {
  BOOST_CHECK_EQUAL(
      warnings_of("bake grey.toml --mesh chair.obj --size 32 --atlas-16 --engine cpu -o c.atlas")
          .find("faded"),
      std::string::npos);
  const std::string bytes = contents_of(path("c.atlas"));
  const Atlas atlas = read_atlas(bytes.data(), bytes.size());
  const AtlasPage& page = atlas.pages.at(0);
  BOOST_CHECK(atlas.sixteen_bits && atlas.has_normals && page.colors.size() == 6);
  BOOST_CHECK_EQUAL(page.sources.back().vertices[0], page.vertices.size() - 1);
  check_refused("bake marble --mesh cube --atlas-16 -o c.glb", 2, "write .atlas");
}

BOOST_AUTO_TEST_CASE(each_map_is_the_same_on_a_plane_and_in_a_quads_uvs) {
  write("mixed.toml",
        "colormap = [{ color = '#c08040' }]\nlighting.metal = 1\n[[layer]]\nown_lighting = true\n" +
            std::string(gentle_grey) +
            "colormap = [{ color = '#c0804000' }, { color = '#c08040' }]\nlighting = { emission = "
            "1, specular = 0 }");
  const double cover =
      Definition(material_of(gentle_grey)).field({8.5 / 32 - 0.5, 0.5 - 4.5 / 32, 0});
  const std::map<std::string, double> levels{{"metal", 255 * (1 - cover)},
                                             {"roughness", 255 * glm::mix(0.467, 1.0, cover)},
                                             {"emission", 0xc0 * cover}};
  for (const auto& [map, level] : levels) {
    const Pixels plane = picture("bake mixed.toml --size 32 --plane front --map " + map);
    CHECK_NEAR(plane.at(8, 4).r, level, 1.5);
    check_picture(map, plane,
                  picture("bake mixed.toml --size 32 --mesh quad --engine cpu --map " + map),
                  {1, 1});
  }
  check_refused("bake marble --map metal --depth 16", 2, "leave out --depth");
  check_refused("bake marble --map metal --mesh cube -o a.glb", 2, "write .png");
}

BOOST_AUTO_TEST_CASE(a_height_is_16_bit_grey_and_has_the_normal_maps_slopes) {
  const auto heights_of = [&](const std::string& material) {
    BOOST_CHECK_EQUAL(warnings_of("bake " + material + " --size 32 --map height -o h.png"), "");
    BOOST_CHECK_EQUAL(contents_of(path("h.png")).substr(24, 2), std::string("\x10\0", 2));
    return Pixels{{32, 32}, texels_in(read_png(path("h.png")))};
  };
  check_picture("the field", picture("bake grey.toml --size 32 --engine cpu"),
                heights_of("grey.toml"), {1, 1});
  // A bump beneath, and a layer that adds half of another.
  write("bumps.toml",
        std::string(gentle_grey) +
            "bump = { strength = 4, distance = 0.03 }\n[[layer]]\nblend = 'add'\nopacity = 0.5\n"
            "noise = { basis = 'perlin', frequency = 1, octaves = 1, seed = 3 }\nbump = { strength "
            "= 4, distance = 0.06 }");
  const Pixels normals = picture("bake bumps.toml --size 32 --map normal");
  const Pixels heights = heights_of("bumps.toml");
  const double span = 8 * 0.03 + 8 * 0.06 / 2;
  for (int x = 2; x < 30; x += 3) {
    const double slope = span * (heights.at(x - 1, 9).r - heights.at(x + 1, 9).r) / 255 * 16;
    // A level of the height is 0.03 of a slope.
    CHECK_NEAR((normals.at(x, 9).r - 127.5) / (normals.at(x, 9).b - 127.5), slope, 0.035);
  }
  BOOST_CHECK_GT(spread_of(normals), 12);
}

BOOST_AUTO_TEST_CASE(no_model_is_written_over_a_mesh_that_is_read_or_over_its_library) {
  write("stool.obj", contents_of(path("chair.obj")));
  write("two.toml", "object = [{ mesh = 'stool.obj' }, { mesh = 'cube' }]");
  const std::string library = contents_of(path("chair.mtl"));
  check_refused("paint two.toml --size 64 -o stool.obj", 2, "stool.obj: is also an input");
  std::filesystem::remove(path("chair.obj"));
  for (const std::string command : {"paint two.toml", "paint grey.toml --mesh stool.obj",
                                    "bake grey.toml --mesh stool.obj --engine cpu"})
    check_refused(command + " --size 64 -o chair.obj", 2, "chair.mtl: is also an input");
  BOOST_CHECK_EQUAL(contents_of(path("chair.mtl")), library);
}

BOOST_AUTO_TEST_CASE(a_shape_is_painted_at_the_size_at_which_it_is_drawn) {
  for (const std::string shape : {"sphere", "vase"}) {
    BOOST_REQUIRE_EQUAL(run("paint grey.toml --size 64 -o out.glb --mesh " + shape).status, 0);
    const OwnUnits units = read_mesh(path("out.glb")).units;
    CHECK_NEAR(units.size, 1, 1e-6);
    CHECK_NEAR(glm::length(units.centre), 0, 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(a_leafs_back_and_a_materials_tr_are_named_as_lost) {
  write("plant.mtl", "newmtl leaf\nTr 0.4\n");
  const std::string plant =
      "mtllib plant.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
      "usemtl pot\nf 1 2 3\nusemtl leaf\nf 1 2 4\n";
  const std::string command = "paint plant.obj --part pot=grey.toml --size 16 -o plant.glb";
  write("plant.obj", plant);
  BOOST_CHECK_EQUAL(warnings_of(command),
                    "ffnoise: warning: plant.obj: is written without the Tr of \"leaf\"\n");
  write("plant.obj", plant + "f 4 2 1\n");
  CHECK_CONTAINS(warnings_of(command), "two faces that coincide");
}

BOOST_AUTO_TEST_CASE(a_flag_that_would_do_nothing_is_not_passed_over_in_silence) {
  check_refused("export marble --own-units -o marble.c", 2, "--own-units is for a mesh");
  CHECK_CONTAINS(warnings_of("bake grey.toml --spectrum --normal-map -o out.png"),
                 "--normal-map does nothing");
}

BOOST_AUTO_TEST_SUITE_END()
