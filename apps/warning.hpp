#pragma once

#include <iostream>
#include <string>

namespace ffnoise {

/// One line on the standard error; none if the text is empty.
inline void warn(const std::string& text) {
  if (!text.empty()) std::cerr << "ffnoise: warning: " << text << '\n';
}

}  // namespace ffnoise
