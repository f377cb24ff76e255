// A file that another names, perhaps as Windows would have it.
#pragma once

#include <optional>
#include <string>

namespace ffnoise {

/// The path of the ordinary file of that name, from that folder; or nothing.
std::optional<std::string> find_named_file(const std::string& folder, const std::string& name);

}  // namespace ffnoise
