#pragma once

#include <stdexcept>

#include "ffnoise/export.h"

namespace ffnoise {

/// The work cannot be done here: the driver lacks something, say. `what()` is one line.
class FFNOISE_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The caller's material, mesh or arguments are at fault. `what()` names the value and a remedy.
class FFNOISE_API InputError : public Error {
 public:
  using Error::Error;
};

/// The caller's own callback asked for the work to stop.
class FFNOISE_API Cancelled : public Error {
 public:
  using Error::Error;
};

}  // namespace ffnoise
