// The tables of live draws as users make them: lit meshes, with back faces culled, the camera
// orbiting and the noise moving. `meshes` is the folder of the teapot, the bunny and Suzanne.
#pragma once

#include <string>

namespace ffnoise::bench {

/// Each kind of noise against its shader, and against one textured draw.
void table_of_meshes(const std::string& meshes, const std::string& glsl_noise);
/// The same on the teapot alone, with softpipe's target.
void table_of_softpipe(const std::string& meshes, const std::string& glsl_noise);
/// Each preset on the teapot, live and baked, against one textured draw.
void table_of_live_presets(const std::string& meshes);
/// Each layered preset on the teapot, against its materials one by one.
void table_of_layers(const std::string& meshes);
/// The same works from the surface cache, on the teapot.
void table_of_cached_works(const std::string& meshes, const std::string& glsl_noise);
/// Presets from the surface cache on the teapot, still and moving, against one textured draw.
void table_of_cached_presets(const std::string& meshes);
/// Many small objects, live and baked.
void table_of_crowd();
/// Rings far from their trunk, against the same near it. The camera stands still.
void compare_planks(int side);

}  // namespace ffnoise::bench
