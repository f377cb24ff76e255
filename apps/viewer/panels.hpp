// The viewer's panels: a bar at the top, the strip of passes and messages at the bottom, and at the
// right the chosen pass and the material's keys.
#pragma once

#include "apps/viewer/frame.hpp"
#include "apps/viewer/gui.hpp"
#include "apps/viewer/state.hpp"

namespace ffnoise {

/// 0 while there is no panel at the right.
int side_panel_width(const ViewerState& state, const glm::ivec2& size);

/// Between the Gui's `begin` and `end`. Says whether the scene must be drawn again.
bool show_panels(Gui& gui, ViewerState& state, const ViewerFrame& frame);

}  // namespace ffnoise
