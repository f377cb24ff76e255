// One stencil bit does two jobs.
//
// It limits a copy to the object's visible pixels, as in Miné and Neyret's pipeline. It also lets
// each added pass reach a pixel only once: where two triangles have the same depth (a doubled face,
// a silhouette) both would pass the equal-depth test and be added twice, so the first flips the
// bit. The object's pixels thus take turns being marked and clear, and end clear.
#pragma once

#include "legacy_gl/api.hpp"

namespace ffnoise {

enum class Mark { clear, set };

constexpr Mark opposite(Mark mark) { return mark == Mark::set ? Mark::clear : Mark::set; }

enum class StencilUse { none, writes, tests };

struct StencilStep {
  StencilUse use = StencilUse::none;
  Mark finds = Mark::set;     ///< A step that tests draws only where the bit is this.
  Mark leaves = Mark::clear;  ///< Where it draws.
};

/// `bit` is a mask.
void set_stencil(const gl::Api& gl, const StencilStep& step, unsigned bit);

}  // namespace ffnoise
