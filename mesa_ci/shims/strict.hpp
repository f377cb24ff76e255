// Watches every call, and records each one that leaves the profile or raises a GL error.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "legacy_gl/capabilities.hpp"

namespace ffnoise::shims {

class Strict {
 public:
  /// Texture sizes are held to the limits of `loader` and `request`, and to powers of two.
  Strict(const GlLoader& loader, const gl::Request& request);

  [[nodiscard]] gl::Observer observer() {
    return [this](const gl::Call& call) { check(call); };
  }

  std::vector<std::string> faults;
  std::map<std::string, int, std::less<>> calls;  ///< How often each function was called.

 private:
  void check(const gl::Call& call);
  [[nodiscard]] std::string fault_in(const gl::Call& call) const;
  [[nodiscard]] bool texture_size_is_legal(const gl::Call& call) const;

  gl::Api gl_;
  Profile profile_;
  int max_texture_size_;
};

}  // namespace ffnoise::shims
