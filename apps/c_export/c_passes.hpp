// The C that draws a plan's passes: the executor's calls, written down.
#pragma once

#include "apps/c_export/c_textures.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise::c {

std::string passes_code(const Plan& plan, Tables& tables, Textures& textures, bool es);

}  // namespace ffnoise::c
