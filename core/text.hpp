// Names of enumerators, and numbers as people write them.
#pragma once

#include <array>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ffnoise {

template <class Value>
struct Named {
  std::string_view name;
  Value value;
};

/// The row for `value` in a table whose rows have a `name` and a `value`.
template <class Row, std::size_t Size, class Value>
const Row& row_of(const std::array<Row, Size>& table, Value value) {
  for (const Row& row : table) {
    if (row.value == value) return row;
  }
  throw std::invalid_argument("ffnoise: an enumerator is outside its range");
}

template <class Row, std::size_t Size, class Value>
std::string name_of(const std::array<Row, Size>& table, Value value) {
  return std::string(row_of(table, value).name);
}

/// For a line of several warnings, which semicolons part. An empty clause adds nothing.
inline void add_clause(std::string& line, const std::string& clause) {
  line += (line.empty() || clause.empty() ? "" : "; ") + clause;
}

/// At most `digits` significant digits, with a decimal point in every locale.
std::string number_text(double number, int digits = 4);

}  // namespace ffnoise
