#include "evaluate/grid_bake.hpp"

#include "core/parallel.hpp"
#include "materials/plane_frame.hpp"
#include "materials/tiling/tiling.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

constexpr int longest_grid_side = 16384;
/// A band's doubles stay in the cache.
constexpr int band_texels = 1 << 14;

/// Checks the grid, too.
double step_of(const Material& material, const TexelGrid& grid) {
  require_range("the grid's width", grid.width, 1, longest_grid_side);
  require_range("the grid's height", grid.height, 1, longest_grid_side);
  require_range("the grid's depth", grid.depth, 1, longest_grid_side);
  require_range("the grid's origin", grid.origin, -most_distance, most_distance);
  require_range("the grid's step", grid.step, 0, most_distance);
  return grid.step > 0 ? grid.step : material.scale / grid.width;
}

RepeatBox box_of(const Material& material, const TexelGrid& grid) {
  const glm::dvec3 texels(grid.width, grid.height, grid.depth > 1 ? grid.depth : 0);
  return {to_glm(grid.origin), step_of(material, grid) * texels};
}

Material for_grid(Material material, const TexelGrid& grid) {
  const std::string settings = grid.tile ? make_repeat(material, box_of(material, grid)) : "";
  if (!settings.empty()) {
    throw InputError(
        "the material does not tile a grid of this shape; `fit` gives the nearest that does, which "
        "has " +
        settings);
  }
  return made_ready(material);
}

}  // namespace

Material fit(const Material& material, const TexelGrid& grid) {
  validate(material);
  Material nearest = material;
  make_repeat(nearest, box_of(material, grid));
  validate(nearest);
  return nearest;
}

void bake_grid(const Material& material, const TexelGrid& grid, const RowBaker& bake) {
  const double step = step_of(material, grid);
  const Evaluator original(for_grid(material, grid), step);
  const int band = std::max(band_texels / grid.width, 1);
  const int bands = (grid.height + band - 1) / band;
  const int all_bands = bands * grid.depth;
  in_turns(static_cast<std::size_t>(all_bands), [&](const auto& next) {
    Evaluator evaluator = original;
    while (const std::optional<std::size_t> number = next()) {
      const int k = static_cast<int>(*number) / bands;
      const int top = static_cast<int>(*number) % bands * band;
      const PlaneFrame slice(to_glm(grid.origin) + glm::dvec3(0, 0, k * step));
      bake(evaluator, slice.samples({0, top, grid.width, std::min(band, grid.height - top)}, step),
           index_of({0, k * grid.height + top}, grid.width));
    }
  });
}

}  // namespace ffnoise
