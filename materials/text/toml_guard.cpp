#include "materials/text/toml_guard.hpp"

#include <algorithm>
#include <functional>

#include "ffnoise/error.hpp"
#include "materials/text/unicode.hpp"

namespace ffnoise {
namespace {

/// The place of the last letter of the string or comment that starts at `start`.
std::size_t end_of_literal(std::string_view text, std::size_t start) {
  const char mark = text[start];
  if (mark == '#') return std::min(text.find('\n', start), text.size()) - 1;
  const bool triple = text.substr(start, 3) == std::string(3, mark);
  const std::string closing(triple ? 3 : 1, mark);
  std::size_t at = start + closing.size();
  while (at < text.size() && text.substr(at, closing.size()) != closing)
    at += mark == '"' && text[at] == '\\' ? 2U : 1U;
  // A string in three marks may end with one or two more.
  return std::min(triple ? text.find_first_not_of(mark, at) : at + 1, text.size()) - 1;
}

/// With spaces in place of strings and comments.
std::string without_literals(std::string_view text) {
  std::string bare(text.size(), ' ');
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"' || text[at] == '\'' || text[at] == '#') {
      at = end_of_literal(text, at);
    } else {
      bare[at] = text[at];
    }
  }
  return bare;
}

/// The line and column of what follows `before`.
std::string place_after(std::string_view before) {
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return std::to_string(1 + std::count(before.begin(), before.end(), '\n')) + ":" +
         std::to_string(
             1 + std::count_if(line.begin(), line.end(), std::not_fn(continues_a_character)));
}

}  // namespace

bool has_bare_non_ascii(std::string_view text) {
  const std::string bare = without_literals(text);
  return !std::all_of(bare.begin(), bare.end(), is_ascii);
}

void guard_toml(std::string_view text, const std::string& name) {
  const std::string bare = without_literals(text);
  std::size_t dots = 0;
  for (std::size_t at = 0; at < bare.size(); ++at) {
    const auto fail = [&](const std::string& problem) {
      throw InputError(name + ":" + place_after(text.substr(0, at)) + ": " + problem);
    };
    if (!is_ascii(bare[at]))
      fail("a letter, quote or space here is not ASCII; retype it, or put the name in \"quotes\"");
    if (bare[at] == '\n' || bare[at] == '=' || bare[at] == ',') dots = 0;
    if (bare[at] == '.' && ++dots > deepest_key)
      fail("a key has more than " + std::to_string(deepest_key) + " parts; no such key exists");
  }
}

}  // namespace ffnoise
