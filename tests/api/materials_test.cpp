// Presets, text and files through the library's own doors, in C++ and C.
#include "ffnoise/ffnoise.h"
#include "ffnoise/ffnoise.hpp"
#include "materials/text/presets.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const Image two_pixels(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
const char* const print_of_a_photo = "pattern = { kind = 'halftone', image = 'photo.png' }";

}  // namespace

BOOST_AUTO_TEST_SUITE(library_materials)

BOOST_AUTO_TEST_CASE(each_preset_is_the_commands_and_comes_back_from_its_text) {
  const std::vector<std::string> names = preset_names();
  BOOST_CHECK_EQUAL(names.size(), presets().size() - 4);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string text = material_text(preset_material(names[i]));
    BOOST_CHECK_EQUAL(text, material_text(load_lone_material({names[i], {}, {}})));
    BOOST_CHECK_EQUAL(text, material_text(parse_material(text)));
    BOOST_CHECK_EQUAL(ffnoise_preset_name(i), names[i]);
    BOOST_CHECK_EQUAL(ffnoise_material_text(CMaterial(ffnoise_material_preset(names[i].c_str()))),
                      text);
  }
  BOOST_CHECK(ffnoise_preset_name(names.size()) == nullptr);
  const Material own = parse_material("from = 'OAK'\nscale = 100\n");
  BOOST_CHECK_EQUAL(own.scale, 100);
  BOOST_CHECK_EQUAL(own.noise.gain, 0.68);
  BOOST_CHECK_EQUAL(parse_material(material_text(own)).scale, 100);
}

BOOST_AUTO_TEST_CASE(a_bad_file_gets_the_commands_own_message) {
  const Shell shell;
  for (const char* toml : {"[noise]\noctavs = 3", "noise.octaves = 13", "from = 'oek'", "scale = 0",
                           "from = 'oak'\nscale = 1e-6", "kind = marble", "from = 'spheres'",
                           "format = 2", "[[object]]\nmaterail = 'oak'"}) {
    const std::string path = shell.write("m.toml", toml);
    const std::string message = ERROR_OF(load_material(path));
    CHECK_CONTAINS(message, path + ":");
    CHECK_CONTAINS(shell.run("bake " + path + " -o out.png").err, message + "\n");
    BOOST_CHECK_EQUAL(ffnoise_material_error(CMaterial(ffnoise_material_load(path.c_str()))),
                      message);
  }
  CHECK_CONTAINS(ERROR_OF(parse_material("\nscale = 'big'")),
                 "the text:2:1: scale must be a number");
  CHECK_CONTAINS(ERROR_OF(preset_material("marbel")), "the nearest preset is \"marble\"");
  CHECK_CONTAINS(ERROR_OF(preset_material("still-life")), "objects; name one material");
  CHECK_CONTAINS(ERROR_OF(parse_material(std::string(1 << 21, '#'))), "over the limit of 1 MiB");
  Material bad;
  bad.noise.octaves = 0;
  CHECK_CONTAINS(ERROR_OF(material_text(bad)), "noise.octaves is 0");
}

BOOST_AUTO_TEST_CASE(files_follow_each_other_and_a_scene_gives_its_one_material) {
  const Scratch folder;
  folder.write("base.toml", utf16("from = 'pine'\r\nnoise.seed = 77\r\n"));
  const std::string path = folder.write(
      "scene.toml",
      "camera.fov = 20\n[[object]]\nscale = 5\nmaterial = { from = 'base.toml', scale = 2 }");
  const Material material = load_material(path);
  BOOST_CHECK_EQUAL(material.noise.seed, 77U);
  BOOST_CHECK_EQUAL(material.scale, 2);
  BOOST_CHECK(material.pattern.kind == PatternKind::rings);
}

BOOST_AUTO_TEST_CASE(a_caller_supplies_files_and_pictures) {
  std::string asked;
  const Files files{[&](const std::string& path) -> std::optional<std::string> {
                      asked += path + " ";
                      if (path == "pak/poster.toml") return "from = 'inks/base.toml'";
                      if (path == "pak/inks/base.toml") return print_of_a_photo;
                      return path == "oak" ? std::optional("not TOML") : std::nullopt;
                    },
                    [&](const std::string& path) {
                      asked += path + " ";
                      return path == "pak/inks/photo.png" ? two_pixels : Image();
                    }};
  const Material poster = load_material("pak/poster.toml", files);
  BOOST_CHECK_EQUAL(asked, "pak/poster.toml pak/inks/base.toml pak/inks/photo.png ");
  BOOST_CHECK_EQUAL(poster.pattern.image.hash(), two_pixels.hash());
  BOOST_CHECK_EQUAL(parse_material(material_text(poster), files).pattern.image.hash(),
                    two_pixels.hash());
  // In text a preset comes before a file of its name.
  BOOST_CHECK_EQUAL(parse_material("from = 'oak'", files).noise.gain, 0.68);
  CHECK_CONTAINS(ERROR_OF(parse_material(print_of_a_photo, files)),
                 "1:32: photo.png: no such picture");
  CHECK_CONTAINS(ERROR_OF(parse_material(print_of_a_photo)), "the library decodes none");
}

