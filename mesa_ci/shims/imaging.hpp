// The library's imaging shim behind a loader, so that the driver seems to have ARB_imaging of its
// own. It also fails what a real driver would get wrong.
#pragma once

#include "colormatrix/imaging_shim.hpp"
#include "mesa_ci/shims/shim.hpp"

namespace ffnoise::shims {

class Imaging final : public Shim {
 public:
  explicit Imaging(const GlLoader& loader);

  /// How many copies have gone through a colour matrix or table.
  [[nodiscard]] int copies() const { return copies_; }

 private:
  /// `Member` makes a function of another type, and so a slot of its own, for each name.
  template <auto Member, class Result, class... Parameters>
  void hand_over(const char* name, Result (ImagingShim::* /*member*/)(Parameters...)) {
    replace(name, [this](Parameters... values) { return (imaging_.*Member)(values...); });
  }

  ImagingShim imaging_;
  int copies_ = 0;
};

}  // namespace ffnoise::shims
