// A tile that looks smooth is magnified. What lies between its texels must not be lost by that.
#include "tests/surface_cache/settled.hpp"

namespace ffnoise::testing {
namespace {

constexpr int light_ground = 224;

// Of dark marks on a light quad, in the definition's picture and in the cache's.
struct Marks {
  Marks(const std::string& toml, int pixels)
      : side(pixels),
        scene(shape_in("quad", toml)),
        expected(cpu_image(scene, {{side, side}, 1})),
        seen(settled(scene, side).picture) {}

  // Summed over the square of pixels within `reach` of one.
  [[nodiscard]] static double ink_round(const Pixels& image, int x, int y, int reach) {
    double sum = 0;
    for (int v = y - reach; v <= y + reach; ++v) {
      for (int u = x - reach; u <= x + reach; ++u) sum += light_ground - image.at(u, v).r;
    }
    return sum;
  }

  // Of the pixels that are clearly dark, the share round which the cache has so little of the ink.
  [[nodiscard]] double share_with_less_ink_than(double share, int reach) const {
    double marked = 0;
    double faint = 0;
    for (int y = reach; y < side - reach; ++y) {
      for (int x = reach; x < side - reach; ++x) {
        if (ink_round(expected, x, y, 0) < 30) continue;
        ++marked;
        if (ink_round(seen, x, y, reach) < share * ink_round(expected, x, y, reach)) ++faint;
      }
    }
    BOOST_REQUIRE_GT(marked, 0);
    return faint / marked;
  }

  int side;
  Scene scene;
  Pixels expected;
  Pixels seen;
};

std::string marks_up_to(const std::string& field) {
  return "colormap = [{ at = 0, color = '#202020' }, { at = " + field + ", color = '#e0e0e0' }]\n";
}

}  // namespace

GL_SUITE(cached_thin_features)

BOOST_AUTO_TEST_CASE(each_hairline_joint_keeps_its_ink) {
  for (const char* pattern : {"frequency = 1.3, width = 0.003", "frequency = 3, width = 0.008"}) {
    BOOST_TEST_INFO_SCOPE(pattern);
    const Marks joints(marks_up_to("1") + "pattern = { kind = 'tiles', " + pattern + " }", 180);
    BOOST_CHECK_EQUAL(joints.share_with_less_ink_than(0.6, 4), 0);
  }
}

BOOST_AUTO_TEST_CASE(no_wavy_crack_is_lost) {
  const Marks cracks(marks_up_to("0.015") +
                         "noise = { basis = 'worley', feature = 'f2-f1', dimensions = 2, octaves = "
                         "1, frequency = 2 }",
                     180);
  BOOST_CHECK_EQUAL(cracks.share_with_less_ink_than(0.1, 6), 0);
}

BOOST_AUTO_TEST_CASE(no_lone_dot_is_lost) {
  // Each is three pixels across, as a magnified texel is.
  for (const int seed : {0, 4}) {
    BOOST_TEST_INFO_SCOPE(seed);
    const Marks dots(
        marks_up_to("0.008") +
            "noise = { basis = 'worley', dimensions = 2, octaves = 1, frequency = 2, seed = " +
            std::to_string(seed) + " }",
        340);
    BOOST_CHECK_EQUAL(dots.share_with_less_ink_than(0.1, 4), 0);
  }
}

BOOST_AUTO_TEST_CASE(a_faint_lone_dot_is_as_sharp_as_a_strong_one) {
  const auto tiles_for = [](const std::string& color) {
    return settled(
               shape_in("quad", "colormap = [{ at = 0, color = '#e0e0e0' }, { at = 1, color = '" +
                                    color + "' }]\n" +
                                    "pattern = { kind = 'dots', frequency = 2, width = 0.04 }"),
               180)
        .summary;
  };
  BOOST_CHECK_EQUAL(tiles_for("#b8b8b8"), tiles_for("#000000"));
}

BOOST_AUTO_TEST_CASE(a_smooth_material_takes_fewer_tiles) {
  const std::string noise = "noise = { basis = 'perlin', octaves = 1, frequency = 2 }";
  CHECK_CONTAINS(settled(shape_in("quad", noise), 180).summary, "cache: 1 tile ");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ffnoise::testing
