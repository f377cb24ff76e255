// EGL before 1.5 finds only the functions of extensions, and WGL none of GL 1.1's. A program has
// those from the GL library that it links.
#pragma once

#include "ffnoise/renderer.hpp"

namespace ffnoise::gl {

/// If `loader` is of that kind, what it lacks comes from the library that is already in the process
/// and has a context current. No library is loaded.
GlLoader with_core_functions(const GlLoader& loader);

}  // namespace ffnoise::gl
