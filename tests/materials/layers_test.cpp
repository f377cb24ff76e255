// Layers as numbers and as text, with no GL.
#include "ffnoise/ffnoise.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const std::string flat_base = "colormap = [{ color = [0.8, 0.4, 0.2] }]\n";

void check_flat_color(const std::string& toml, const glm::dvec4& expected) {
  BOOST_TEST_INFO_SCOPE(toml);
  const Material material = parse_material(toml);
  for (const Material& read : {material, parse_material(material_text(material))}) {
    const Color seen = Sampler(read).color({0.1, 0.2, 0.3});
    CHECK_NEAR(glm::distance(glm::dvec4(seen.r, seen.g, seen.b, seen.a), expected), 0, 1e-9);
  }
}

std::string repeated_layer(const std::string& heading, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += heading + "\n";
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layer_files)

BOOST_AUTO_TEST_CASE(each_blend_gives_the_colour_that_is_worked_out_by_hand) {
  const std::string opaque = flat_base + "[[layer]]\ncolormap = [{ color = [0.5, 1, 0] }]\n";
  check_flat_color(opaque, {0.5, 1, 0, 1});
  check_flat_color(opaque + "opacity = 0.25", {0.725, 0.55, 0.15, 1});
  check_flat_color(opaque + "blend = 'multiply'", {0.4, 0.4, 0, 1});
  check_flat_color(opaque + "blend = 'multiply'\nopacity = 0.5", {0.6, 0.4, 0.1, 1});
  check_flat_color(opaque + "blend = 'add'", {1, 1, 0.2, 1});
  check_flat_color(opaque + "blend = 'add'\nopacity = 0.2", {0.9, 0.6, 0.2, 1});
  check_flat_color(flat_base + "[[layer]]\ncolormap = [{ color = [0, 0, 1, 0.5] }]\nopacity = 0.5",
                   {0.6, 0.3, 0.4, 1});
  check_flat_color(
      "colormap = [{ color = [1, 0, 0, 0.5] }]\n[[layer]]\ncolormap = [{ color = [0, 0, 1, 0.5] }]",
      {1.0 / 3, 0, 2.0 / 3, 0.75});
}

BOOST_AUTO_TEST_CASE(a_layers_own_layers_keep_within_its_alpha) {
  const std::string masked = flat_base +
                             "[[layer]]\ncolormap = [{ color = [1, 1, 1, ALPHA] }]\n"
                             "[[layer.layer]]\nblend = 'multiply'\ncolormap = [{ color = 'blue' }]";
  check_flat_color(replaced(masked, "ALPHA", "0"), {0.8, 0.4, 0.2, 1});
  check_flat_color(replaced(masked, "ALPHA", "0.5"), {0.4, 0.2, 0.6, 1});
}

BOOST_AUTO_TEST_CASE(a_layer_may_be_a_preset_and_from_keeps_the_layers_beneath) {
  const Material material =
      parse_material("from = 'terrazzo'\n[[layer]]\nfrom = 'moss'\nopacity = 0.5");
  BOOST_REQUIRE_EQUAL(material.layers.size(), preset_material("terrazzo").layers.size() + 1);
  BOOST_CHECK_EQUAL(material_text(material.layers.back().material),
                    material_text(preset_material("moss")));
  BOOST_CHECK(parse_material("from = 'terrazzo'\nlayer = []").layers.empty());
}

