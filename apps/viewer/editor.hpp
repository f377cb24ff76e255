// A widget for every key of a material, made from the table of keys.
#pragma once

#include <string>

#include "ffnoise/material.hpp"

namespace ffnoise {

struct Edit {
  bool changed = false;
  std::string error;  ///< Why a picture or a preset could not be had.
};

/// Lays the widgets out in the current ImGui window. The result may not be a valid material.
Edit edit_keys(Material& material);

}  // namespace ffnoise
