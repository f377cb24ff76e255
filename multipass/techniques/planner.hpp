// material + what the driver can do -> plan
#pragma once

#include "evaluate/statistics.hpp"
#include "legacy_gl/capabilities.hpp"
#include "multipass/plan/subject.hpp"

namespace ffnoise {

/// Throws InputError for a bad material, and Error for one that the driver cannot draw.
Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options = {});
/// For a caller that will plan again.
Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options, Statistics& statistics);

/// Throws Error if the profile asks for what the driver does not have.
void require_profile(const gl::Capabilities& can);

}  // namespace ffnoise
