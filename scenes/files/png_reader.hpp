#pragma once

#include "core/texels.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

/// Of any colour type and depth, interlaced or not. Throws InputError.
Image read_png(const std::string& path);
/// Its pixels, in rows from the top.
Texels texels_in(const Image& image);

}  // namespace ffnoise
