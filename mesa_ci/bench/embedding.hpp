// What the library costs a program that takes it in.
#pragma once

#include <string>

namespace ffnoise::bench {

/// A teapot by a callback, beside the same as triangles.
void table_of_callbacks(const std::string& teapot);
/// One row. Each needs a process of its own.
void row_of_first_draw(const std::string& preset, const std::string& teapot);

}  // namespace ffnoise::bench
