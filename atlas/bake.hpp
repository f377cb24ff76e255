// material + triangles -> atlas
#pragma once

#include "atlas/paint/paint.hpp"
#include "atlas/unwrap/layout.hpp"

namespace ffnoise {

/// What the options come to in a painter's context, or with none. Both throw InputError.
LayoutWishes wishes_of(const BakeOptions& options, const Material& material,
                       const Painter* painter);
PaintJob job_of(const BakeOptions& options, const Material& material, const Triangles& triangles,
                Painter* painter);

/// How a draw of the atlas will fall short of the material, or nothing.
std::string baked_draw_warning(const Material& material, const gl::Capabilities& can);
/// The same, as far as an atlas tells of its material.
std::string baked_draw_warning(const Atlas& atlas, const gl::Capabilities& can);

struct BakedAtlas {
  Atlas atlas;
  std::string warning;  ///< See Layout.
};

BakedAtlas make_atlas(const Triangles& triangles, const LayoutWishes& wishes, const PaintJob& job);

/// See BakeOptions::sixteen_bits.
void reduce_to_16_bits(Atlas& atlas);

}  // namespace ffnoise
