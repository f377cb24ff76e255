// Reading files as people and their editors save them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ffnoise {

/// Throws InputError if the file cannot be read or is larger than `limit`, which `limit_name`
/// names.
std::string read_file(const std::string& path, std::size_t limit, const std::string& limit_name);

/// Whether `path` names something to read; a folder does not.
bool is_file(const std::string& path);

/// UTF-8 with \n line ends, from UTF-8, -16 or -32 with or without a byte-order mark. Bytes of some
/// other code page become U+FFFD, which is harmless in a comment and is refused in a name.
std::string clean_text(std::string bytes, const std::string& path);

inline constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

std::string lower_case(std::string_view text);

/// A whole word as a number, with a point or a comma. NaN and infinity are numbers here.
std::optional<double> parse_number(std::string_view word);

/// The user's text in quotes, cut short if it is long.
std::string quote(std::string_view text);

/// The candidate that the fewest edits turn `word` into.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// "a, b or c"
std::string one_of(const std::vector<std::string>& names);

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
