#include "atlas/paint/mipmaps.hpp"

#include "tests/support/testing.hpp"

using namespace ffnoise;

namespace {

// `texel(x)` gives each column's colour and weight.
template <class Function>
Painting in_columns(const glm::ivec2& size, const Function& texel) {
  Painting painting{size, {}, {}};
  for (int i = 0; i < size.x * size.y; ++i) {
    painting.colors.push_back(texel(i % size.x).first);
    painting.weights.push_back(texel(i % size.x).second);
  }
  return painting;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(atlas_mipmaps)

BOOST_AUTO_TEST_CASE(what_was_not_painted_never_shows) {
  const Mipmaps mipmaps = mipmaps_of(
      in_columns(
          {32, 8},
          [](int x) { return x < 5 ? std::pair(Rgba8(90), 255) : std::pair(Rgba8(255), 0); }),
      Fourth::number);
  BOOST_REQUIRE_EQUAL(mipmaps.size(), 6U);
  for (const auto& level : mipmaps)
    BOOST_CHECK_EQUAL(std::count(level.begin(), level.end(), 90), level.size());
}

BOOST_AUTO_TEST_CASE(a_clear_texel_does_not_tint_its_neighbours) {
  const Mipmaps mipmaps = mipmaps_of(
      in_columns({8, 8},
                 [](int x) {
                   return std::pair(x % 2 == 0 ? Rgba8(200, 0, 0, 255) : Rgba8(0, 200, 0, 0), 255);
                 }),
      Fourth::opacity);
  CHECK_NEAR(mipmaps[1][0], 200, 1.5);
  CHECK_NEAR(mipmaps[1][1], 0, 1.5);
  CHECK_NEAR(mipmaps[1][3], 127.5, 1);
}

// Means of squares, filtered, would leave cos(pi / 8)^4 = 0.73 of a wave that is 8 texels long.
BOOST_AUTO_TEST_CASE(a_wave_keeps_its_height_through_the_filter) {
  const auto wave = [](double x) { return std::cos(2 * pi * (x + 0.5) / 8); };
  const auto half = mipmaps_of(
      in_columns({16, 2},
                 [&](int x) { return std::pair(Rgba8(to_level(0.5 + 0.25 * wave(x))), 255); }),
      Fourth::number)[1];
  double height = 0;
  for (int x = 4; x < 12; ++x)
    height += wave(x) * (0.75 * half[4 * (x / 2)] + 0.25 * half[4 * (x / 2 + 2 * (x % 2) - 1)]) / 4;
  CHECK_NEAR(height / (0.25 * 255), 1, 0.04);
}

BOOST_AUTO_TEST_SUITE_END()
