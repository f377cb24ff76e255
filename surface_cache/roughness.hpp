// How much a tile's texels differ from their neighbours. A smooth tile can be magnified unnoticed.
#pragma once

#include "atlas/paint/paint.hpp"

namespace ffnoise::cache {

/// In levels. A tile that is no rougher may have texels twice as wide as usual. Where a material
/// could hide a crack or a dot between them, TilePainter has looked there too.
inline constexpr double smooth = 6;

/// In levels: how far a texel is from the mean of the four beside it, in its colour or in the light
/// on its bump. It is a mean of fourth powers, so that one thin crack counts; or a share of the
/// largest, if that is more, so that one dot does.
double roughness_of(const PaintedSheet& painted);

}  // namespace ffnoise::cache
