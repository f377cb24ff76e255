#include "multipass/techniques/noise/lattice_texture.hpp"

#include <algorithm>

#include "materials/keys.hpp"
#include "noise/bases/perlin.hpp"

namespace ffnoise {
namespace {

/// Texels a cell. Sharpened, 8 keep gradient noise within 0.7 of a level rms, and 4 within 2.5.
constexpr std::int64_t wanted_texels_a_cell = 8;
constexpr std::int64_t least_texels_a_cell = 4;
/// In cells. Between coarser texels a second difference says nothing of the curve.
constexpr double longest_sharpened_step = 0.4;
constexpr double most_lattice_texels = 1 << 24;
constexpr double most_repeating_texels = 1 << 22;
/// Nanoseconds, with the packing and the mipmaps.
constexpr double hashing_a_node = 40;
constexpr double amortizing_a_texel = 9;

double volume_of(const glm::dvec3& size) { return size.x * size.y * size.z; }

}  // namespace

LatticeCover::LatticeCover(const Brief& brief, const Lattice& lattice, const glm::dmat4& to_lattice,
                           int dimensions)
    : period(lattice.period), exact(lattice.steepest == 0) {
  const std::int64_t density = exact ? 1 : wanted_texels_a_cell;
  const std::int64_t limit =
      dimensions == 3 ? brief.features.max_3d_texture_size : brief.features.max_texture_size;
  glm::dvec3 whole(1);
  for (int axis = 0; axis < dimensions; ++axis)
    whole[axis] = static_cast<double>(period[axis] * density);
  const bool large = volume_of(whole) > most_repeating_texels;
  glm::bvec3 fits(true);
  for (int axis = 0; axis < dimensions; ++axis) {
    const std::int64_t p = period[axis];
    fits[axis] =
        exact ? p == power_of_two_from(p) && p <= limit : p > 0 && p * least_texels_a_cell <= limit;
  }
  const Box object = (glm::all(fits) && !large ? brief.bounds : brief.seen()).mapped(to_lattice);
  // A window starts at an even cell, so that the noise can move a little and keep its texture.
  const Cell window_start = cell_of(object.low / 2.0) * std::int64_t{2};
  const Cell window = cell_of(object.high) + Cell(2) - window_start;
  if (is_perlin_in_4d(brief.material.noise)) renewed = 1;
  glm::dvec3 size(1);
  for (int axis = 0; axis < dimensions; ++axis) {
    const std::int64_t p = period[axis];
    const std::int64_t around = power_of_two_from(std::min<std::int64_t>(window[axis], 1 << 30));
    const bool repeat = fits[axis] && (!large || p <= around);
    cells[axis] = repeat ? p : around;
    start[axis] = repeat ? 0 : window_start[axis];
    if (!repeat) {
      period[axis] = 0;
      renewed =
          std::min(renewed + std::abs((glm::dmat3(to_lattice) * brief.drift())[axis]) / 2, 1.0);
    }
    const std::int64_t wide = std::min(power_of_two_from(cells[axis] * density), limit);
    size[axis] = static_cast<double>(wide);
    if (wide < cells[axis] * std::min(density, least_texels_a_cell))
      size[axis] = most_lattice_texels + 1;
  }
  if (volume_of(size) > most_lattice_texels) {
    throw Error("this noise does not repeat within a texture of " + std::to_string(limit) +
                " texels, and the object spans " + number_text(largest(object.size())) +
                " of its cells; lower noise.frequency or noise.octaves, give it a short period, "
                "or use --engine cpu");
  }
  texels = size;
}

glm::dmat4 LatticeCover::to_texture() const {
  return translation(0.5 / glm::dvec3(texels)) * scaling(1.0 / glm::dvec3(cells)) *
         translation(-glm::dvec3(start));
}

Grid LatticeCover::grid(const glm::ivec3& size) const {
  const glm::dvec3 step = glm::dvec3(cells) / glm::dvec3(size);
  const glm::dvec3 finest = glm::dvec3(cells) / glm::dvec3(texels);
  Grid result{glm::dvec3(start) + (step - finest) / 2.0, step, size,
              !exact && step.x < longest_sharpened_step};
  if (texels.z == 1) result.step.z = 0;
  return result;
}

std::vector<double> LatticeCover::parameters() const {
  const glm::dvec3 from(start);
  const glm::dvec3 count(cells);
  return {from.x, from.y, from.z, count.x, count.y, count.z};
}

std::vector<double> parameters_of(const Material& material, const Realization& which) {
  const glm::dvec3 period(lattice_of(which).period);
  const double w = is_perlin_in_4d(which.noise) ? which.w : 0;
  std::vector<double> values = values_up_to(Affects::octave, material);
  values.insert(values.end(), {double(which.channel), period.x, period.y, period.z, w});
  return values;
}

gl::TextureRecipe lattice_texture(const std::string& name, const Lattice& lattice,
                                  const LatticeCover& cover, std::vector<double> parameters) {
  for (const double number : cover.parameters()) parameters.push_back(number);
  const bool repeats =
      cover.repeats(0) && cover.repeats(1) && (cover.texels.z == 1 || cover.repeats(2));
  const gl::Enum target = cover.texels.z > 1 ? gl::TEXTURE_3D : gl::TEXTURE_2D;
  gl::TextureRecipe texture{
      name,
      {target, cover.texels, gl::LUMINANCE8},
      parameters,
      [=](const glm::ivec3& size) {
        const std::vector<float> values = amortize(lattice, cover.grid(size));
        Texels texels(values.size());
        std::transform(values.begin(), values.end(), texels.begin(),
                       [](float value) { return Rgba8(to_level(value)); });
        return texels;
      },
      gl::LatticeOrigin{
          {lattice}, [cover](const glm::ivec3& size) { return cover.grid(size); }, repeats}};
  texture.effort = {cover.exact ? hashing_a_node : amortizing_a_texel, cover.renewed};
  return texture;
}

}  // namespace ffnoise
