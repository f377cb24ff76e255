// Runs the built command in a scratch folder.
#pragma once

#include "tests/support/image.hpp"
#include "tests/support/testing.hpp"

namespace ffnoise::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

struct Shell : Scratch {
  // `before` is shell text put before the command: variables, or a command that runs it.
  // NOLINTNEXTLINE(*-nodiscard)
  Outcome run(const std::string& arguments, const std::string& before = "") const;
  // Of a command that must succeed in silence.
  [[nodiscard]] Pixels picture(const std::string& arguments, const std::string& before = "") const;
  // Checks the status, that there is one line with `message` in it, and that no file was touched.
  void check_refused(const std::string& arguments, int status, const std::string& message,
                     const std::string& before = "") const;
};

}  // namespace ffnoise::testing
