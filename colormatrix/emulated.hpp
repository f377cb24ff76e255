// The imaging subset's copy, on a driver without it. Both live inside a gl::BorrowedState.
#pragma once

#include "colormatrix/transfer.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {

/// If no channels are mixed, the whole transfer is four functions of one byte each, and core GL
/// has four such tables. Exact where the maps work (gl::Capabilities says which do).
/// Throws std::invalid_argument for a transfer that mixes channels.
void copy_through_pixel_maps(const gl::Api& gl, const Rect& rect, const Transfer& transfer);

/// For any transfer: reads the pixels, and puts the result in a snapshot. Exact, but it stalls the
/// pipeline.
void read_back(const gl::Api& gl, const Rect& rect, const Transfer& transfer, Snapshot& result);

}  // namespace ffnoise
