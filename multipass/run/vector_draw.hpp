// The GL calls of a VectorDraw.
#pragma once

#include "multipass/plan/plan.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {

/// There is a snapshot for each of the draw's units.
void execute_vectors(const gl::Api& gl, const gl::Capabilities& can, const VectorDraw& draw,
                     const std::vector<const Snapshot*>& snapshots, const Surface& surface);

}  // namespace ffnoise
