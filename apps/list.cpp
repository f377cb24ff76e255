#include <algorithm>
#include <iomanip>

#include "apps/commands.hpp"
#include "materials/text/presets.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/meshes/shapes.hpp"

namespace ffnoise {
namespace {

/// A row for each part, with the names that --part takes.
void list_parts(const model::Model& model, std::ostream& out) {
  using Row = std::array<std::string, 5>;
  std::vector<Row> rows{{model.node_word(), model.mesh_word(), "material", "triangles", ""}};
  for (const model::Part& part : model.parts) {
    const model::Piece& piece = model.pieces[part.piece];
    std::string notes = piece.uvs.empty() ? "no UVs" : "";
    if (part.instances.size() > 1)
      add_clause(notes, std::to_string(part.instances.size()) + " instances");
    if (!part.instances[0].shown) add_clause(notes, "not shown");
    if (!part.groups.empty()) add_clause(notes, "in " + list_text(part.groups));
    rows.push_back({part.name, piece.mesh_name, piece.look.name,
                    std::to_string(piece.corners.size() / 3), notes});
  }
  std::array<std::size_t, 5> widths{};
  for (Row& row : rows) {
    std::replace(row.begin(), row.begin() + 3, std::string(), std::string("-"));
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k)
      line += row[k] + std::string(widths[k] + 2 - row[k].size(), ' ');
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace

void list(const Arguments& arguments, std::ostream& out) {
  if (is_mesh_name(arguments.scene.name)) return list_parts(read_model(arguments.scene.name), out);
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
