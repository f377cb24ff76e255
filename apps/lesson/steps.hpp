// A lesson shows a plan in steps. A step is one pass, or several in a row that belong together.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

struct LessonStep {
  std::size_t first = 0;  ///< Its passes, by their places in the plan.
  std::size_t last = 0;
  std::string layer;  ///< "layer 1: layer 0", or nothing for the material's own passes.
  std::string title;
};

/// An octave's passes are one step, and so is a long run of like passes. If that leaves over `most`
/// steps, a step is all the passes in a row of one term; then of one layer; and at last of the
/// plan.
std::vector<LessonStep> steps_of(const Plan& plan, std::size_t most);

}  // namespace ffnoise
