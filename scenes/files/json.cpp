#include "scenes/files/json.hpp"

#include <cmath>

#include "core/text.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

/// One item to a line, indented.
std::string block(char open, const std::vector<std::string>& items, char close) {
  std::string text(1, open);
  for (const std::string& item : items) {
    text += text.size() > 1 ? ",\n  " : "\n  ";
    for (const char letter : item) text.append(1, letter).append(letter == '\n' ? 2 : 0, ' ');
  }
  return text + (items.empty() ? "" : "\n") + close;
}

}  // namespace

Json Json::string(std::string_view text) {
  const std::string_view hex = "0123456789abcdef";
  std::string quoted = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < ' ' || letter == '"' || letter == '\\') {
      quoted.append("\\u00").append(1, hex[code / 16U]).append(1, hex[code % 16U]);
    } else {
      quoted += letter;
    }
  }
  return Json(quoted + '"');
}

Json Json::number(double value) {
  return Json(std::isfinite(value) ? number_text(value, 10) : "null");
}

Json Json::exact(double value) {
  return Json(std::isfinite(value) ? shortest_text(value) : "null");
}

Json Json::array(const std::vector<Json>& items) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const Json& item : items) texts.push_back(item.text());
  return Json(block('[', texts, ']'));
}

Json Json::object(const Members& members) {
  std::vector<std::string> texts;
  texts.reserve(members.size());
  for (const auto& [key, value] : members)
    texts.push_back(string(key).text() + ": " + value.text());
  return Json(block('{', texts, '}'));
}

}  // namespace ffnoise
