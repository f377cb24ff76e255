// Telling our GL errors from the host's. glGetError forgets what it tells, and no call sets an
// error. So one that the host has not yet asked for is raised again, by a call that fails in that
// way and does nothing else.
#pragma once

#include <optional>
#include <vector>

#include "legacy_gl/api.hpp"

namespace ffnoise::gl {

/// At its end the errors that wait are those that waited at its start. GL_OUT_OF_MEMORY cannot be
/// raised at will, and comes back as GL_INVALID_OPERATION. So does, while a display list is being
/// compiled, any error that only a recorded call could raise.
class ErrorTrap {
 public:
  explicit ErrorTrap(const Api& gl) : gl_(gl), hosts_(take_all()) {}
  ErrorTrap(const ErrorTrap&) = delete;
  ErrorTrap& operator=(const ErrorTrap&) = delete;
  ~ErrorTrap();

  /// An error that was raised since the start, or since the last call.
  std::optional<Enum> take() const;  // NOLINT(*-use-nodiscard)
  /// Throws Error for such an error. `work` ends "the GL driver ran out of memory while".
  void check(const std::string& work) const;

 private:
  [[nodiscard]] std::vector<Enum> take_all() const;

  const Api& gl_;
  std::vector<Enum> hosts_;
};

}  // namespace ffnoise::gl
