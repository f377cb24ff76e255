#include "mesa_ci/bench/evaluator.hpp"

#include "evaluate/evaluator.hpp"
#include "ffnoise/ffnoise.hpp"
#include "materials/validate.hpp"
#include "mesa_ci/bench/comparison.hpp"
#include "mesa_ci/bench/cpu_bakers.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "scenes/files/scene_file.hpp"

namespace ffnoise::bench {
namespace {

constexpr int points_a_side = 512;
constexpr int tile_side = 64;

/// In the rows of a terrain, with 64 points to a cell; or anywhere in a cube of 1,000 cells.
std::vector<glm::dvec3> points_for(bool scattered) {
  std::vector<glm::dvec3> points;
  for_each_cell(Cell(0), {points_a_side - 1, 0, points_a_side - 1}, [&](const Cell& cell) {
    points.push_back(scattered ? 1000.0 * random_point(hash_cell(0, cell))
                               : (glm::dvec3(cell) + 0.5) / 64.0);
  });
  return points;
}

std::string target_text(double seen, double target) {
  return number_text(target) + (seen <= target ? "" : ", missed");
}

/// Our time for a point; that over stb_perlin's, and its target; and a gradient over a field.
std::vector<std::string> compare_at_points(const Material& material, bool scattered,
                                           double target) {
  const std::vector<glm::dvec3> points = points_for(scattered);
  const std::vector<glm::vec3> singles(points.begin(), points.end());
  std::vector<double> results(3 * points.size());
  const Sampler sampler(material);
  const std::vector<Timing> times = time_in_turn(
      {{"", 0, [&](double) { sampler.fields(&points[0].x, points.size(), results.data()); }},
       {"", 0, [&](double) { fill_by_stb(singles, 1, material.noise.octaves, results); }},
       {"", 0, [&](double) { sampler.gradients(&points[0].x, points.size(), results.data()); }}},
      9);
  return {time_text(1e6 * times[0].median / static_cast<double>(points.size())),
          ratio_text(times[0], times[1]),
          target > 0 ? target_text(times[0].median / times[1].median, target) : "",
          fixed(times[2].median / times[0].median, 1)};
}

/// Another tile at each moment, so that none finds its cells worked out already.
Contestant tiles_of(const Material& material, double texel) {
  const auto evaluator = std::make_shared<Evaluator>(made_ready(material), texel);
  return {"", 0, [=](double seconds) {
            const glm::dmat4 to_material = translation(glm::dvec3(40 * seconds)) *
                                           rotation({20, 35, 10}) * scaling(glm::dvec3(texel));
            // As a curved surface would give them.
            const Samples grid({to_material, {tile_side, tile_side, 1}},
                               {to_material[0], to_material[1]});
            evaluator->colors(grid.one_by_one());
          }};
}

}  // namespace

void table_of_points() {
  print_head({"Noise", "Scattered, ns", "Over stb_perlin", "Target", "Gradient", "In rows, ns",
              "Over stb_perlin", "Target", "Gradient"});
  struct Row {
    const char* name;
    const char* keys;
    double scattered, in_rows;
  };
  for (const auto& [name, keys, scattered, in_rows] :
       std::vector<Row>{{"Perlin", "'perlin'", 0.8, 0.8},
                        {"Perlin, `period = 0`", "'perlin', period = 0", 6, 1},
                        {"mNoise", "'mnoise'", 4, 1},
                        {"Simplex", "'simplex'", 10, 1.6},
                        {"Worley", "'worley'", 6, 2},
                        {"Worley, F2 - F1", "'worley', feature = 'f2-f1'", 0, 0},
                        {"Value", "'value'", 0, 0}}) {
    const Material material =
        parse_material(std::string("noise = { frequency = 1, basis = ") + keys + " }");
    std::vector<std::string> row{name};
    for (const std::string& cell : compare_at_points(material, true, scattered))
      row.push_back(cell);
    for (const std::string& cell : compare_at_points(material, false, in_rows)) row.push_back(cell);
    print_row(row);
  }
}

void table_of_warps() {
  print_head({"Noise", "Plain, ms", "Warped, ms", "Noises more", "Target"});
  for (const std::string basis : {"value", "perlin", "mnoise", "simplex", "worley", "sparse"}) {
    const std::string keys = "basis = '" + basis + "' }\n";
    const std::string plain = "noise = { " + keys;
    const double texel = 1.0 / 512;
    const std::vector<Timing> times =
        time_in_turn({tiles_of(parse_material(plain), texel),
                      tiles_of(parse_material(plain + "warp = { amount = 0.2, " + keys), texel)});
    const double more = times[1].median / times[0].median - 1;
    print_row({"`" + basis + "`", fixed(times[0].median, 2), fixed(times[1].median, 2),
               fixed(more, 1), target_text(more, 3)});
  }
}

void table_of_tiles() {
  print_head({"Preset", "Usual, ms", "Worst, ms", "At texels a unit", "Target"});
  for (const std::string& name : preset_names()) {
    if (load_scene({name, {}, {}}).objects.size() > 1) continue;
    const Material material = preset_material(name);
    const std::array densities{512, 2048, 1024, 256, 128, 64, 32, 16, 8, 4};
    std::vector<Contestant> tiles;
    tiles.reserve(densities.size());
    for (const int density : densities) tiles.push_back(tiles_of(material, 1.0 / density));
    const std::vector<Timing> times = time_in_turn(tiles);
    const auto worst =
        std::max_element(times.begin(), times.end(),
                         [](const Timing& a, const Timing& b) { return a.median < b.median; });
    print_row({"`" + name + "`", fixed(times[0].median, 2), fixed(worst->median, 2),
               std::to_string(densities.at(static_cast<std::size_t>(worst - times.begin()))),
               target_text(worst->median, name == "sparse" || !material.layers.empty() ? 2 : 0.5)});
  }
}

}  // namespace ffnoise::bench
