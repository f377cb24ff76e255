// A shim stands between an Api and the driver, and supplies what the driver lacks.
#pragma once

#include "legacy_gl/api.hpp"

namespace ffnoise::gl {

/// Each function goes straight to the driver, unless a derived class has its own.
class Shim {
 public:
  explicit Shim(Api below) : driver(std::move(below)) {}
  Shim(const Shim&) = delete;
  Shim& operator=(const Shim&) = delete;
  virtual ~Shim() = default;

  // NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types and parameter lists.
#define FUNCTION(feature, es, Result, name, parameters, arguments) \
  virtual Result name parameters { return driver.name arguments; }
#include "legacy_gl/functions.inc"
#undef FUNCTION
  // NOLINTEND(bugprone-macro-parentheses)

  Api driver;
};

}  // namespace ffnoise::gl
