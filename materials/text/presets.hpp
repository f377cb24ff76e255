// The files of materials/presets/, built into the program.
#pragma once

#include <string_view>
#include <vector>

namespace ffnoise {

struct Preset {
  std::string_view name;
  std::string_view toml;

  /// The comment on its first line.
  [[nodiscard]] std::string_view summary() const { return toml.substr(2, toml.find('\n') - 2); }
};

const std::vector<Preset>& presets();

}  // namespace ffnoise
