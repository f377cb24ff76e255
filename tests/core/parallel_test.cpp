// Sharing items out among threads.
#include "core/parallel.hpp"

#include <atomic>
#include <thread>

#include "ffnoise/error.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;

BOOST_AUTO_TEST_SUITE(threads_in_turns)

BOOST_AUTO_TEST_CASE(when_one_throws_the_others_are_given_no_more) {
  const std::size_t count = 100'000'000;
  std::atomic<std::size_t> done = 0;
  const auto work = [&](std::size_t thread, const auto& next) {
    if (thread == 1) throw Error("stop");
    for (; next(); ++done) std::this_thread::yield();
  };
  BOOST_CHECK_EQUAL(ERROR_OF(in_turns(count, 2, work)), "stop");
  BOOST_CHECK_LT(done.load(), count);
}

BOOST_AUTO_TEST_SUITE_END()
