// `ffnoise paint` on a large file.
#pragma once

namespace ffnoise::bench {

/// A hundred parts of ten thousand triangles, with one material and with a preset for each.
void table_of_painting();

}  // namespace ffnoise::bench
