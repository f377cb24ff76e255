#include "apps/flag_values.hpp"

#include <sstream>

namespace ffnoise::takes {
namespace {

/// It may have spaces round it. A comma is no decimal point here, since it parts X from Y. Anything
/// else becomes NaN, which is in no range.
double lone_number(const std::string& padded) {
  std::istringstream words(padded);
  std::string word;
  std::string more;
  words >> word >> more;
  if (!more.empty() || word.find(',') != std::string::npos) return NAN;
  return parse_number(word).value_or(NAN);
}

}  // namespace

FlagValue text(const std::string& form, std::string& target) {
  return {form, [&target](const std::string& word) {
            target = word;
            return !word.empty();
          }};
}

FlagValue size(glm::ivec2& target, int most) {
  return {"WxH", [&target, most](const std::string& word) {
            const std::size_t cross = word.find_first_of("xX");
            const std::optional<int> width = count_in(word.substr(0, cross), most);
            const std::optional<int> height =
                cross == std::string::npos ? width : count_in(word.substr(cross + 1), most);
            if (!width || !height) return false;
            target = {*width, *height};
            return true;
          }};
}

FlagValue xy(glm::dvec3& target, double farthest) {
  return {"X,Y", [&target, farthest](const std::string& word) {
            const std::size_t comma = word.find(',');
            if (comma == std::string::npos) return false;
            target.x = lone_number(word.substr(0, comma));
            target.y = lone_number(word.substr(comma + 1));
            return std::abs(target.x) <= farthest && std::abs(target.y) <= farthest;
          }};
}

std::optional<int> count_in(const std::string& word, int most) {
  const double n = lone_number(word);
  if (n >= 1 && n <= most && n == std::floor(n)) return static_cast<int>(n);
  return std::nullopt;
}

}  // namespace ffnoise::takes
