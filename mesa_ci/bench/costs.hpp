// The tables of what the planner's choices cost, for each plain preset on a mesh.
#pragma once

#include <string>

namespace ffnoise::bench {

/// The worst frame over all sizes and distances, against the usual one.
void table_of_the_sweep(const std::string& mesh);
/// What a frame sends to each kind of card, and the library's own time.
void table_of_cards(const std::string& mesh);

}  // namespace ffnoise::bench
