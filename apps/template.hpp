// Text files that are built into the command, and filling them in.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace ffnoise {

/// A file under apps/ whose name ends in .in, by the rest of its name: "lesson.html".
std::string_view embedded(std::string_view name);

using Fillings = std::map<std::string, std::string, std::less<>>;

/// Replaces each @KEY@, in one sweep: what is put in is never looked at again.
std::string filled(std::string_view text, const Fillings& values);

}  // namespace ffnoise
