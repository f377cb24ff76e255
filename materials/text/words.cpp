#include "materials/text/words.hpp"

#include <algorithm>
#include <locale>
#include <numeric>
#include <sstream>

#include "materials/text/unicode.hpp"

namespace ffnoise {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t swapped = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({swapped, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string joined(const std::vector<std::string>& names, const char* before_the_last) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? before_the_last : ", ";
    text += names[i];
  }
  return text;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::optional<double> parse_number(std::string_view word) {
  if (starts_with(word, "+")) word.remove_prefix(1);
  std::string with_point;
  if (const std::size_t comma = word.find(',');
      comma != std::string_view::npos && comma + 1 < word.size()) {
    with_point = word;
    with_point[comma] = '.';
    word = with_point;
  }
  double number = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
#else  // MinGW, and GCC before 11. A stream is slower, and knows no NaN.
  std::istringstream stream{std::string(word)};
  stream.imbue(std::locale::classic());
  if (!(stream >> std::noskipws >> number) || !stream.eof()) return std::nullopt;
#endif
  return number;
}

std::string quote(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 60);
  while (shown > 0 && shown < text.size() && continues_a_character(text[shown])) --shown;
  std::string inside(text.substr(0, shown));
  std::replace(inside.begin(), inside.end(), '\0', '?');
  return "\"" + inside + (shown < text.size() ? "...\"" : "\"");
}

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string wanted = lower_case(word.substr(0, 60));
  // A shortened name, such as "freq", is nearer than its count of edits says.
  const auto distance = [&](const std::string& candidate) {
    return wanted.size() > 2 && starts_with(candidate, wanted) ? 0
                                                               : edit_distance(wanted, candidate);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

std::string one_of(const std::vector<std::string>& names) { return joined(names, " or "); }

std::string list_text(std::vector<std::string> names, std::size_t most) {
  if (names.size() > most) {
    const std::string more = std::to_string(names.size() - most + 1) + " more";
    names.resize(most);
    names.back() = more;
  }
  return joined(names, " and ");
}

}  // namespace ffnoise
