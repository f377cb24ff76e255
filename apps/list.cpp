#include <algorithm>
#include <iomanip>

#include "apps/commands.hpp"
#include "materials/text/presets.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/shapes.hpp"

namespace ffnoise {

void list(const Arguments& arguments, std::ostream& out) {
  if (const std::string& name = arguments.scene.name; !name.empty()) {
    const Preset* preset = find_named(presets(), name);
    if (preset == nullptr) {
      throw InputError("no preset is called " + quote(name) + "; the nearest is " +
                       quote(nearest(name, names_in(presets()))));
    }
    out << preset->toml;
    return;
  }
  std::size_t longest = 0;
  for (const Preset& preset : presets()) longest = std::max(longest, preset.name.size());
  const auto line = [&](std::string_view name, std::string_view summary) {
    out << "  " << std::left << std::setw(static_cast<int>(longest) + 2) << name << summary << '\n';
  };
  out << "Presets\n";
  for (const Preset& preset : presets()) line(preset.name, preset.summary());
  out << "\nShapes\n";
  for (const Shape& shape : shapes()) line(shape.name, shape.summary);
}

}  // namespace ffnoise
