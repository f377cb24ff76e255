// The GL calls that draw splats.
#pragma once

#include "legacy_gl/texture_cache.hpp"
#include "multipass/geometry/splats.hpp"

namespace ffnoise {

/// Under the pass's blending and stencil step. A flat object must be marked, and any other clear.
/// `stencil_bit` is 0 if there is no stencil.
void execute_splats(const gl::Api& gl, gl::TextureCache& textures, const SplatDraw& draw,
                    const Surface& surface, unsigned stencil_bit);

}  // namespace ffnoise
