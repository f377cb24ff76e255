#include "mesa_ci/bench/painting.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "ffnoise/material_files.hpp"
#include "materials/layers.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/gltf_output/painted_file.hpp"
#include "scenes/models/paint_model.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

constexpr int part_count = 100;

/// Of 100 x 50 squares, with lumps that differ from part to part.
Mesh lumpy_ring(int number) {
  const auto point = [&](int i, int j) {
    const glm::dvec2 angles = 2 * pi * glm::dvec2(i % 100, j % 50) / glm::dvec2(100, 50);
    const double radius =
        0.35 + 0.08 * std::sin((3 + number % 7) * angles.x) * std::cos(3 * angles.y + number);
    const double out = 1 + radius * std::cos(angles.y);
    return glm::dvec3(out * std::cos(angles.x), radius * std::sin(angles.y),
                      out * std::sin(angles.x));
  };
  Soup soup;
  for (int i = 0; i < 100; ++i) {
    for (int j = 0; j < 50; ++j) {
      soup.corners.insert(soup.corners.end(), {point(i, j), point(i + 1, j + 1), point(i + 1, j),
                                               point(i, j), point(i, j + 1), point(i + 1, j + 1)});
    }
  }
  return make_mesh(soup, "ring");
}

std::string file_of_rings() {
  model::CoatedModel rings;
  for (int i = 0; i < part_count; ++i) {
    add_mesh(rings.model, lumpy_ring(i), {}, translation(1.1 * glm::dvec3(i % 10, 0, i / 10)));
    rings.model.parts.back().name = "ring " + std::to_string(i);
    rings.choices.emplace_back();
  }
  return gltf::painted_file(rings, {}, gltf::Kind::binary).main;
}

std::vector<std::string> a_preset_for_each_part() {
  std::vector<std::string> names;
  for (const std::string& name : preset_names()) {
    if (most_displacement(preset_material(name)) == 0) names.push_back(name);
  }
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < part_count; ++i)
    parts.push_back("ring " + std::to_string(i) + "=" + names[i % names.size()]);
  return parts;
}

}  // namespace

void table_of_painting() {
  const std::string path = std::filesystem::temp_directory_path() /
                           ("ffnoise-rings-" + std::to_string(getpid()) + ".glb");
  std::ofstream(path, std::ios::binary) << file_of_rings();
  print_head({"Materials", "Pages", "Seconds", "MiB"});
  const auto row = [&](const std::vector<std::string>& parts, double density) {
    SceneRequest request{path, {}, {}};
    request.parts = parts;
    model::PaintOptions options;
    options.wishes.density = density;
    model::PaintedModel painted;
    const double time = milliseconds_of([&] {
      const model::CoatedModel coated = load_coated_model(request, 0, model::Density::even);
      painted = paint_model(coated, options);
      gltf::painted_file(coated, painted, gltf::Kind::binary);
    });
    const glm::ivec2& size = painted.pages.at(0).colors.size;
    print_row({std::to_string(parts.size()),
               std::to_string(painted.pages.size()) + " of " + std::to_string(size.x) + " x " +
                   std::to_string(size.y),
               fixed(time / 1000, 1), fixed(peak_mebibytes(), 0)});
  };
  row({"*=marble"}, 0);
  row(a_preset_for_each_part(), 0);
  row(a_preset_for_each_part(), 200);
  std::filesystem::remove(path);
}

}  // namespace ffnoise::bench
