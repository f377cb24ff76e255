#pragma once

#include "apps/commands.hpp"

namespace ffnoise {

struct Invocation {
  Command command = nullptr;  ///< Null if --help or --version has been answered.
  Arguments arguments;
};

/// Throws InputError for bad usage.
Invocation parse_command_line(int argc, const char* const* argv, std::ostream& out);

}  // namespace ffnoise
