#include "scenes/gltf/uri.hpp"

#include <charconv>

#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"
#include "scenes/files/data_uri.hpp"
#include "scenes/files/named_file.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {
namespace {

/// %C3%A9 is two bytes, which are a letter of UTF-8. A % that starts no escape is itself.
std::string unescaped(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const char* digits = text.data() + i + 1;
    const bool escape = text[i] == '%' && i + 2 < text.size() &&
                        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    bytes += escape ? static_cast<char>(byte) : text[i];
    if (escape) i += 2;
  }
  return bytes;
}

std::string read_data(const Field& uri, std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) uri.fail("is a data URI with no comma");
  std::string data = unescaped(text.substr(comma + 1));
  if (lower_case(text.substr(0, comma)).find(";base64") == std::string::npos) return data;
  std::optional<std::string> bytes = from_base64(data);
  if (!bytes) uri.fail("has a letter that is not base64");
  return std::move(*bytes);
}

}  // namespace

std::string read_uri(const Field& uri, const std::string& folder) {
  const std::string text = uri.text();
  if (lower_case(text.substr(0, 5)) == "data:") return read_data(uri, text);
  if (text.find("://") != std::string::npos)
    uri.fail("is " + quote(text) + ", and only the name of a file beside this one is followed");
  std::optional<std::string> file = find_named_file(folder, unescaped(text));
  // Some exporters write a name with no escapes, though it has a % in it.
  if (!file) file = find_named_file(folder, text);
  if (!file)
    uri.fail("names " + quote(unescaped(text)) + ", and there is no such file beside this one");
  return read_mesh_bytes(*file);
}

}  // namespace ffnoise::gltf
