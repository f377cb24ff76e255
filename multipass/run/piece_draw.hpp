// The GL calls that draw pieces of triangles: wedges and cells.
#pragma once

#include "legacy_gl/capabilities.hpp"
#include "legacy_gl/texture_cache.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// `depth_function` is the one by which the object laid its depth.
void execute_wedges(const gl::Api& gl, const gl::Capabilities& can, gl::TextureCache& textures,
                    const WedgeDraw& draw, const Surface& surface, gl::Enum depth_function);
void execute_cells(const gl::Api& gl, const gl::Capabilities& can, const CellDraw& draw,
                   const Surface& surface, gl::Enum depth_function);

}  // namespace ffnoise
