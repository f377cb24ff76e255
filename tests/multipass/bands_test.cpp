// The colour stage with no table and no read-back.
#include "multipass/plan/bands.hpp"

#include "materials/colormap.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

ColorTable random_table(Random& random) {
  std::vector<ColorKey> stops;
  for (int i = static_cast<int>(random.between(2, 20)); i > 0; --i) {
    const glm::dvec3 color = random.point(0.5) + 0.5;
    stops.push_back({random.between(0, 1), {color.r, color.g, color.b}});
  }
  return tabulate([map = Colormap(stops)](double field) { return map.at(field); });
}

glm::dvec3 painted(const ColorTable& table, const std::vector<Band>& bands, double field) {
  glm::dvec3 color = from_levels(table[0]);
  for (const Band& band : bands) {
    const double share =
        band.is_step() ? glm::step(band.from, field) : (field - band.from) / (band.to - band.from);
    color = glm::mix(color, band.color, glm::clamp(share, 0.0, 1.0));
  }
  return 255.0 * color;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fitting_bands)

BOOST_AUTO_TEST_CASE(any_table_is_met_within_the_tolerance) {
  Random random(13);
  for (int i = 0; i < 40; ++i) {
    const ColorTable table = random_table(random);
    const std::vector<Band> bands =
        bands_of(table, i % 2 == 0 ? BandShapes::steps : BandShapes::ramps_too, 1.5);
    double worst = 0;
    for (int level = 0; level < 256; ++level) {
      worst = std::max(worst, largest(glm::abs(painted(table, bands, level / 255.0) -
                                               glm::dvec3(table[level]))));
    }
    BOOST_CHECK_LE(worst, 1.5 + 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_straight_stretch_is_one_band) {
  const ColorTable table = tabulate([](double x) { return glm::dvec4(std::abs(2 * x - 1)); });
  BOOST_CHECK_LE(bands_of(table, BandShapes::ramps_too, 1.5).size(), 3U);
}

BOOST_AUTO_TEST_SUITE_END()

GL_SUITE(drawing_bands)

BOOST_AUTO_TEST_CASE(they_draw_what_a_read_back_does) {
  const Scene scene = scene_of(R"(
    noise.octaves = 1
    colormap = [{ at = 0.3, color = "#f002" }, { at = 0.45, color = "#0f08" },
                { at = 0.46, color = "#00f" }, { at = 0.7, color = "#fffc" }]
    object = [{ mesh = "minimal" }])");
  for (const Profile profile : {Profile::gl11, Profile::gl13, Profile::es11}) {
    for (const bool stencil : {true, false}) {
      const auto picture = [&](TransferPath path) {
        return Rig({"", profile, false, {path, {}}, {}, {true, stencil}})
            .draw(scene, {{64, 64}, 1});
      };
      // 2.5 levels of colour and of alpha at most, and two more roundings.
      check_picture("bands", picture(TransferPath::read_back), picture(TransferPath::bands),
                    {1.5, 6});
    }
  }
}

BOOST_AUTO_TEST_CASE(a_card_reads_nothing_back) {
  const PictureSize size{{96, 96}, 1};
  // The last is an old card: with no combiners and no stencil, it draws steps on the triangles.
  const std::tuple<Profile, bool, std::vector<const char*>> cards[] = {
      {Profile::automatic, true, {"marble", "wood", "cedar", "clouds", "cracked-mud"}},
      {Profile::es11, true, {"cedar", "bricks", "cells"}},
      {Profile::gl11, false, {"spots"}}};
  for (const auto& [profile, stencil, names] : cards) {
    Rig rig({"", profile, false, {}, shims::Fault::is_a_card, {true, stencil}}, size.pixels);
    for (const char* name : names) {
      BOOST_TEST_INFO_SCOPE(name << ", " << name_of(gl::profiles, profile));
      const Scene scene = load_scene({name, {}, "minimal"});
      rig.strict.calls.clear();
      const Shot shot(scene, 1);
      rig.engine.paint(shot, shot.projection, size.pixels);
      BOOST_CHECK_EQUAL(rig.strict.calls["glReadPixels"] + rig.strict.calls["glCopyPixels"], 0);
      check_picture("on a card", cpu_image(scene, size), rig.read(size.pixels),
                    db33.with_lines_of(26), inner_pixels(scene, size));
    }
  }
}

BOOST_AUTO_TEST_CASE(they_lose_nothing_where_constants_have_8_bits) {
  const PictureSize size{{64, 64}, 1};
  for (const Profile profile : {Profile::gl13, Profile::es11}) {
    for (const char* name : {"marble", "cedar", "onyx", "spots"}) {
      const auto picture = [&](std::optional<shims::Fault> fault) {
        return Rig({"", profile, false, {TransferPath::bands, {}}, fault}, size.pixels)
            .draw(load_scene({name, {}, "minimal"}), size);
      };
      check_picture(name, picture({}), picture(shims::Fault::constants_are_bytes), exact);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
