#include "scenes/files/png_file.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

struct Comparing : Shell {
  // Ten by ten pixels, of which the first is odd.
  void save(const std::string& name, const Rgba8& color, const Rgba8& odd, int side = 10) const {
    Texels pixels(side * side, color);
    pixels[0] = odd;
    PngWriter png(path(name), {{side, side}, true});
    png.write(pixels);
    png.commit();
  }

  const Rgba8 grey{100, 100, 100, 255};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(comparing, Comparing)

BOOST_AUTO_TEST_CASE(the_status_follows_each_tolerance_and_the_difference_is_drawn) {
  save("a.png", grey, grey);
  save("b.png", grey, {110, 90, 110, 255});
  const Outcome same = run("compare a.png a.png --levels 0");
  BOOST_CHECK(same.status == 0 && same.out == "the same\n");
  // Ten levels in one pixel of a hundred are one level rms, and 20 log10(255) is 48.13.
  const Outcome near = run("compare a.png b.png");
  BOOST_CHECK_EQUAL(near.status, 0);
  BOOST_CHECK_EQUAL(near.out, "48.13 dB, 1 levels rms, 10 at most\n");
  BOOST_CHECK_EQUAL(run("compare a.png b.png --psnr 48.1 --levels 10").status, 0);
  BOOST_CHECK_EQUAL(run("compare a.png b.png --levels 9").status, 1);
  const Outcome far = run("compare a.png b.png --psnr 48.2 -o d.png");
  BOOST_CHECK_EQUAL(far.status, 1);
  CHECK_CONTAINS(far.err, "a.png and b.png differ: 48.13 dB is under --psnr 48.2");
  const Pixels drawn = load_png(path("d.png"));
  BOOST_CHECK(drawn.at(0, 0) == Rgba8(160, 160, 160, 255) && drawn.at(1, 0) == Rgba8(0, 0, 0, 255));
}

BOOST_AUTO_TEST_CASE(alpha_counts_and_a_hidden_colour_does_not) {
  save("clear-red.png", grey, {255, 0, 0, 0});
  save("clear-blue.png", grey, {0, 0, 255, 0});
  BOOST_CHECK_EQUAL(run("compare clear-red.png clear-blue.png").out, "the same\n");
  for (const int level : {0, 255}) {
    save("opaque.png", grey, {level, level, level, 255});
    save("clear.png", grey, {level, level, level, 0});
    CHECK_CONTAINS(run("compare opaque.png clear.png").out, "20 dB, 25.5 levels rms, 255 at most");
  }
}

BOOST_AUTO_TEST_CASE(other_sizes_differ_and_bad_input_has_its_own_status) {
  save("a.png", grey, grey);
  save("small.png", grey, grey, 5);
  write("text.png", "not a picture");
  check_refused("compare a.png small.png", 1, "one is 10x10, and the other 5x5");
  check_refused("compare a.png gone.png", 2, "gone.png");
  check_refused("compare text.png a.png", 2, "text.png");
  check_refused("compare a.png", 2, "B is required");
  check_refused("compare a.png a.png --psnr -1", 2, "from 0 to 1000");
  check_refused("compare a.png a.png -o ./a.png", 2, "give -o another name");
}

BOOST_AUTO_TEST_SUITE_END()
