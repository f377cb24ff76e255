#include "tests/support/command.hpp"

#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>
#include <csignal>
#include <filesystem>

#include "evaluate/definition.hpp"
#include "ffnoise/version.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string no_driver = "__EGL_VENDOR_LIBRARY_FILENAMES=/dev/null";
const std::string lying_driver = "MESA_EXTENSION_OVERRIDE=+GL_ARB_imaging";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(command_line, Shell)

BOOST_AUTO_TEST_CASE(help_version_and_list) {
  BOOST_CHECK_EQUAL(run("--version").out, std::string("ffnoise ") + version + "\n");
  CHECK_CONTAINS(run("--help").out, "explain");
  CHECK_CONTAINS(run("bake --help").out, "--origin");
  const Outcome listed = run("list");
  for (const char* name : {"marble", "wood", "granite", "clouds", "still-life", "mnoise-turbulence",
                           "courtyard", "torus", "minimal", "column"}) {
    CHECK_CONTAINS(listed.out, std::string(name) + "  ");
  }
}

BOOST_AUTO_TEST_CASE(a_card_is_planned_for_with_what_it_draws_fast) {
  const std::string explain = "explain moss --size 64 ";
  const std::string on_a_card = run(explain + "--card gl13").out;
  CHECK_CONTAINS(on_a_card, "GL_TEXTURE_3D");
  CHECK_CONTAINS(on_a_card, " triangles\n");
  CHECK_CONTAINS(on_a_card, " ms on an old card");
  CHECK_CONTAINS(run(explain).out, " ms in software");
  for (const Outcome& flat : {run(explain + "--card es11"), run(explain + "--without texture_3d"),
                              run(explain, "force_gl_renderer='Mesa DRI R100 (RV200)'")}) {
    CHECK_CONTAINS(flat.out, "GL_TEXTURE_2D");
    BOOST_CHECK(flat.out.find("GL_TEXTURE_3D") == std::string::npos);
  }
  check_refused(explain + "--card gl12", 2, "gl11");
  check_refused(explain + "--without volumes", 2, "texture_3d");
}

BOOST_AUTO_TEST_CASE(a_printed_preset_is_a_file_that_draws_the_same) {
  write("mine.toml", run("list Oak").out);
  check_picture("printed", picture("bake oak --engine cpu --size 32"),
                picture("bake mine.toml --engine CPU --size 32x32"), exact);
}

BOOST_AUTO_TEST_CASE(files_that_lie_about_do_not_stand_in_for_a_presets_own_names) {
  const std::string scene = "render still-life --engine cpu --size 16";
  const std::string material = "render wood --engine cpu --size 16";
  const Pixels of_scene = picture(scene);
  const Pixels of_material = picture(material);
  for (const char* name : {"marble", "sphere", "vase"})
    write(name,
          "\x7f"
          "ELF");
  check_picture("scene", of_scene, picture(scene), exact);
  check_picture("material", of_material, picture(material), exact);
}

BOOST_AUTO_TEST_CASE(from_can_be_set) {
  write("mine.toml", "from = 'marble'");
  check_picture("from", picture("bake oak --engine cpu --size 32"),
                picture("bake mine.toml --set from=oak --engine cpu --size 32"), exact);
}

