#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

/// Does now what a readout would leave to the colour stage.
void work_out_field(Draft& draft, const Readout& readout, Channels mask);

/// The field, cut at the pattern's threshold.
Readout add_stepped(Draft& draft, const std::function<Readout()>& add_smooth_field);
/// Keeps the picture in Slot::backdrop if a step will paint around the object, unless it is there.
void save_backdrop_for_step(Draft& draft);

/// The parts of a step: before the field is drawn; after it; and onto what is to hold the result.
void surround_with(Draft& draft, double threshold);
void save_for_step(Draft& draft, bool last);
void add_coverage(Draft& draft, const std::string& what, double threshold, Channels mask);

}  // namespace ffnoise
