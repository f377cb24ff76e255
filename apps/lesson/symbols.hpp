// What the terms on a lesson's passes mean.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace ffnoise {

/// An HTML list that defines those terms, in the order of the equation.
std::string definitions_of(const std::set<std::string_view>& terms);

}  // namespace ffnoise
