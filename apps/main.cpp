#include <algorithm>
#include <iostream>

#include "apps/command_line.hpp"
#include "apps/progress.hpp"

namespace {

enum class ExitStatus { success = 0, failure = 1, bad_input = 2 };

/// Always one line: a message may quote a file's text, or a library's own message.
ExitStatus report(std::string message, ExitStatus status) {
  std::replace_if(
      message.begin(), message.end(),
      [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
  std::cerr << "ffnoise: " << message << '\n';
  return status;
}

ExitStatus run(int argc, const char* const* argv) {
  using namespace ffnoise;
  try {
    const Invocation invocation = parse_command_line(argc, argv, std::cout);
    if (invocation.command != nullptr) invocation.command(invocation.arguments, std::cout);
    if (!std::cout.flush()) return report("standard output cannot be written", ExitStatus::failure);
    return ExitStatus::success;
  } catch (const Interrupted& interrupted) {
    interrupted.end_process();
    return ExitStatus::failure;
  } catch (const InputError& error) {
    return report(error.what(), ExitStatus::bad_input);
  } catch (const std::bad_alloc&) {
    return report("out of memory; try a smaller mesh or --size", ExitStatus::failure);
  } catch (const std::exception& error) {
    return report(error.what(), ExitStatus::failure);
  }
}

}  // namespace

int main(int argc, char** argv) { return static_cast<int>(run(argc, argv)); }
