#include "apps/template.hpp"

namespace ffnoise {

std::string_view embedded(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files{
#include "templates.inc"
  };
  return files.at(name);
}

std::string filled(std::string_view text, const Fillings& values) {
  std::string result;
  for (std::size_t at = text.find('@'); at != std::string_view::npos; at = text.find('@')) {
    const std::size_t end = text.find('@', at + 1);
    const auto value = values.find(text.substr(at + 1, end - at - 1));
    const bool known = value != values.end();
    result.append(text.substr(0, known ? at : at + 1)).append(known ? value->second : "");
    text.remove_prefix((known ? end : at) + 1);
  }
  return result.append(text);
}

}  // namespace ffnoise
