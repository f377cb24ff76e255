// An atlas's lightings as the one list that lightings_of gives for its material.
#pragma once

#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

inline std::vector<Lighting> lightings_of(const Atlas& atlas) {
  std::vector<Lighting> all{atlas.lighting};
  all.insert(all.end(), atlas.layer_lightings.begin(), atlas.layer_lightings.end());
  return all;
}

inline void set_lightings(Atlas& atlas, const std::vector<Lighting>& all) {
  atlas.lighting = all.at(0);
  atlas.layer_lightings.assign(all.begin() + 1, all.end());
}

}  // namespace ffnoise
