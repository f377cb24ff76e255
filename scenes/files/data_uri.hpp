#pragma once

#include <string>
#include <string_view>

namespace ffnoise {

/// A whole file as an address, so that a page or a model can hold it. `type` is its media type.
std::string data_uri(std::string_view type, std::string_view bytes);

}  // namespace ffnoise