BOOST_AUTO_TEST_CASE(a_bad_layer_is_named_with_its_line) {
  CHECK_CONTAINS(ERROR_OF(parse_material("[[layer]]\n[[layer]]\nblend = 'multipy'")),
                 "the text:3:");
  CHECK_CONTAINS(ERROR_OF(parse_material("[[layer]]\nblend = 'multipy'")), "multiply");
  CHECK_CONTAINS(ERROR_OF(parse_material("[[layer]]\n[[layer]]\nnoise.octaves = 0")),
                 "the text:3:7: noise.octaves is 0");
  CHECK_CONTAINS(ERROR_OF(parse_material("[[layer]]\nopacity = 2")), "layer.0.opacity is 2");
  CHECK_CONTAINS(ERROR_OF(parse_material("[[layer]]\nopacty = 1")), "opacity");
  CHECK_CONTAINS(ERROR_OF(parse_material("layer = ['moss']")), "layer.0 must be a table");
  CHECK_CONTAINS(ERROR_OF(parse_material("[[layer]]\nfrom = 'spheres'")), "a scene with objects");
  BOOST_CHECK_EQUAL(parse_material(repeated_layer("[[layer]]", 8)).layers.size(), 8U);
  for (const std::string& nine :
       {repeated_layer("[[layer]]", 9), "[[layer]]\n" + repeated_layer("[[layer.layer]]", 8)})
    CHECK_CONTAINS(ERROR_OF(parse_material(nine)), "the limit is 8 layers");
}

BOOST_AUTO_TEST_CASE(a_file_that_is_its_own_layer_is_refused) {
  const Scratch scratch;
  const std::string path = scratch.write("m.toml", "[[layer]]\nfrom = 'm.toml'");
  CHECK_CONTAINS(ERROR_OF(load_material(path)), path + ":");
}

BOOST_AUTO_TEST_CASE(a_layer_that_cannot_move_or_tile_is_named) {
  Material material;
  material.layers.resize(2);
  material.layers[1].material.animation.rate = NAN;
  CHECK_CONTAINS(ERROR_OF(at_time(material, 1)), "layer.1.animation.rate is");
  const Shell shell;
  shell.write("m.toml", "[[layer]]\npattern = { kind = 'halftone', image = 'photo.png' }");
  BOOST_REQUIRE_EQUAL(shell.run("bake marble --engine cpu --size 8 -o photo.png").status, 0);
  shell.check_refused("bake m.toml --tile", 2, "layer.0.pattern.kind is halftone");
}

BOOST_AUTO_TEST_CASE(c_adds_layers_and_sets_their_keys) {
  const CMaterial base(ffnoise_material_parse(flat_base.c_str()));
  const CMaterial layer(ffnoise_material_parse("colormap = [{ color = [0.5, 1, 0] }]"));
  BOOST_REQUIRE_EQUAL(ffnoise_add_layer(base, layer, "Multiply", 1), FFNOISE_OK);
  // In any case, as in a file.
  BOOST_REQUIRE_EQUAL(ffnoise_set(base, "Layer.0.Opacity", 0.5), FFNOISE_OK);
  std::array<double, 4> rgba{};
  BOOST_REQUIRE_EQUAL(ffnoise_sample_color(base, 0, 0, 0, rgba.data()), FFNOISE_OK);
  CHECK_NEAR(rgba[0], 0.6, 1e-9);
  BOOST_CHECK_NE(ffnoise_set(base, "layer.1.opacity", 0.5), FFNOISE_OK);
  CHECK_CONTAINS(ffnoise_material_error(base), "layer.1");
  BOOST_CHECK_NE(ffnoise_add_layer(layer, layer, "screen", 1), FFNOISE_OK);
  CHECK_CONTAINS(ffnoise_material_error(layer), "screen");
}

BOOST_AUTO_TEST_CASE(the_command_sets_a_layers_keys_and_bakes_it_as_c_alone_cannot) {
  const Shell shell;
  shell.write("m.toml", flat_base + "[[layer]]\ncolormap = [{ color = 'black' }]");
  const Pixels half = shell.picture("bake m.toml --size 4 --engine cpu --set layer.0.opacity=0.5");
  BOOST_CHECK_EQUAL(half.at(1, 1).r, 102);
  shell.check_refused("export m.toml -o m.c", 2, "--baked");
}

BOOST_AUTO_TEST_SUITE_END()
