#pragma once

namespace ffnoise {

inline constexpr const char* version = "0.1.0";

}  // namespace ffnoise
