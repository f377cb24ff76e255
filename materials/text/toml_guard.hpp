// Text that toml++ must not be given. It follows dotted keys by recursion, with no limit; and its
// test for a space is undefined for many letters that are not ASCII.
#pragma once

#include <string>
#include <string_view>

namespace ffnoise {

inline constexpr std::size_t deepest_key = 32;

/// Outside strings and comments, where TOML allows only ASCII.
bool has_bare_non_ascii(std::string_view text);

/// Throws InputError, with the place in the file of this name, for either.
void guard_toml(std::string_view text, const std::string& name);

}  // namespace ffnoise
