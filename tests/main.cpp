#define BOOST_TEST_MODULE ffnoise
#ifndef BOOST_TEST_DYN_LINK
#include <boost/test/included/unit_test.hpp>
#endif
#include <boost/test/results_collector.hpp>
#include <boost/test/unit_test.hpp>
#include <iostream>

namespace {

namespace utf = boost::unit_test;

// Ends the output with "N passed, N failed, N skipped". A case that was filtered out is in none.
struct Tally : utf::test_observer {
  void test_unit_finish(const utf::test_unit& unit, unsigned long /*elapsed*/) override {
    if (unit.p_type != utf::TUT_CASE) return;
    const auto& results = utf::results_collector.results(unit.p_id);
    const bool checked = results.p_assertions_passed > 0;
    if (!checked) std::cout << unit.full_name() << " passed no assertion\n";
    ++(results.passed() && checked ? passed : failed);
  }

  void test_unit_skipped(const utf::test_unit& unit, utf::const_string reason) override {
    if (!unit.is_enabled()) return;
    std::cout << "skipped " << unit.full_name() << ": " << reason << '\n';
    ++skipped;
  }

  void test_finish() override {
    std::cout << passed << " passed, " << failed << " failed, " << skipped << " skipped"
              << std::endl;
  }

  int priority() override { return 100; }

  int passed = 0, failed = 0, skipped = 0;
};

struct Registration {
  Registration() { utf::framework::register_observer(tally); }
  Registration(const Registration&) = delete;
  Registration& operator=(const Registration&) = delete;
  ~Registration() { utf::framework::deregister_observer(tally); }
  Tally tally;
};

BOOST_TEST_GLOBAL_CONFIGURATION(Registration);

}  // namespace
