// The pictures of a lesson's page. Each is stored once, and made smaller if it is over its
// allowance.
#pragma once

#include <map>
#include <string>

#include "core/texels.hpp"

namespace ffnoise {

class Album {
 public:
  /// Without `may_shrink` every picture keeps its pixels.
  explicit Album(bool may_shrink) : may_shrink_(may_shrink) {}

  /// As HTML, of about `bytes` at the most. Rows from the bottom. `kind` is its CSS class.
  std::string figure(const Texels& pixels, const glm::ivec2& size, const std::string& caption,
                     const std::string& kind, std::size_t bytes);

 private:
  bool may_shrink_;
  std::map<std::string, std::size_t> numbers_;  ///< Of each PNG that is on the page.
};

}  // namespace ffnoise
