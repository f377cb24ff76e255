#pragma once

#include "multipass/techniques/readout.hpp"

namespace ffnoise {

/// The colour matrix that gives every channel this weighted sum of red, green and blue.
glm::dmat4 sum_into_all(const glm::dvec3& weights);

void choose_color_stage(Draft& draft);
void add_colormap(Draft& draft, const Readout& readout);

}  // namespace ffnoise
