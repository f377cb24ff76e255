#include "materials/tiling/tiling.hpp"

#include <algorithm>

#include "evaluate/definition.hpp"
#include "ffnoise/material_files.hpp"
#include "materials/text/presets.hpp"
#include "materials/validate.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

std::vector<std::string> plain_presets() {
  std::vector<std::string> names;
  for (const Preset& preset : presets()) {
    const auto has = [&](const char* text) { return preset.toml.find(text) != std::string::npos; };
    if (!has("[[object]]") && !has("kind = \"gradient\"")) names.emplace_back(preset.name);
  }
  BOOST_REQUIRE_GE(names.size(), 27U);
  return names;
}

// In levels rms, to each column or row from the one before. The first step crosses the seam.
std::vector<double> steps_along(int axis, const Pixels& tile) {
  std::vector<double> steps(tile.size[axis]);
  for (int i = 0; i < tile.size.x * tile.size.y; ++i) {
    const glm::ivec2 at(i % tile.size.x, i / tile.size.x);
    glm::ivec2 before = at;
    before[axis] = (at[axis] + tile.size[axis] - 1) % tile.size[axis];
    const glm::dvec3 step =
        glm::dvec3(tile.at(at.x, at.y)) - glm::dvec3(tile.at(before.x, before.y));
    steps[at[axis]] += glm::dot(step, step) / (3.0 * tile.size[1 - axis]);
  }
  for (double& step : steps) step = std::sqrt(step);
  return steps;
}

// The mean step, which grows as the features get smaller.
double busyness_of(const Pixels& picture) {
  double sum = 0;
  for (const int axis : {0, 1}) {
    const std::vector<double> steps = steps_along(axis, picture);
    for (std::size_t i = 1; i < steps.size(); ++i) sum += steps[i] * steps[i] / steps.size();
  }
  return std::sqrt(sum);
}

void check_seams(const Pixels& tile) {
  for (const int axis : {0, 1}) {
    const std::vector<double> steps = steps_along(axis, tile);
    // The seam may fall on an edge of the pattern, as between two checks. Levels are rounded.
    BOOST_CHECK_LE(steps[0], *std::max_element(steps.begin() + 1, steps.end()) + 0.5);
  }
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(tiling, Shell)

BOOST_AUTO_TEST_CASE(every_plain_preset_is_fitted_by_the_printed_settings_and_looks_like_itself) {
  for (const std::string& name : plain_presets()) {
    BOOST_TEST_INFO_SCOPE(name);
    // Eight rows of mortar in 128 pixels are each thinner than one, and fade.
    const std::string bake =
        "bake " + name + " --engine cpu --size " + (name == "weathered-wall" ? "256" : "128");
    const std::string report = run(bake + " --tile --fit").out;
    const std::size_t flags = std::min(report.find(" --set"), report.size() - 1);
    CHECK_CONTAINS(report,
                   name + (report[flags] == ' ' ? ": fitted with --set" : ": tiles as it is"));
    const Pixels tile = load_png(path("out.png"));
    check_seams(tile);
    check_picture(
        name + ", the next tile", tile,
        picture(bake + " --tile --origin 1,1" + report.substr(flags, report.size() - 1 - flags)),
        {0.1, 1});
    // It is another piece of the material, so only these can be held: to a tenth of the range,
    // and to the half that rounding a frequency of 1.5 may add.
    const Pixels plain = picture(bake);
    const Mask all(plain.pixels.size(), true);
    BOOST_CHECK_LT(difference(flattened(plain, all), flattened(tile, all)).rms, 25.5);
    CHECK_NEAR(std::log(contrast_of(tile, all) / contrast_of(plain, all)), 0, std::log(1.5));
    const double busier = busyness_of(tile) / busyness_of(plain);
    BOOST_CHECK_GT(busier, 1 / 1.5);
    // A period that is longer than the tile has to shrink to it, as cedar's and onyx's do.
    BOOST_CHECK_LT(busier, std::max(1.5, 1 / preset_material(name).pattern.frequency[0]));
  }
}

BOOST_AUTO_TEST_CASE(a_fitted_material_repeats_in_a_box_of_any_shape_and_place) {
  Random random(15);
  for (const std::string& name : plain_presets()) {
    for (const glm::dvec3& lengths : {glm::dvec3(1, 0.5625, 0), {1, 3, 0}, {1, 1, 1}}) {
      BOOST_TEST_INFO_SCOPE(name << ", " << lengths.y << " x " << lengths.z);
      const RepeatBox box{random.point(20), lengths};
      Material material = preset_material(name);
      make_repeat(material, box);
      validate(material);
      BOOST_CHECK_EQUAL(make_repeat(material, box), "");
      const Definition fitted(material);
      for (int i = 0; i < 12; ++i) {
        const glm::dvec3 point = box.corner + (random.point(0.5) + 0.5) * lengths;
        glm::dvec3 next = point;
        next[i % 3] += lengths[i % 3];
        CHECK_NEAR(fitted.field(next), fitted.field(point), 1e-5);
        // Layers show only in the colour, where a map may be a hundred times as steep.
        CHECK_NEAR(glm::distance(fitted.color(next), fitted.color(point)), 0, 1e-3);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_rotation_gives_its_angles_back) {
  Random random(4);
  for (int i = 0; i < 20; ++i) {
    const glm::dvec3 angles = random.point(180);
    const glm::dmat3 rotated(rotation({angles.x, i < 3 ? 90.0 * (i - 1) : angles.y, angles.z}));
    const glm::dmat3 again(rotation(degrees_of(rotated)));
    for (int k = 0; k < 3; ++k) CHECK_NEAR(glm::distance(rotated[k], again[k]), 0, 1e-12);
  }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(tiling_on_a_driver, Shell, *boost::unit_test::label("gl"))

BOOST_AUTO_TEST_CASE(gl_draws_planks_and_slanted_veins_as_they_are_defined) {
  for (const std::string name : {"pine", "oak", "marble"}) {
    const std::string bake = "bake " + name + " --tile --fit --size 128";
    const Pixels tile = picture(bake);
    check_seams(tile);
    check_picture(bake, picture(bake + " --engine cpu"), tile, db33);
  }
}

BOOST_AUTO_TEST_SUITE_END()
