// Names and numbers as users type them, and as messages give them back.
#pragma once

#include <array>
#include <charconv>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"

namespace ffnoise {

inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

std::string lower_case(std::string_view text);

/// A whole word as a number, with a point or a comma. NaN and infinity are numbers here.
std::optional<double> parse_number(std::string_view word);

/// The fewest digits that give a float or a double back.
template <class Number>
std::string shortest_text(Number value) {
#ifdef __cpp_lib_to_chars
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value + 0).ptr};
#else
  for (int digits = std::numeric_limits<Number>::digits10;; ++digits) {
    std::string text = number_text(value, digits);
    const bool same = static_cast<Number>(parse_number(text).value_or(0)) == value;
    if (same || digits == std::numeric_limits<Number>::max_digits10) return text;
  }
#endif
}

/// The user's text in quotes, cut short if it is long.
std::string quote(std::string_view text);

/// The candidate that the fewest edits turn `word` into.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// "a, b or c"
std::string one_of(const std::vector<std::string>& names);
/// "a, b and c"; or, of many, "a, b, c, d, e and 20 more".
std::string list_text(std::vector<std::string> names, std::size_t most = 6);

template <class Table>
std::vector<std::string> names_in(const Table& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& row : table) names.emplace_back(row.name);
  return names;
}

/// The row of that name, in any case; or null.
template <class Table>
const typename Table::value_type* find_named(const Table& table, std::string_view name) {
  const std::string wanted = lower_case(name);
  for (const auto& row : table) {
    if (row.name == wanted) return &row;
  }
  return nullptr;
}

}  // namespace ffnoise
