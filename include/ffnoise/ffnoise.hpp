// The whole C++ API.
#pragma once

#include "ffnoise/baked_mesh.hpp"
#include "ffnoise/cached_mesh.hpp"
#include "ffnoise/material_files.hpp"
#include "ffnoise/renderer.hpp"
#include "ffnoise/sampler.hpp"
#include "ffnoise/version.hpp"
