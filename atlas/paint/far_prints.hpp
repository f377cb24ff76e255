// A halftone from afar. Its dots give way to its plain picture long before a mean of texels would
// lose them, so the smaller mipmaps are mixed with those of that picture.
#pragma once

#include "atlas/paint/paint.hpp"

namespace ffnoise {

/// The pages have the mipmaps of the sheets under that job. It does nothing without a halftone.
void fade_prints(std::vector<AtlasPage>& pages, const std::vector<Sheet>& sheets, PaintJob job);

}  // namespace ffnoise
