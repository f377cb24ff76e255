#include "mesa_ci/shims/strict.hpp"

#include "legacy_gl/trace.hpp"

namespace ffnoise::shims {

Strict::Strict(const GlLoader& loader, const gl::Request& request)
    : gl_(loader), profile_(request.profile), max_texture_size_(request.max_texture_size) {}

void Strict::check(const gl::Call& call) {
  ++calls[std::string(call.name)];
  if (const std::string fault = fault_in(call); !fault.empty()) {
    faults.push_back(to_string(call) + ": " + fault);
  }
}

std::string Strict::fault_in(const gl::Call& call) const {
  if (const unsigned error = gl_.GetError(); error != 0) return "GL error " + std::to_string(error);
  if (!gl::allows(profile_, call.origin)) return "the function is outside the profile";
  for (const gl::Argument& argument : call.arguments) {
    if (!std::holds_alternative<gl::Enum>(argument)) continue;
    const gl::Enum value = std::get<gl::Enum>(argument);
    const std::optional<gl::EnumInfo> info = gl::find_enum(value);
    if (!info) return "an enumerant is in no profile";
    // GL_COLOR is as old as GL, but not as a matrix mode.
    const bool color_mode = call.name == "glMatrixMode" && value == gl::COLOR;
    if (!gl::allows(profile_,
                    color_mode ? gl::Origin{gl::Feature::imaging, gl::InEs::no} : info->origin)) {
      return info->name + " is outside the profile";
    }
  }
  return texture_size_is_legal(call) ? "" : "the texture's size is outside the profile";
}

bool Strict::texture_size_is_legal(const gl::Call& call) const {
  const std::string_view stem = "glTexImage";
  if (call.name.substr(0, stem.size()) != stem) return true;
  const int dimensions = call.name[stem.size()] - '0';
  const int limit = gl_.integer(dimensions == 3 ? gl::MAX_3D_TEXTURE_SIZE : gl::MAX_TEXTURE_SIZE);
  const gl::Argument* sizes = call.arguments.begin() + 3;
  for (int i = 0; i < dimensions; ++i) {
    const int size = std::get<int>(sizes[i]);
    if (size < 1 || size > limit || size > max_texture_size_ || (size & (size - 1)) != 0)
      return false;
  }
  return true;
}

}  // namespace ffnoise::shims
