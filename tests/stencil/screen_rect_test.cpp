#include "stencil/screen_rect.hpp"

#include <glm/ext/matrix_clip_space.hpp>

#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const Box unit_box{glm::dvec3(-0.5), glm::dvec3(0.5)};

View looking_at(const glm::dvec3& place, const Vec3& turn = {}) {
  return {translation(place) * rotation(turn),
          glm::frustum(-0.1, 0.1, -0.1, 0.1, 0.1, 100.0),
          {10, 20, 200, 100}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(screen_rectangle)

BOOST_AUTO_TEST_CASE(a_small_object_has_a_small_rectangle) {
  const Rect rect = screen_rect(looking_at({0, 0, -8.5}), unit_box);  // A sixteenth of the view.
  BOOST_CHECK(glm::ivec4(rect.x, rect.y, rect.width, rect.height) == glm::ivec4(102, 65, 16, 10));
}

BOOST_AUTO_TEST_CASE(an_object_behind_the_eye_or_beside_the_view_has_none) {
  BOOST_CHECK(screen_rect(looking_at({0, 0, 3}), unit_box).empty());
  BOOST_CHECK(screen_rect(looking_at({9, 0, -3}), unit_box).empty());
}

BOOST_AUTO_TEST_CASE(it_holds_every_visible_point_also_through_the_near_plane) {
  Random random(3);
  int seen = 0;
  for (int i = 0; i < 300; ++i) {
    const View view =
        looking_at(random.point(1), {random.between(0, 90), random.between(0, 90), 0});
    const Rect rect = screen_rect(view, unit_box);
    for (int k = 0; k < 100; ++k) {
      const glm::dvec4 clip = view.projection * view.modelview * glm::dvec4(random.point(0.5), 1);
      if (largest(glm::abs(glm::dvec3(clip))) >= clip.w) continue;
      const glm::ivec2 pixel(glm::dvec2(110, 70) + glm::dvec2(clip) / clip.w * glm::dvec2(100, 50));
      BOOST_REQUIRE(!intersection(rect, {pixel.x, pixel.y, 1, 1}).empty());
      ++seen;
    }
  }
  BOOST_CHECK_GT(seen, 1000);
}

BOOST_AUTO_TEST_SUITE_END()
