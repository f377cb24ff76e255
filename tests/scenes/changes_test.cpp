// A material written as its changes from another.
#include "ffnoise/material_files.hpp"
#include "materials/layers.hpp"
#include "materials/text/material_text.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;

BOOST_AUTO_TEST_SUITE(written_changes)

BOOST_AUTO_TEST_CASE(they_hold_what_differs_and_no_more) {
  const Material base = preset_material("rusty-steel");
  Material material = base;
  material.noise.seed = 77;
  material.colormap.clear();
  BOOST_CHECK_EQUAL(write_changes(material, "rusty-steel", base, {}).value(),
                    "format = 1\nfrom = \"rusty-steel\"\ncolormap = []\n\n[noise]\nseed = 77\n");
  material.layers.pop_back();
  BOOST_CHECK(!write_changes(material, "rusty-steel", base, {}));
}

BOOST_AUTO_TEST_CASE(a_changed_layer_is_written_under_its_number) {
  const Material base = preset_material("rusty-steel");
  Material material = base;
  material.layers.at(0).opacity = 0.25;
  BOOST_CHECK_EQUAL(write_changes(material, "rusty-steel", base, {}).value(),
                    "format = 1\nfrom = \"rusty-steel\"\n\n[layer.0]\nopacity = 0.25\n");

  // Each of its materials, inner layers too, and a new layer.
  for_each_material(material, [](Material& one) { one.noise.seed += 5; });
  material.layers.at(0).material.colormap = {{0.5, {1, 0, 0, 1}}};
  material.layers.push_back({preset_material("moss"), LayerBlend::multiply, 0.5});
  const std::string text = write_changes(material, "rusty-steel", base, {}).value();
  CHECK_CONTAINS(text, ".layer.0.noise]\nseed = ");
  BOOST_CHECK_MESSAGE(are_alike(parse_material(text), material), text);
}

BOOST_AUTO_TEST_CASE(a_numbered_layer_keeps_what_it_took_from_others) {
  Files files;
  files.text = [](const std::string& path) -> std::optional<std::string> {
    if (path == "wall.toml") return "[[layer]]\nfrom = 'lichen'\nopacity = 0.5";
    if (path == "old.toml") return "from = 'wall.toml'\nlayer.0.layer.1.noise.seed = 9";
    return std::nullopt;
  };
  Material expected;
  expected.layers.push_back({preset_material("lichen"), LayerBlend::add, 0.5});
  expected.layers[0].material.layers.at(1).material.noise.seed = 9;
  const Material read = parse_material("from = 'old.toml'\nlayer.0.blend = 'add'", files);
  BOOST_CHECK_EQUAL(material_text(read), material_text(expected));
}

BOOST_AUTO_TEST_CASE(a_layers_number_must_be_one_that_is_there_or_the_next) {
  CHECK_CONTAINS(ERROR_OF(parse_material("from = 'marble'\n[layer.1]\nopacity = 0.5")),
                 "there is no layer.1; layers are numbered from 0, and layer.0 would add one");
  CHECK_CONTAINS(ERROR_OF(parse_material("from = 'lichen'\n[layer.0]\nfrom = 'oak'")),
                 "layer.0 is there already");
  CHECK_CONTAINS(ERROR_OF(parse_material("from = 'lichen'\n[layer.0]\nopacty = 1")), "opacity");
}

BOOST_AUTO_TEST_CASE(they_read_back_as_the_material_or_are_not_given) {
  const std::array names{"marble", "oak",         "clouds", "bricks",
                         "spots",  "rusty-steel", "lava",   "cells"};
  int given = 0;
  for (const char* from : names) {
    for (const char* name : names) {
      const Material material = preset_material(name);
      if (const auto text = write_changes(material, from, preset_material(from), {})) {
        BOOST_CHECK_MESSAGE(are_alike(parse_material(*text), material), *text);
        ++given;
      }
    }
  }
  BOOST_CHECK(given > 24 && given < 64);
  BOOST_CHECK(!are_alike(preset_material("oak"), preset_material("pine")));
}

BOOST_AUTO_TEST_SUITE_END()
