// Snapshots share textures: one that has been read for the last time gives up its own to the next
// of its kind that is saved.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Renumbers the plan's snapshots. Throws std::logic_error if one is read before it is saved.
void assign_storage(Plan& plan);

}  // namespace ffnoise
