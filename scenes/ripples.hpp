// Reflections that ripples distort. A reflection is a mirror image that stands below the water. A
// ripple tilts the water where the eye's ray meets it, so the reflected ray rotates by twice that
// tilt. Each vertex of the image is moved to where that makes it appear.
// Frisvad and Wyvill, "Fast High-Quality Noise", section 8, describe the scene.
#pragma once

#include "scenes/shot.hpp"

namespace ffnoise {

/// Moves the vertices of `image` that are seen through `water`, which is a quad with ripples.
void distort_by_ripples(Posed& image, const Posed& water);

}  // namespace ffnoise
