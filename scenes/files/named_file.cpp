#include "scenes/files/named_file.hpp"

#include <algorithm>
#include <filesystem>

#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

namespace fs = std::filesystem;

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

}  // namespace

std::optional<std::string> find_named_file(const std::string& folder, const std::string& name) {
  const fs::path from = folder.empty() ? "." : folder;
  std::error_code ignored;
  if (fs::is_regular_file(from / name, ignored)) return (from / name).string();
  const fs::path loose = as_on_windows(from, name);
  return fs::is_regular_file(loose, ignored) ? std::optional(loose.string()) : std::nullopt;
}

}  // namespace ffnoise
