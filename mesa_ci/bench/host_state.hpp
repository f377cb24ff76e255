#pragma once

#include <string>

namespace ffnoise::bench {

/// What obeying each kind of state costs a live draw of the teapot. `meshes` is its folder.
void table_of_host_state(const std::string& meshes);

}  // namespace ffnoise::bench
