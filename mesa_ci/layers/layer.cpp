#include "mesa_ci/layers/layer.hpp"

namespace ffnoise::layers {

void Layer::change_string(GLenum name, const std::function<std::string(std::string)>& change) {
  strings_[name] = change(reinterpret_cast<const char*>(BELOW(*this, glGetString)(name)));
  replace("glGetString", [this](GLenum asked) {
    const auto found = strings_.find(asked);
    return found != strings_.end() ? reinterpret_cast<const GLubyte*>(found->second.c_str())
                                   : BELOW(*this, glGetString)(asked);
  });
}

}  // namespace ffnoise::layers
