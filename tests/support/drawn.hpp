// A scene under GL against the same on the CPU, at one sample a pixel.
#pragma once

#include "tests/support/rig.hpp"

namespace ffnoise::testing {

// `toml` is a material, which is put on a shape.
Scene shape_in(const std::string& shape, const std::string& toml, bool lit = false);

// Each of the six.
std::vector<Setup> every_profile();

// It also fails if the picture is so even that one flat colour would pass.
void check_drawn(const std::string& name, const Scene& scene, const std::vector<Setup>& setups,
                 const Limit& limit = db33, int side = 96);

}  // namespace ffnoise::testing
