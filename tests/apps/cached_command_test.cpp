#include "tests/support/command.hpp"

#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Filtering the tiles softens veins and mortar, so the largest errors lie along those.
struct Likeness {
  double db;
  double lines;  // See Limit.
};

struct CachedShell : Shell {
  // `flags` are for the cached picture alone.
  void check_against_the_cpu(const std::string& scene, const std::string& flags,
                             const Likeness& least) const {
    BOOST_TEST_INFO_SCOPE(scene << " " << flags);
    check_within(least, picture("render " + scene + " --engine cpu"),
                 picture("render " + scene + " --cached " + flags));
  }

  static void check_within(const Likeness& least, const Pixels& expected, const Pixels& actual) {
    const Limit limit{255 / std::pow(10, least.db / 20), 255};
    check_picture("cached-command", expected, actual, limit.with_lines_of(least.lines));
  }

  // From "cache: 17 tiles in 0.36 MiB".
  static double mebibytes_in(const std::string& summary) {
    const std::size_t place = summary.find(" in ");
    BOOST_REQUIRE_MESSAGE(place != std::string::npos, summary);
    return std::stod(summary.substr(place + 4));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(cached_command_line, Shell)

BOOST_AUTO_TEST_CASE(flags_that_do_not_go_together_are_refused) {
  for (const std::string command : {"render marble ", "view marble ", "bench marble "}) {
    check_refused(command + "--cached --baked", 2, "--baked excludes --cached");
    check_refused(command + "--cache-mib 4", 2, "--cache-mib requires --cached");
    check_refused(command + "--tiles-16", 2, "--tiles-16 requires --cached");
    check_refused(command + "--cached --atlas 256", 2, "--atlas requires --baked");
  }
  check_refused("view marble --budget 4096", 2, "--budget requires --cached");
  check_refused("bench marble --budget 4096", 2, "--budget requires --cached");
  check_refused("render marble --cached --budget 4096", 2, "--budget");
  check_refused("render marble --cached --engine cpu", 2, "--engine cpu has none; leave one out");
  check_refused("bake marble --cached", 2, "--cached");
}

BOOST_AUTO_TEST_CASE(a_number_out_of_range_is_refused) {
  for (const std::string number : {"0", "-1", "4096", "nan", "lots"})
    check_refused("render marble --cached --cache-mib " + number, 2, "from 0.0625 to 2048 MiB");
  for (const std::string number : {"0", "1.5", "1e10", "lots"})
    check_refused("bench marble --cached --budget " + number, 2, "write --budget N");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(cached_command_on_a_driver, CachedShell, *boost::unit_test::label("gl"))

BOOST_AUTO_TEST_CASE(presets_look_like_their_definitions) {
  check_against_the_cpu("wood --mesh torus --size 64", "", {42.5, 11});
  check_against_the_cpu("bricks --mesh cube --size 64", "", {43, 10});
  check_against_the_cpu("clouds --mesh quad --size 64", "", {46.5, 6});
  check_against_the_cpu("courtyard --size 64x48", "--card es11", {32.5, 38});
}

BOOST_AUTO_TEST_CASE(each_card_and_profile_draws_it) {
  // Unlit, since ES has its highlights elsewhere.
  const std::string render = "render marble --unlit --size 48 ";
  const Pixels expected = picture(render + "--engine cpu");
  for (const char* limit :
       {"--card gl11", "--card gl13", "--card es11", "--profile auto", "--profile gl11",
        "--profile gl12", "--profile gl13", "--profile es11"}) {
    BOOST_TEST_INFO_SCOPE(limit);
    check_within({37, 18}, expected, picture(render + "--cached " + limit));
  }
}

BOOST_AUTO_TEST_CASE(frames_follow_each_other_from_the_given_time) {
  const std::string render = "render lava --mesh quad --size 48 --set animation.loop=4 ";
  const Outcome outcome = run(render + "--cached --time 1 --frames 2 -o lava.png");
  BOOST_REQUIRE_MESSAGE(outcome.status == 0 && outcome.err.empty(), outcome.err);
  const Pixels first = picture(render + "--engine cpu --time 1");
  const Pixels second = picture(render + "--engine cpu --time 3");
  BOOST_REQUIRE_LT(difference(first, second).psnr(), 20);
  check_within({40.5, 11}, first, load_png(path("lava-0000.png")));
  check_within({40.5, 11}, second, load_png(path("lava-0001.png")));
}

BOOST_AUTO_TEST_CASE(a_picture_wider_than_the_engine_draws_at_once_is_sharp_all_along) {
  const PictureSize size{{2600, 4}, 1};
  BOOST_REQUIRE_LT(size.tile().x, size.pixels.x);
  check_against_the_cpu("granite --mesh quad --size 2600x4 --samples 1", "", {45, 5});
}

BOOST_AUTO_TEST_CASE(tiles_of_16_bits_take_half_the_memory) {
  const std::string scene = "marble --size 64";
  check_against_the_cpu(scene, "--tiles-16", {41, 11});
  const double whole = mebibytes_in(run("render " + scene + " --cached").out);
  const double half = mebibytes_in(run("render " + scene + " --cached --tiles-16").out);
  // Each is printed with two digits.
  CHECK_NEAR(half / whole, 0.5, 0.05);
}

BOOST_AUTO_TEST_CASE(too_little_memory_is_kept_to_with_a_warning) {
  const std::string render = "render marble --mesh quad --size 256 --samples 1 ";
  const Outcome outcome = run(render + "--cached --cache-mib 0.0625");
  BOOST_REQUIRE_EQUAL(outcome.status, 0);
  CHECK_CONTAINS(outcome.err, "ffnoise: warning: ");
  CHECK_CONTAINS(outcome.err, "times softer");
  BOOST_CHECK_LE(mebibytes_in(outcome.out), 0.0625);
  check_within({33, 35}, picture(render + "--engine cpu"), load_png(path("out.png")));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_live_takes_the_cache_or_the_cpu_and_says_so) {
  const std::string bent = " marble --set warp.amount=0.1 --size 48 ";
  const std::string notice = "marble: drawn from the surface cache: warp.amount";
  for (const std::string flag : {"", "--engine gl", "--profile gl11"}) {
    CHECK_CONTAINS(run("render" + bent + flag + " -o seen.png").out, notice);
    check_within({38, 16}, picture("render" + bent + "--engine cpu"), load_png(path("seen.png")));
  }
  CHECK_CONTAINS(run("bench" + bent + "--frames 1").out, notice);
  CHECK_CONTAINS(run("explain" + bent).out, "not live: warp.amount");
  BOOST_CHECK_EQUAL(run("explain" + bent + "-o lesson.html").status, 0);
  CHECK_CONTAINS(contents_of(path("lesson.html")), "From the surface cache");
  for (const std::string mesh : {"", "--mesh cube "})
    CHECK_CONTAINS(run("bake" + bent + mesh + "-o seen.png").out, "by the CPU: warp.amount");
  check_refused("bake" + bent + "--engine gl", 1, "leave out --engine gl");
  check_refused("export marble --set warp.amount=0.1 -o m.c", 2, "a warp cannot be exported");
}

BOOST_AUTO_TEST_CASE(bench_makes_tiles_within_its_budget) {
  const auto bench = [&](const std::string& flags) {
    const Outcome outcome = run(
        "bench marble --set animation.velocity=0 --size 128 --frames 2 --cached --json " + flags);
    BOOST_REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    std::istringstream text(outcome.out);
    boost::property_tree::ptree json;
    boost::property_tree::read_json(text, json);
    return json;
  };
  const auto usual = bench("");
  BOOST_CHECK(usual.get<bool>("cached"));
  BOOST_CHECK(!usual.get<bool>("baked"));
  BOOST_CHECK_EQUAL(usual.get<int>("frames"), 2);
  BOOST_CHECK_GT(usual.get<double>("median_ms"), 0);
  // A tile counts as a pass, and has 4096 texels.
  BOOST_CHECK_GT(usual.get<int>("passes"), 2);
  BOOST_CHECK_EQUAL(bench("--budget 4096").get<int>("passes"), 2);
}

BOOST_AUTO_TEST_SUITE_END()
