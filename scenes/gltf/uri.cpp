#include "scenes/gltf/uri.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"
#include "scenes/files/data_uri.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {
namespace {

namespace fs = std::filesystem;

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

/// The path that Windows would take the name for: \ parts it too, and case does not count.
fs::path as_on_windows(fs::path folder, std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  for (const fs::path& part : fs::path(name)) {
    fs::path found = folder / part;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder, ignored)) {
      if (lower_case(entry.path().filename().string()) == lower_case(part.string()) &&
          !fs::exists(found, ignored))
        found = entry.path();
    }
    folder = found;
  }
  return folder;
}

/// Some exporters write a name with no escapes, though it has a % in it.
std::optional<fs::path> find_file(const fs::path& folder, const std::string& uri) {
  std::error_code ignored;
  for (const std::string& name : {unescaped(uri), uri}) {
    if (fs::is_regular_file(folder / name, ignored)) return folder / name;
    const fs::path loose = as_on_windows(folder, name);
    if (fs::is_regular_file(loose, ignored)) return loose;
  }
  return std::nullopt;
}

}  // namespace

std::string read_uri(const Field& uri, const std::string& folder) {
  const std::string text = uri.text();
  if (lower_case(text.substr(0, 5)) == "data:") return read_data(uri, text);
  if (text.find("://") != std::string::npos)
    uri.fail("is " + quote(text) + ", and only the name of a file beside this one is followed");
  const std::optional<fs::path> file = find_file(folder.empty() ? "." : folder, text);
  if (!file)
    uri.fail("names " + quote(unescaped(text)) + ", and there is no such file beside this one");
  return read_mesh_bytes(file->string());
}

}  // namespace ffnoise::gltf
