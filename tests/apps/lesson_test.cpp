// The lesson's page, as text. check_interfaces.sh tries it in a browser.
#include <set>

#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// What stands between each `before` and the next `after`.
std::vector<std::string> all_between(const std::string& text, const std::string& before,
                                     const std::string& after) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(before); at != std::string::npos; at = text.find(before, at)) {
    at += before.size();
    found.push_back(text.substr(at, text.find(after, at) - at));
  }
  return found;
}

struct LessonShell : Shell {
  std::string lesson(const std::string& flags) {
    const Outcome outcome = run("explain " + flags + " -o lesson.html");
    BOOST_REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return contents_of(path("lesson.html"));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(lessons, LessonShell)

BOOST_AUTO_TEST_CASE(the_steps_hold_every_pass_under_its_number_in_the_plan) {
  for (const std::string scene :
       {"spheres --profile gl12", "rusty-steel --profile paper", "mnoise-marble --profile gl13"}) {
    const std::string plan = run("explain --size 64 " + scene).out;
    const std::vector<std::string> steps =
        all_between(lesson("--size 64 " + scene), "<h3><span>", "</h3>");
    BOOST_CHECK_LE(steps.size(), 48U);
    int next = 1;
    for (const std::string& step : steps) {
      BOOST_CHECK_EQUAL(std::stoi(step), next);
      const std::size_t dash = step.find("&ndash;");
      next = 1 + std::stoi(dash == std::string::npos ? step : step.substr(dash + 7));
    }
    BOOST_CHECK_GT(next, steps.size() + 1);
    CHECK_CONTAINS(plan, " " + std::to_string(next - 1) + ". ");
    BOOST_CHECK_EQUAL(plan.find("\n " + std::to_string(next) + ". "), std::string::npos);
  }
}

BOOST_AUTO_TEST_CASE(an_octave_is_one_step_and_so_is_a_run_of_like_passes) {
  CHECK_CONTAINS(lesson("mnoise-marble --profile gl13 --size 64"),
                 "<span>2&ndash;19</span>\noctave 1</h3>");
  CHECK_CONTAINS(lesson("checks --profile gl12 --size 64"),
                 "add sample 1 where it is inside the pattern ... add sample 15");
}

BOOST_AUTO_TEST_CASE(each_term_is_defined_and_marks_only_passes_that_compute_it) {
  const std::string page = lesson("marble --profile gl12 --size 64");
  const std::vector<std::string> marked = all_between(page, "<code>", "</code>");
  const std::vector<std::string> defined = all_between(page, "<dt>", "</dt>");
  BOOST_CHECK(std::set(marked.begin(), marked.end()) == std::set(defined.begin(), defined.end()));
  BOOST_CHECK_EQUAL(defined.size(), 4U);
  for (const std::string title : {"start the sum", "keep the field", "put the field back in red"})
    BOOST_CHECK_EQUAL(all_between(page, title + "</h3>", "</article>").at(0).find("Computes"),
                      std::string::npos);
  CHECK_CONTAINS(page, "the pattern f alone");
}

BOOST_AUTO_TEST_CASE(a_size_that_is_given_is_kept) {
  const std::string page = lesson("marble --size 600x40");
  // Bytes 15 to 23 of a PNG end its header's name, and hold its width and its height.
  for (const std::string& picture : all_between(page, "class=after><img", "</figure>")) {
    if (picture.find("src=") != std::string::npos) CHECK_CONTAINS(picture, "UgAAAlgAAAAo");
  }
  CHECK_CONTAINS(page, "UgAAAlgAAAAo");
  check_refused("explain marble --size 4000 -o lesson.html", 2, "lower --size");
}

BOOST_AUTO_TEST_SUITE_END()
