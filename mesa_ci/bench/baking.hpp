// The benchmark's tables of baking, in Markdown. `meshes` is the folder of the teapot and the
// bunny.
#pragma once

#include <string>

namespace ffnoise::bench {

enum class Frames { timed, timed_elsewhere };

/// Each preset's frame, error and seams on one mesh.
void table_of_baked_presets(const std::string& mesh, Frames frames);
/// Marble's time and memory, and how that time grows. It is to be the process's first work.
void table_of_baking(const std::string& meshes);
void table_of_rgb565(const std::string& meshes);

/// Reading and uploading a saved atlas against baking it, and the cost of 16 bits a texel.
void table_of_shipping(const std::string& meshes);

}  // namespace ffnoise::bench
