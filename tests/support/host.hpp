// A program that has GL state of its own.
#pragma once

#include "tests/support/rig.hpp"

namespace ffnoise::testing {

using HostState = std::map<unsigned, std::vector<float>>;

// Everything that the driver will tell, by asking for every enumerant on every unit.
HostState all_state(const Rig& rig);
// Also checks that no GL error is waiting.
void check_state_is(const Rig& rig, const HostState& before);

// Turns on all that could spoil a draw.
void be_hostile(const Rig& rig, bool es);

}  // namespace ffnoise::testing
