// The kinds of value that a flag can take: how each is written, and how it is read.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <string>

#include "core/space.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {

struct FlagValue {
  std::string form;  ///< As --help shows it: N, WxH or gl|cpu.
  /// Stores the value in its target, and says whether it was good.
  std::function<bool(const std::string&)> take;
};

/// A target must outlive its FlagValue. Where it is a template, it may also be an optional.
namespace takes {

/// Any but the empty one.
FlagValue text(const std::string& form, std::string& target);
/// WxH, or one number for both.
FlagValue size(glm::ivec2& target, int most);
/// X,Y. The target's z stays as it is.
FlagValue xy(glm::dvec3& target, double farthest);

/// From 1 to `most`; or nothing.
std::optional<int> count_in(const std::string& word, int most);

template <class Value>
FlagValue count(Value& target, int most) {
  return {"N", [&target, most](const std::string& word) {
            const std::optional<int> n = count_in(word, most);
            if (n) target = *n;
            return n.has_value();
          }};
}

template <class Value>
FlagValue power_of_two(Value& target, int least, int most) {
  return {"N", [&target, least, most](const std::string& word) {
            const double n = parse_number(word).value_or(0);
            if (!(n >= least && n <= most) || std::exp2(std::round(std::log2(n))) != n)
              return false;
            target = static_cast<int>(n);
            return true;
          }};
}

template <class Value>
FlagValue number(const std::string& form, Value& target, double low, double high) {
  return {form, [&target, low, high](const std::string& word) {
            const double given = parse_number(word).value_or(NAN);
            target = given;
            return given >= low && given <= high;
          }};
}

/// The name of a row, in a table that lasts.
template <class Table, class Value>
FlagValue choice(const Table& table, Value& target) {
  std::string form;
  for (const auto& row : table) form.append(form.empty() ? "" : "|").append(row.name);
  return {form, [&table, &target](const std::string& word) {
            const auto* row = find_named(table, word);
            if (row != nullptr) target = row->value;
            return row != nullptr;
          }};
}

}  // namespace takes
}  // namespace ffnoise
