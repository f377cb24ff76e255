// The GL calls that draw billboards.
#pragma once

#include "multipass/plan/plan.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {

/// Gathers billboards, and draws them in batches under the pass's blending and stencil step.
class BillboardBatch {
 public:
  /// `stages` are depth_kernel_stages, and `depths` is the picture of depth_code. The billboards'
  /// pixels are those of `rect`. Drawing changes the scissor box.
  BillboardBatch(const gl::Api& gl, const gl::Capabilities& can, gl::TextureCache& textures,
                 const std::vector<Texturing>& stages, const Snapshot& depths, const Rect& rect)
      : gl_(gl), can_(can), textures_(textures), stages_(stages), depths_(depths), rect_(rect) {}

  void add(const Billboard& billboard);
  void flush();

 private:
  const gl::Api& gl_;
  const gl::Capabilities& can_;
  gl::TextureCache& textures_;
  const std::vector<Texturing>& stages_;
  const Snapshot& depths_;
  Rect rect_;
  std::vector<SplatVertex> vertices_;
};

}  // namespace ffnoise
