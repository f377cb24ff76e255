// A material written as its changes from another.
#include "ffnoise/material_files.hpp"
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
  material.layers.at(0).opacity /= 2;
  BOOST_CHECK(!write_changes(material, "rusty-steel", base, {}));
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
