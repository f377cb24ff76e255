#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

/// The colour matrix that gives every channel this weighted sum of red, green and blue.
glm::dmat4 sum_into_all(const glm::dvec3& weights);

TransferPath choose_color_stage(const Brief& brief, const Draft& draft);
/// A transfer, by the colour stage that was chosen. With no colour matrix the pixels must be grey.
void add_lookup(const Brief& brief, const Draft& draft, const std::string& purpose,
                const Transfer& transfer, Channels mask);
/// Throws Error if the framebuffer has none.
void require_alpha(const Brief& brief, const std::string& what, const std::string& remedy);

/// Does now what a readout would leave to the colour stage.
void work_out_field(const Brief& brief, const Draft& draft, const Readout& readout, Channels mask);

/// What turns a pattern's pixels into C(f); nothing, if they are that already.
std::optional<Transfer> color_transfer(const Brief& brief, const Readout& readout);
void add_colormap(const Brief& brief, const Draft& draft, const std::optional<Transfer>& transfer);

/// Of colours that have been multiplied by their alpha, where the plain ones are wanted.
void divide_by_alpha_if_stored(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
