// A cached scene's tiles, shown over its picture.
#pragma once

#include <set>

#include "scenes/cached_scene.hpp"

namespace ffnoise {

/// Tints each surface by the level of the tile that it was drawn from, and outlines the tiles. It
/// needs the depth buffer as the shot's draw left it. Returns the levels, for the legend.
std::set<int> show_tiles(const CachedScene& scene, const Shot& shot);

/// In a row of the current ImGui window.
void show_legend(const std::set<int>& levels);

}  // namespace ffnoise
