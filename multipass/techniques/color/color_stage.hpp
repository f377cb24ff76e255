#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

/// The colour matrix that gives every channel this weighted sum of red, green and blue.
glm::dmat4 sum_into_all(const glm::dvec3& weights);

void choose_color_stage(Draft& draft);
/// A transfer, by the colour stage that was chosen. With no colour matrix the pixels must be grey.
void add_lookup(Draft& draft, const std::string& purpose, const Transfer& transfer, Channels mask);
/// Throws Error if the framebuffer has none.
void require_alpha(const Draft& draft, const std::string& what, const std::string& remedy);

/// Gives back what truncation has lost. Returns the rest, a part of a level, which a table is to
/// add to each stored value before `readout.field`.
double make_up_before_lookup(Draft& draft, const Readout& readout);
void add_colormap(Draft& draft, const Readout& readout);

/// Of colours that have been multiplied by their alpha, where the plain ones are wanted.
void divide_by_alpha_if_stored(Draft& draft);

}  // namespace ffnoise
