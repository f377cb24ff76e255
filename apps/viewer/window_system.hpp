// freeglut, and the GL that it draws with. They are opened when a window is, so the rest of the
// command needs no X library, and no libGL for an OSMesa library's calls to stray into.
#pragma once

#include <GL/freeglut.h>

#include "scenes/contexts/shared_library.hpp"

namespace ffnoise {

/// Throws Error if freeglut is not installed.
const gl::SharedLibrary& window_system();

/// WINDOW(glutSwapBuffers)(). It finds GL 1.1's functions too, since freeglut links them.
#define WINDOW(function) FROM(window_system(), function)

}  // namespace ffnoise
