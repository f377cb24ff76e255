#include "materials/patterns/pattern.hpp"
#include "materials/text/document.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string clean = R"(format = 1
[noise]
basis = "value"
seed = 7
frequency = 3.0
octaves = 5
[pattern]
kind = "marble"
amplitude = [0.25, 0.5, 0.0]
[[colormap]]
at = 0.0
color = "#f2efe9"
)";

void check_is_clean(const Material& material) {
  BOOST_CHECK_EQUAL(material.noise.seed, 7U);
  BOOST_CHECK_EQUAL(material.noise.octaves, 5);
  BOOST_CHECK((material.noise.frequency == Vec3{3, 3, 3}));
  BOOST_CHECK((material.pattern.amplitude == Vec3{0.25, 0.5, 0}));
  BOOST_CHECK(material.pattern.kind == PatternKind::marble);
  BOOST_REQUIRE_EQUAL(material.colormap.size(), 1U);
  BOOST_CHECK(to_levels(to_glm(material.colormap[0].color)) == Rgba8(0xf2, 0xef, 0xe9, 255));
}

Material with_settings(const std::vector<std::string>& settings) {
  return load_lone_material({"marble", settings, {}});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(material_files)

BOOST_AUTO_TEST_CASE(an_empty_file_has_every_default) {
  const Material material = material_of("");
  BOOST_CHECK(material.noise.octaves == 4 && material.noise.frequency[1] == 4 &&
              material.colormap.empty());
  BOOST_CHECK(material.pattern.kind == PatternKind::none &&
              PatternTerms(material.pattern).displacement.reach().z == 0.3);
}

BOOST_AUTO_TEST_CASE(however_it_was_saved_it_reads_the_same) {
  const std::string dos = replaced(clean, "\n", "\r\n");
  for (const std::string& text :
       {clean, "\xEF\xBB\xBF" + clean, dos, dos + "\x1A", replaced(clean, "\n", "\r"), utf16(dos),
        utf16(clean, true), utf16(clean).substr(2), "# Min\xE9\n" + clean,
        replaced(clean, "3.0", "3"), replaced(clean, "octaves = 5", "Octaves = 5.0"),
        replaced(clean, "marble", "MARBLE"), replaced(clean, "[noise]", "[Noise]"),
        replaced(clean, "f2efe9", "F2EfE9FF"), replaced(clean, "[[colormap]]", "[colormap]")}) {
    check_is_clean(material_of(text));
  }
}

BOOST_AUTO_TEST_CASE(colours_have_several_spellings) {
  const Material material = material_of(
      "colormap = [{ color = '#F80' }, { color = 'Navy' }, { color = [0, 1, 0, 0.2] }]");
  BOOST_CHECK(to_levels(to_glm(material.colormap[0].color)) == Rgba8(255, 136, 0, 255));
  BOOST_CHECK(to_levels(to_glm(material.colormap[1].color)) == Rgba8(0, 0, 128, 255));
  BOOST_CHECK(to_levels(to_glm(material.colormap[2].color)) == Rgba8(0, 255, 0, 51));
  BOOST_CHECK_EQUAL(material.colormap[1].at, 0.5);
}

BOOST_AUTO_TEST_CASE(a_fault_has_its_file_its_line_and_a_remedy) {
  const std::array<std::string, 3> faults[] = {
      {"octaves", "octavs",
       "m.toml:6:1: unknown key \"noise.octavs\"; the nearest valid key is \"noise.octaves\""},
      {"[pattern]", "[patern]",
       "m.toml:7:2: unknown key \"patern\"; the nearest valid key is \"pattern\""},
      {"color =", "colour =",
       "m.toml:12:1: unknown key \"colormap.0.colour\"; the nearest valid key is "
       "\"colormap.0.color\""},
      {"octaves = 5", "octaves = 13", "m.toml:6:1: noise.octaves is 13; it must be from 1 to 12"},
      {"octaves = 5", "octaves = 4.5",
       "m.toml:6:1: noise.octaves is 4.5; it must be a whole number"},
      {"seed = 7", "seed = -1", "m.toml:4:1: noise.seed is -1; it must be from 0 to 4294967295"},
      {"seed = 7", "seed = 7\nSEED = 8", "m.toml:5:1: \"seed\" is given twice"},
      {"3.0", "nan", "m.toml:5:1: noise.frequency is nan"},
      {"3.0", "[1, 2]", "m.toml:5:1: noise.frequency must be a number or a list of three"},
      {"3.0", "3.0.1", "m.toml:5:"},
      {"seed = 7", "'é' = 7ж", "m.toml:4:8: a letter, quote or space here is not ASCII"},
      {"\"marble\"", "“marble”", "m.toml:8:8: a letter, quote or space here is not ASCII"},
      {"[pattern]", "[?]", "m.toml:7:2: "},
      {"\"marble\"", "\"marbel\"", "m.toml:8:1: pattern.kind is \"marbel\"; use none, marble"},
      {"at = 0.0", "at = inf", "m.toml:11:1: colormap.0.at is inf"},
      {"f2efe9", "f2efe", "m.toml:12:1: colormap.0.color is \"#f2efe\"; write"},
      {"format = 1", "format = 2", "m.toml:1:1: format is 2"},
      {"seed = 7", "from = 'oak'", "write `from` above the first [heading]"},
      {"format = 1", "from = 'm.toml'", "goes round in a circle"},
  };
  for (const auto& [from, to, message] : faults) {
    const std::string text = replaced(clean, from, to);
    CHECK_CONTAINS(ERROR_OF(material_of(text)), message);
  }
}

BOOST_AUTO_TEST_CASE(limits_are_named) {
  std::string stops;
  for (int i = 0; i < 256; ++i) stops += "[[colormap]]\n";
  BOOST_CHECK_EQUAL(material_of(stops).colormap.size(), 256U);
  CHECK_CONTAINS(ERROR_OF(material_of(stops + "[[colormap]]")), "the limit is 256");
  CHECK_CONTAINS(ERROR_OF(material_of(std::string((1 << 20) + 1, '#'))), "1 MiB");
  CHECK_CONTAINS(ERROR_OF(material_of(replaced(std::string(100000, '.'), ".", "a.") + "b = 1")),
                 "more than 32 parts");
}

BOOST_AUTO_TEST_CASE(a_setting_in_any_script_is_text) {
  BOOST_CHECK_EQUAL(Setting("mesh=1ж.obj").value.text, "1ж.obj");
  BOOST_CHECK_EQUAL(Setting("mesh='ж'").value.text, "ж");
}

BOOST_AUTO_TEST_CASE(settings_change_keys) {
  const Material material =
      with_settings({"noise.octaves=2", "Noise.Frequency = 1,2,3", "pattern.kind=Wood",
                     "pattern.amplitude=.5", "colormap.1.color=#ff0000"});
  BOOST_CHECK_EQUAL(material.noise.octaves, 2);
  BOOST_CHECK((material.noise.frequency == Vec3{1, 2, 3}));
  BOOST_CHECK(material.pattern.kind == PatternKind::wood &&
              material.pattern.amplitude.value()[1] == 0.5);
  BOOST_CHECK(to_glm(material.colormap[1].color) == glm::dvec4(1, 0, 0, 1));
  BOOST_CHECK(with_settings({"colormap=[]"}).colormap.empty());
}

BOOST_AUTO_TEST_CASE(a_bad_setting_is_quoted) {
  CHECK_CONTAINS(ERROR_OF(with_settings({"noise.octave=2"})), "--set noise.octave=2: unknown key");
  CHECK_CONTAINS(ERROR_OF(with_settings({"noise.octaves=99"})),
                 "--set noise.octaves=99: noise.octaves is 99");
  CHECK_CONTAINS(ERROR_OF(with_settings({"noise.octaves"})), "write KEY=VALUE");
  CHECK_CONTAINS(ERROR_OF(with_settings({"colormap.50.at=1"})), "pick an entry by its number");
}

BOOST_AUTO_TEST_CASE(a_scene_finds_files_beside_itself_and_settings_reach_every_material) {
  const Scratch scratch;
  scratch.write("sub/stone.toml", clean);
  scratch.write("sub/tri.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  const std::string path = scratch.write("sub/scene.toml", R"(
    noise.seed = 1
    object = [{ mesh = "tri.obj", material = "stone.toml" }, { mesh = "Cube" },
              { material = { from = "stone.toml", noise.seed = 3 }, scale = [4, 2, 1] }]
  )");
  const Scene scene = load_scene({path, {"noise.gain=0.7"}, {}});
  BOOST_REQUIRE_EQUAL(scene.objects.size(), 3U);
  BOOST_CHECK_EQUAL(scene.objects[0].mesh.indices.size(), 3U);
  check_is_clean(scene.objects[0].material);
  BOOST_CHECK(scene.objects[1].material.noise.seed == 1 &&
              scene.objects[2].material.noise.seed == 3);
  BOOST_CHECK_EQUAL(scene.objects[2].material.noise.octaves, 5);
  BOOST_CHECK(scene.objects[2].mesh.bounds().size() == glm::dvec3(1, 0.5, 0.25));
  for (const Object& object : scene.objects) BOOST_CHECK_EQUAL(object.material.noise.gain, 0.7);
}

BOOST_AUTO_TEST_CASE(faults_in_a_scene_have_their_place) {
  CHECK_CONTAINS(ERROR_OF(scene_of("[[object]]\nmesh = 'spere'")), "s.toml:2:1: ");
  CHECK_CONTAINS(ERROR_OF(scene_of("[[object]]\nmesh = 'spere'")),
                 "the nearest shape is \"sphere\"");
  CHECK_CONTAINS(ERROR_OF(scene_of("[[object]]\nmaterial = 'wod'")),
                 "the nearest preset is \"wood\"");
  CHECK_CONTAINS(ERROR_OF(scene_of("[[object]]\nscale = 0")), "s.toml:2:1: object.0.scale is 0");
  CHECK_CONTAINS(ERROR_OF(scene_of("[camera]\nfov = nan")), "s.toml:2:1: camera.fov is nan");
  CHECK_CONTAINS(ERROR_OF(scene_of("light = [{}, {}, {}, {}, {}, {}, {}, {}, {}]")), "8 lights");
}

BOOST_AUTO_TEST_SUITE_END()