BOOST_AUTO_TEST_CASE(no_string_hides_a_key_of_endless_parts) {
  std::string parts;
  for (int i = 0; i < 100000; ++i) parts += ".a";
  for (const std::string start :
       {"a", R"("\"")", "'\\'", "b = { c = '''\n''', a", R"(b = { c = """#"""", a)"}) {
    write("deep.toml", start + parts + " = 1");
    check_refused("bake deep.toml", 2, "a key has more than 32 parts");
  }
}

BOOST_AUTO_TEST_CASE(a_normal_maps_height_is_half_a_cell_however_large_the_cell) {
  write("wide.toml", "noise.frequency = 0.25");
  const std::string bake = "bake wide.toml --normal-map --size 16";
  check_picture("height", picture(bake + " --height 2"), picture(bake), exact);
}

BOOST_AUTO_TEST_CASE(bake_samples_the_documented_points_and_the_cpu_needs_no_driver) {
  write("grey.toml", "");
  const Pixels image =
      picture("bake grey.toml --engine cpu --size 200x50 --origin -1.5,2 --z -0.25", no_driver);
  for (const auto& [i, j] : {std::pair(0, 0), {199, 0}, {17, 49}}) {
    const double field = Definition({}).field({-1.5 + (i + 0.5) / 200, 2 + (j + 0.5) / 200, -0.25});
    CHECK_NEAR(image.at(i, j).g, 255 * field, 0.5001);
  }
}

BOOST_AUTO_TEST_CASE(bad_usage_and_bad_input_give_one_line_and_status_2) {
  write("bad.toml", "[noise]\n\"oct\\naves\" = 3\n");
  write("bad.obj", "v 0 0 0\nf 1 2 3\n");
  const std::pair<std::string, std::string> faults[] = {
      {"", "no command"},
      {"rendr wood", "unknown command \"rendr\""},
      {"render", "SCENE is required"},
      {"render wood --bogus", "--bogus"},
      {"render wod", "the nearest preset is \"wood\""},
      {"render bad.toml", "bad.toml:2:1: unknown key"},
      {"render wood --mesh bad.obj", "bad.obj:2: index 2 is out of range"},
      {"render wood --mesh gone.obj", "gone.obj: no such file or shape"},
      {"render wood --size 16385x1", "16384"},
      {"render wood --size 0x4", "--size"},
      {"render wood --size 4x", "--size"},
      {"render wood --profile gl99", "gl12"},
      {"render wood --set noise.octaves=13", "from 1 to 12"},
      {"bake wood --z nan", "--z"},
      {"bake wood --origin 1", "--origin X,Y"},
      {"bake still-life", "name one material"},
      {"bake wood -o gone/out.png", "gone/out.png: cannot be written"},
      {"bake wood -o .", "cannot be written"},
      {"bake wood -o bad.toml", "end its name with .png"},
      {"info --osmesa ./gone.so", "gone.so"},
      {"info --osmesa libm.so.6", "has no OSMesa"},
  };
  for (const auto& [arguments, message] : faults) check_refused(arguments, 2, message);
}

BOOST_AUTO_TEST_CASE(a_failure_gives_status_1_and_keeps_the_old_picture) {
  check_refused("bake wood --size 8", 1, "--engine cpu", no_driver);
  check_refused("bake wood --size 256 --engine cpu", 1, "cannot be written", "ulimit -f 4;");
}

BOOST_AUTO_TEST_CASE(no_picture_is_written_over_one_that_the_material_reads) {
  for (const std::string name : {"photo.png", "shot-0001.png"}) {
    BOOST_REQUIRE_EQUAL(run("bake marble --engine cpu --size 8 -o " + name).status, 0);
    write("poster.toml", "[[layer]]\npattern = { kind = 'picture', image = '" + name + "' }\n");
    const std::string before = contents_of(path(name));
    const std::string output = name == "photo.png" ? "-o ./photo.png" : "--frames 2 -o shot.png";
    check_refused("render poster.toml --engine cpu " + output, 2, name + ": is also an input");
    check_refused("bake poster.toml --engine cpu " + output, 2, name + ": is also an input");
    BOOST_CHECK(contents_of(path(name)) == before);
  }
}

BOOST_AUTO_TEST_CASE(no_c_file_or_lesson_is_written_over_a_material_with_no_extension) {
  write("mine", "from = 'marble'");
  for (const std::string command : {"export", "export --baked --mesh cube", "explain"})
    check_refused(command + " mine -o mine", 2, "mine: is also an input");
}

BOOST_AUTO_TEST_CASE(an_interruption_leaves_nothing_behind) {
  write("out.png", "precious");
  const std::string interrupt =
      "& until [ -e .ffnoise-* ] || ! kill -0 $!; do sleep 0.01; done; kill $!; wait $!";
  BOOST_CHECK_EQUAL(run("bake wood --engine cpu --size 16384x512 " + interrupt).status,
                    128 + SIGTERM);
  BOOST_CHECK_EQUAL(contents_of(path("out.png")), "precious");
  BOOST_CHECK_EQUAL(file_count(), 1);
}

BOOST_AUTO_TEST_CASE(a_link_is_written_through) {
  std::filesystem::create_symlink("real.png", path("picture.png"));
  const Pixels written = picture("bake clouds --engine cpu --size 30x20");
  BOOST_CHECK(written.size == load_png(path("real.png")).size);
  BOOST_CHECK(std::filesystem::is_symlink(path("picture.png")));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(command_on_a_driver, Shell, *boost::unit_test::label("gl"))

BOOST_AUTO_TEST_CASE(render_draws_what_the_cpu_engine_does) {
  const std::string render = "render marble --mesh torus --size 96x64";
  const Pixels image = picture(render);
  check_picture("render", picture(render + " --engine cpu"), image, db33);
  BOOST_CHECK_GT(difference(picture(render + " --unlit"), image).rms, 10);
}

BOOST_AUTO_TEST_CASE(osmesa_draws_what_egl_does) {
  // Mesa's OSMesa leaks at exit, from its own code.
  check_picture(
      "osmesa", picture("bake cedar --size 64"),
      picture("bake cedar --size 64 --osmesa libOSMesa.so.8", "ASAN_OPTIONS=detect_leaks=0"),
      exact);
}

BOOST_AUTO_TEST_CASE(a_driver_that_lies_about_imaging_still_draws_right) {
  // Mesa itself complains of the name on standard error.
  BOOST_REQUIRE_EQUAL(run("bake cedar --size 64 -o lied.png", lying_driver).status, 0);
  check_picture("lying", picture("bake cedar --size 64"), load_png(path("lied.png")), exact);
  CHECK_CONTAINS(run("explain cedar", lying_driver).out, "failed its self-test");
  CHECK_CONTAINS(run("render wood --profile imaging", lying_driver).err, "profile gl12");
  check_refused("render wood --profile imaging", 1, "gl12");
}

BOOST_AUTO_TEST_CASE(the_strings_of_1999_are_enough) {
  check_picture("1999", picture("bake cedar --size 64 --profile gl12"),
                picture("bake cedar --size 64 --profile gl12",
                        "MESA_GL_VERSION_OVERRIDE=1.2 MESA_EXTENSION_MAX_YEAR=1999"),
                exact);
}

BOOST_AUTO_TEST_CASE(explain_prints_each_objects_passes) {
  const std::string text = run("explain still-life --profile gl12 --color-stage read-back").out;
  for (const char* part : {"object 6: cube", "add octave 3", "GL_TEXTURE_3D 16 x 16 x 16",
                           "on the CPU", "highlights"}) {
    CHECK_CONTAINS(text, part);
  }
}

BOOST_AUTO_TEST_CASE(info_says_each_thing_once) {
  const std::string text = run("info").out;
  CHECK_CONTAINS(text, "  all\n    colour stage: ");
  BOOST_CHECK_EQUAL(text.find("colour stage: "), text.rfind("colour stage: "));
  CHECK_CONTAINS(text, "  wood\n    wood: ");
}

BOOST_AUTO_TEST_CASE(info_is_json_and_names_the_driver_under_test) {
  std::istringstream text(run("info --json").out);
  boost::property_tree::ptree json;
  read_json(text, json);
  if (const char* driver = std::getenv("GALLIUM_DRIVER"))
    CHECK_CONTAINS(json.get<std::string>("renderer"), driver);
  BOOST_CHECK(json.get<bool>("self_tests.texture_3d.usable"));
  for (const auto& [name, technique] : json.get_child("techniques"))
    BOOST_CHECK_MESSAGE(technique.get<int>("passes") > 0, name << " is refused");
}

BOOST_AUTO_TEST_SUITE_END()
