// What the commands that write textures for a mesh have in common.
#pragma once

#include "apps/drawing.hpp"
#include "apps/progress.hpp"

namespace ffnoise {

/// The context to bake in, if there is to be one and it can be had.
class Workshop {
 public:
  /// With a `reason_for_the_cpu`, GL is not tried.
  Workshop(const Arguments& arguments, const std::string& reason_for_the_cpu);

  PaintJob job;  ///< It has no material yet.

 private:
  ProgressLine line_;
  std::unique_ptr<gl::Context> context_;
  std::optional<Painter> painter_;
};

/// Throws InputError unless --size suits the page of an atlas.
void require_page_size(const glm::ivec2& size);

}  // namespace ffnoise
