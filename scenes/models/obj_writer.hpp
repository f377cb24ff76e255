// A painted model as an OBJ file, with its material library and its pictures.
#pragma once

#include "scenes/models/written.hpp"

namespace ffnoise::model {

/// Throws InputError if the files beside it could not be named after it.
void require_obj_name(const std::string& path);

/// `path` is where it will be written. With `green_down` its normal maps are as DirectX has them.
Written obj_files(const CoatedModel& coated, const PaintedModel& painted, const std::string& path,
                  bool green_down);

}  // namespace ffnoise::model
