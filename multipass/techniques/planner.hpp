// material + what the driver can do -> plan
#pragma once

#include "evaluate/statistics.hpp"
#include "legacy_gl/capabilities.hpp"
#include "multipass/plan/subject.hpp"
#include "multipass/techniques/choices.hpp"

namespace ffnoise {

/// What a caller that will plan again keeps from one plan to the next.
struct PlannerMemory {
  Statistics statistics;
  Choices choices;
};

/// Throws InputError for a bad material, and Error for one that the driver cannot draw.
Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options = {});
Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options, PlannerMemory& memory);

/// Throws Error if the profile asks for what the driver does not have.
void require_profile(const gl::Capabilities& can);

}  // namespace ffnoise
