#include "multipass/plan/forecast.hpp"

#include <algorithm>

namespace ffnoise {

std::optional<Shortfall> Forecast::shortfall() const {
  // A forecast may be too hopeful: by a decibel or two for a colour map, and by more for edges.
  const double at_31_5_db = 7e-4;
  const double at_33_db = 5e-4;
  if (!((steep_map + coarse_noise) / at_31_5_db + (ragged_edges + blurred_edges) / at_33_db > 1))
    return std::nullopt;
  if (coarse_noise >= std::max({steep_map, ragged_edges, blurred_edges}))
    return Shortfall{
        "the noise is drawn coarsely, since the exact way would take many times as long",
        "lower noise.frequency or noise.octaves, or let the CPU bake it"};
  if (blurred_edges >= std::max(steep_map, ragged_edges))
    return Shortfall{"the pattern's edges are only a few pixels apart, so GL's step may blur them",
                     "draw it larger, lower its frequencies, or let the CPU bake it"};
  if (ragged_edges >= steep_map)
    return Shortfall{
        "the field changes too slowly from pixel to pixel for GL's 8 bits, so the step's edges may "
        "be ragged",
        "draw it smaller, raise its frequencies, or let the CPU bake it"};
  return Shortfall{
      "the colour map is too steep for GL's 8 bits of field, so its edges may be ragged",
      "move its stops apart, or let the CPU bake it"};
}

}  // namespace ffnoise
