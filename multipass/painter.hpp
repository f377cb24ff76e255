// One context's way from a material and triangles to pixels: test the driver, plan, execute.
#pragma once

#include "multipass/executor.hpp"
#include "multipass/planner.hpp"

namespace ffnoise {

class Painter {
 public:
  Painter(const GlLoader& loader, Profile profile, gl::Observer observer = {});

  [[nodiscard]] const gl::Api& gl() const { return gl_; }
  [[nodiscard]] const gl::Capabilities& capabilities() const { return can_; }

  /// As Renderer::draw. Returns the plan, which was run unless the object is off screen.
  Plan draw(const Material& material, const Triangles& triangles, const PlanOptions& options = {});

 private:
  gl::Api gl_;
  gl::Capabilities can_;
  Executor executor_;
};

}  // namespace ffnoise
