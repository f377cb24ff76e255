#include "apps/inputs.hpp"

#include "ffnoise/error.hpp"

namespace ffnoise {

SceneRequest Inputs::noting(SceneRequest request) {
  paths_.insert(paths_.end(), {request.mesh, request.name, request.parts_file});
  request.on_file = [this](const std::string& path) { note(path); };
  return request;
}

void Inputs::keep_from(const std::filesystem::path& output) const {
  for (const std::string& input : paths_) {
    std::error_code ignored;
    if (std::filesystem::equivalent(output, input, ignored))
      throw InputError(output.string() +
                       ": is also an input, which would be lost; give -o another name");
  }
}

}  // namespace ffnoise
