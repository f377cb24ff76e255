#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ffnoise {

/// A whole file as an address, so that a page or a model can hold it. `type` is its media type.
std::string data_uri(std::string_view type, std::string_view bytes);

/// In either alphabet, padded or not, and on any number of lines. Nothing if it is not base64.
std::optional<std::string> from_base64(std::string_view text);

}  // namespace ffnoise
