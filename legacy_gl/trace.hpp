// GL calls as text.
#pragma once

#include <optional>
#include <string>

#include "legacy_gl/api.hpp"

namespace ffnoise::gl {

struct EnumInfo {
  std::string name;  ///< "GL_LIGHT2"
  Origin origin;
};

/// Nothing, for a value that is not in the project's list.
std::optional<EnumInfo> find_enum(Enum value);

/// "glBlendFunc(sfactor = GL_ONE, dfactor = GL_ONE)"
std::string to_string(const Call& call);

}  // namespace ffnoise::gl
