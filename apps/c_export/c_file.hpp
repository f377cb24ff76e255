// A plan as one C file, with just the helpers and the declarations that it needs.
#pragma once

#include "legacy_gl/capabilities.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise::c {

/// `title` is any text. `prefix` starts the names of the file's functions.
std::string file_of(const Plan& plan, const gl::Capabilities& can, const std::string& title,
                    const std::string& prefix);

}  // namespace ffnoise::c
