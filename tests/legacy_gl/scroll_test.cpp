#include "legacy_gl/scroll.hpp"

#include "core/texels.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

BOOST_AUTO_TEST_SUITE(scrolling_textures)

BOOST_AUTO_TEST_CASE(any_walk_leaves_each_held_texel_in_its_place_and_fills_none_twice) {
  const glm::ivec3 size(8, 4, 16);
  const auto slot_of_texel = [&](const Cell& texel) {
    const Cell place = wrap(texel, Cell(size));
    return (place.z * size.y + place.y) * size.x + place.x;
  };
  std::vector<Cell> texture(texel_count(size), Cell(1000));
  Random random(12);
  gl::TexelBox held;
  Cell corner(-3);
  int faults = 0;
  for (int step = 0; step < 300; ++step) {
    corner += cell_of(random.point(step % 20 == 0 ? 9 : 2) + 0.5);
    const gl::TexelBox needed{
        corner, corner + Cell(1) + cell_of(glm::abs(random.point(1)) * glm::dvec3(size))};
    const gl::TexelBox before = held;
    gl::scroll(held, needed, size, [&](const gl::TexelBox& box) {
      if (glm::any(glm::greaterThan(wrap(box.low, Cell(size)) + Cell(box.size()), Cell(size))))
        ++faults;
      for_each_cell(box.low, box.high - Cell(1), [&](const Cell& texel) {
        if (gl::contains(before, {texel, texel + Cell(1)})) ++faults;
        texture.at(slot_of_texel(texel)) = texel;
      });
    });
    BOOST_CHECK(gl::contains(held, needed));
    for_each_cell(held.low, held.high - Cell(1), [&](const Cell& texel) {
      if (texture.at(slot_of_texel(texel)) != texel) ++faults;
    });
  }
  BOOST_CHECK_EQUAL(faults, 0);
}

BOOST_AUTO_TEST_SUITE_END()
