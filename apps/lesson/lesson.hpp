// One HTML page that shows a plan as it ran.
#pragma once

#include "apps/commands.hpp"

namespace ffnoise {

void write_lesson(const Arguments& arguments);

}  // namespace ffnoise
