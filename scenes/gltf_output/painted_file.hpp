// A painted model as one glTF file. If the model came from one, all the rest of that is kept.
#pragma once

#include "scenes/models/written.hpp"

namespace ffnoise::gltf {

enum class Kind { text, binary };

/// Throws InputError for a fault in what is kept, and Error past 4 GiB.
model::Written painted_file(const model::CoatedModel& coated, const model::PaintedModel& painted,
                            Kind kind);

}  // namespace ffnoise::gltf
