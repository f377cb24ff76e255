#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

/// The field, cut at the pattern's threshold.
Readout add_stepped(const Brief& brief, const Draft& draft, FieldTechnique add_smooth_field);
/// The parts of a step. The first comes before the field is drawn, and returns what it has painted
/// over, to be put back once the field is saved. The last adds to what is to hold the result.
Saved surround_with(const Brief& brief, const Draft& draft, double threshold);
Saved save_for_step(const Brief& brief, const Draft& draft);
void put_back(const Draft& draft, const Saved& around);
void add_coverage(const Brief& brief, const Draft& draft, const Saved& field,
                  const std::string& what, double threshold, Channels mask);

}  // namespace ffnoise
