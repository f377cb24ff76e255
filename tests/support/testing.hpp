// What every test may need: files, messages, and numbers that are random but the same in each run.
#pragma once

#include <boost/test/unit_test.hpp>
#include <functional>
#include <string>

#include "core/space.hpp"

// Suites that need a context; they are run once on each driver.
#define GL_SUITE(name) BOOST_AUTO_TEST_SUITE(name, *boost::unit_test::label("gl"))
// Cases that read the reference files beside the checkout, and are skipped without them.
#define SHARED_CASE(name) \
  BOOST_AUTO_TEST_CASE(name, *boost::unit_test::precondition(ffnoise::testing::has_shared))
#define CHECK_CONTAINS(text, part) ffnoise::testing::check_contains(text, part, __FILE__, __LINE__)
#define CHECK_NEAR(seen, expected, tolerance) \
  BOOST_CHECK_SMALL(double(seen) - (expected), double(tolerance))
// The message of the ffnoise::Error that an expression throws, or "no error".
#define ERROR_OF(...) ffnoise::testing::error_of([&] { static_cast<void>(__VA_ARGS__); })

namespace ffnoise::testing {

boost::test_tools::assertion_result has_shared(boost::unit_test::test_unit_id unit);
std::string shared_path(const std::string& name);
std::string build_path(const std::string& name);

void check_contains(const std::string& text, const std::string& part, const char* file, int line);
std::string error_of(const std::function<void()>& action);

std::string contents_of(const std::string& path);
std::string replaced(std::string text, const std::string& from, const std::string& to);
// Of ASCII text, with a byte-order mark.
std::string utf16(const std::string& text, bool big_endian = false);

template <class Value>
std::string bytes_of(const Value& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

// A folder that is removed with all that is in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
  // Returns the path.
  // NOLINTNEXTLINE(*-nodiscard)
  std::string write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] int file_count() const;

 private:
  std::string folder_;
};

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  double between(double low, double high);
  glm::dvec3 point(double reach) {
    return {between(-reach, reach), between(-reach, reach), between(-reach, reach)};
  }

 private:
  std::uint64_t state_;
};

}  // namespace ffnoise::testing
