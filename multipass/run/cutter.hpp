// The GL calls that draw a lifted field where it is above a level.
#pragma once

#include "legacy_gl/texture_cache.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {

/// While it lasts, a snapshot that is drawn on the first unit comes out in one colour, as far as
/// the last call allows.
class Cutter {
 public:
  Cutter(const gl::Api& gl, gl::TextureCache& textures, Lift lift);
  Cutter(const Cutter&) = delete;
  Cutter& operator=(const Cutter&) = delete;
  ~Cutter();

  /// Where the field is above the level that `threshold` rounds down to.
  void above(double threshold, const glm::dvec3& color) const;
  /// With an alpha that rises from 0 to 1. It needs Lift::dot3.
  void ramp(double from, double to, const glm::dvec3& color) const;

 private:
  const gl::Api& gl_;
  Lift lift_;
};

}  // namespace ffnoise
