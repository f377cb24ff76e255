#include "tests/support/command.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>

namespace ffnoise::testing {

Outcome Shell::run(const std::string& arguments, const std::string& before) const {
  const Scratch streams;
  const std::string line = "cd '" + path("") + "' && { " + before + " '" + build_path("ffnoise") +
                           "' " + arguments + "; } >'" + streams.path("out") + "' 2>'" +
                           streams.path("err") + "'";
  const int status = std::system(line.c_str());  // NOLINT(cert-env33-c): the tests wrote the line.
  return {WEXITSTATUS(status), contents_of(streams.path("out")), contents_of(streams.path("err"))};
}

Pixels Shell::picture(const std::string& arguments, const std::string& before) const {
  const Outcome outcome = run(arguments + " -o picture.png", before);
  BOOST_REQUIRE_MESSAGE(outcome.status == 0 && outcome.err.empty(),
                        arguments << ": " << outcome.err);
  return load_png(path("picture.png"));
}

void Shell::check_refused(const std::string& arguments, int status, const std::string& message,
                          const std::string& before) const {
  BOOST_TEST_INFO_SCOPE(arguments);
  write("out.png", "precious");
  const int files = file_count();
  const Outcome outcome = run(arguments, before);
  BOOST_CHECK_EQUAL(outcome.status, status);
  CHECK_CONTAINS(outcome.err, message);
  BOOST_CHECK_EQUAL(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1);
  BOOST_CHECK_EQUAL(contents_of(path("out.png")), "precious");
  BOOST_CHECK_EQUAL(file_count(), files);
}

}  // namespace ffnoise::testing
