#pragma once

#include "mesa_ci/shims/faults.hpp"

namespace ffnoise::shims {

/// A part of make_faulty. It leaves the other parts' faults alone.
void add_translators_fault(Shim& shim, Fault fault);

}  // namespace ffnoise::shims