BOOST_AUTO_TEST_CASE(a_pictures_name_stays_text) {
  const std::string name = "C:\\a \"b\"\n\x7f = é.png";
  Material material;
  material.pattern.image = Image(two_pixels, name);
  const Files files{{}, [](const std::string&) { return two_pixels; }};
  BOOST_CHECK_EQUAL(parse_material(material_text(material), files).pattern.image.name(), name);
  material.pattern.image = two_pixels;
  CHECK_CONTAINS(material_text(material), "image = \"image.png\"");
  material.lighting.reflection = material.warp.kernel_image = two_pixels;
  material.warp.kernel = Kernel::image;
  CHECK_CONTAINS(material_text(material), "reflection = \"reflection.png\"");
  CHECK_CONTAINS(material_text(material), "kernel = \"warp-kernel.png\"");
}

BOOST_AUTO_TEST_CASE(c_supplies_them_too_and_its_failures_stick) {
  int calls = 0;
  const ffnoise_files files{[](void* user, const char*, size_t* size) {
                              ++*static_cast<int*>(user);
                              *size = std::string_view(print_of_a_photo).size();
                              return print_of_a_photo;
                            },
                            [](void* user, const char*, int* width, int* height) {
                              ++*static_cast<int*>(user);
                              *width = 2;
                              *height = 1;
                              return two_pixels.rgba();
                            },
                            &calls};
  const CMaterial poster(ffnoise_material_parse_with("from = 'any.toml'", &files));
  BOOST_CHECK_EQUAL(ffnoise_material_error(poster), "");
  BOOST_CHECK_EQUAL(calls, 2);
  BOOST_CHECK_EQUAL(ffnoise_set(poster, "scale", 3), FFNOISE_OK);
  CHECK_CONTAINS(ffnoise_material_text(poster), "scale = 3\n");

  const CMaterial none(ffnoise_material_preset(nullptr));
  double field = 0;
  BOOST_CHECK_EQUAL(ffnoise_set(none, "scale", 3), FFNOISE_BAD_INPUT);
  BOOST_CHECK_EQUAL(ffnoise_sample_field(none, 0, 0, 0, &field), FFNOISE_BAD_INPUT);
  BOOST_CHECK(ffnoise_material_text(none) == nullptr);
  BOOST_CHECK_EQUAL(ffnoise_material_error(CMaterial(ffnoise_material_at_time(none, 1))),
                    "the name is NULL");
}

BOOST_AUTO_TEST_CASE(c_sets_a_key_as_the_command_does) {
  const Scratch folder;
  const std::string empty = folder.write("empty.toml", "");
  const std::pair<std::string, std::vector<std::string>> cases[] = {
      {"oak", {"colormap.0.color=red", "Colormap.1.at=0.25", "colormap.1.color=0,1,0,0.5"}},
      {empty, {"colormap.0.color=red", "colormap.1.color=#00f", "colormap.2.color=white"}},
      {"lichen", {"layer.0.colormap=[{ color = 'navy' }]", "layer.0.colormap.1.at=0.75"}},
      {"oak", {"noise.octaves=2", "noise.offset=1,2,3", "pattern.centered=true"}}};
  for (const auto& [name, settings] : cases) {
    const CMaterial material(ffnoise_material_load(name.c_str()));
    for (const std::string& setting : settings) {
      const std::size_t equals = setting.find('=');
      ffnoise_set_name(material, setting.substr(0, equals).c_str(), &setting[equals + 1]);
    }
    BOOST_REQUIRE_EQUAL(ffnoise_material_error(material), "");
    BOOST_CHECK_EQUAL(ffnoise_material_text(CMaterial(ffnoise_material_copy(material))),
                      material_text(load_lone_material({name, settings, {}})));
  }
  const CMaterial material(ffnoise_material_new());
  ffnoise_set3(material, "colormap.0.color", 1, 0, 1);
  ffnoise_set(material, "colormap.0.at", 0.5);
  CHECK_CONTAINS(ffnoise_material_text(material), "at = 0.5\ncolor = \"#ff00ff\"");
  BOOST_CHECK_EQUAL(ffnoise_set_name(material, "colormap.0.colour", "red"), FFNOISE_BAD_INPUT);
  CHECK_CONTAINS(ffnoise_material_error(material), "colour");
  BOOST_CHECK_EQUAL(ffnoise_set_name(material, "noise.offset", "{a=1,b=2,c=3}"), FFNOISE_BAD_INPUT);
}

BOOST_AUTO_TEST_SUITE_END()
