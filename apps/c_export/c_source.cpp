#include "apps/c_export/c_source.hpp"

#include "legacy_gl/trace.hpp"
#include "materials/text/words.hpp"

namespace ffnoise::c {

std::string single(double value) {
  const std::string text = shortest_text(static_cast<float>(value));
  return text.find_first_of(".e") == std::string::npos ? text : text + "f";
}

std::string exact(double value) { return shortest_text(value); }

std::string name(gl::Enum value) { return gl::find_enum(value).value().name; }

std::string list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return text;
}

std::string call(const std::string& function, const std::vector<std::string>& arguments) {
  return "  " + function + "(" + list(arguments) + ");\n";
}

std::string defined(gl::Enum value) {
  return "#ifndef " + name(value) + "\n#define " + name(value) + " " +
         std::to_string(static_cast<unsigned>(value)) + "\n#endif\n";
}

std::string comment_text(const std::string& text) {
  std::string safe;
  for (const char letter : text) {
    const char before = safe.empty() ? ' ' : safe.back();
    if ((before == '*' && letter == '/') || (before == '/' && letter == '*') ||
        (before == '?' && letter == '?'))
      safe += ' ';
    safe += letter >= ' ' && letter <= '~' && letter != '\\' ? letter : '_';
  }
  return safe;
}

std::string Tables::array(const std::string& stem, const std::string& type,
                          const std::vector<std::string>& items) {
  std::string body;
  std::size_t column = 100;
  for (const std::string& item : items) {
    if (column + item.size() > 97) body += "\n ", column = 1;
    body += " " + item + ",";
    column += item.size() + 2;
  }
  std::string& known = names_[type + body];
  if (!known.empty()) return known;
  known = stem + "_" + std::to_string(++counts_[stem]);
  const std::string head =
      "static const " + type + " " + known + "[" + std::to_string(items.size()) + "]";
  declarations_ += head + ";\n";
  definitions_ += "\n" + head + " = {" + body + "\n};\n";
  return known;
}

std::string Tables::bytes(const std::string& stem, const std::vector<std::uint8_t>& values) {
  std::vector<std::string> items;
  items.reserve(values.size());
  for (const std::uint8_t value : values) items.push_back(std::to_string(value));
  return array(stem, "GLubyte", items);
}

std::string Tables::matrix(const glm::dmat4& matrix) {
  std::vector<std::string> items(16);
  int i = 0;
  for (std::string& item : items) item = single(matrix[i / 4][i % 4]), ++i;
  return array("matrix", "GLfloat", items);
}

}  // namespace ffnoise::c
