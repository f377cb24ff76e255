#include "multipass/techniques/noise/volume_choice.hpp"

#include <cmath>

#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

/// In levels rms: the error that is aimed at, and the most that is allowed.
constexpr double wanted_error = 1;
constexpr double most_error = 2;
/// A filter rounds a crease off. That does not show while a texel is this many pixels or fewer.
constexpr double widest_creased_texel = 3;
/// 16 MiB of memory, or 2 MiB of a card's.
constexpr double most_texels_in_software = 1U << 24U;
constexpr double most_texels_on_a_card = 1U << 21U;
/// So that a screen full of small objects needs no more texels than one large one.
constexpr double most_texels_a_pixel = 80;

/// With texels h cells apart, the filter is off by about  smooth h^2 + creased h^1.5  levels rms.
struct BlockBasis {
  Basis value;
  BlockFunction function;
  double smooth;
  double creased;
  double cost = 1;  ///< Of baking a texel.
};

constexpr std::array<BlockBasis, 5> block_bases{{
    {Basis::perlin, perlin_block, 110, 0},
    {Basis::mnoise, mnoise_block, 110, 0},
    {Basis::sparse, sparse_block, 170, 0},
    {Basis::simplex, simplex_block, 260, 0},
    {Basis::worley, worley_block, 0, 70},
}};

std::optional<BlockBasis> block_basis_of(const Noise& noise) {
  const auto* row = std::find_if(block_bases.begin(), block_bases.end(),
                                 [&](const BlockBasis& one) { return one.value == noise.basis; });
  if (row == block_bases.end() || is_cell_noise(noise)) return std::nullopt;
  BlockBasis basis = *row;
  if (noise.basis == Basis::sparse) {
    if (noise.kernel != Kernel::cubic || noise.stretch != 1) return std::nullopt;
    basis.cost = 1 + noise.sources / 10.0;
  }
  // F2 - F1 has the creases of both. The absolute value doubles all slopes, and folds them.
  if (noise.feature != CellFeature::f1) basis.creased *= 2.2;
  if (noise.sum == Sum::turbulence) {
    basis.creased = 2 * basis.creased + 60;
    basis.smooth *= 2;
  }
  return basis;
}

/// A sixteenth of the texture is left over, so that a small move to and fro bakes nothing. Steps go
/// by eighths of an octave, so that a mesh can bend a little and keep its texels.
glm::dvec3 step_for(const glm::dvec3& cells, const glm::ivec3& size) {
  const glm::dvec3 texels = glm::dvec3(size) * (15.0 / 16) - (2.0 * volume_margin + 2);
  const glm::dvec3 step = glm::max(cells, 1.0 / 64) / texels;
  // Across a flat object, finer texels would only make the noise scroll faster.
  return glm::exp2(glm::ceil(8.0 * glm::log2(glm::max(step, largest(step) / 4))) / 8.0);
}

double filter_error(const BlockBasis& basis, const OctaveGrid& grid) {
  double error = 0;
  for (const Octave& octave : grid.octaves) {
    const double h = glm::length(grid.step) / std::sqrt(3.0) * octave.scale;
    error = std::hypot(error,
                       octave.weight * (basis.smooth * h * h + basis.creased * std::pow(h, 1.5)));
  }
  return error;
}

/// The error of not fading where the surface recedes.
double fade_error(const Brief& brief, const std::vector<Octave>& octaves) {
  const Noise& noise = brief.material.noise;
  const double features =
      largest(to_glm(noise.frequency)) * detail_of(noise) * brief.subject.widest_pixel;
  const double contrast = 40;  // Of an octave, in levels rms.
  double error = 0;
  for (const Octave& octave : octaves) {
    // Of a ball's pixels 1 / s^2 are steeper than s, and on average they are half faded. All of a
    // plane's may be as wide as its widest.
    const double of_a_ball =
        glm::clamp((features * octave.scale - 1) / steepest_slope / 2, 0.0, 1.0);
    const double faded = brief.subject.flat() ? fade(features * octave.scale) : of_a_ball;
    error = std::hypot(error, octave.weight * contrast * faded);
  }
  return error;
}

/// A pixel at the object's middle, unless the object is deep. The finest pixel would not do: it
/// changes as the object turns, and the volume's size would change with it.
double steady_pixel(const Subject& subject) {
  const Surface& surface = *subject.surface;
  const double depth = (surface.to_clip * glm::dvec4(surface.bounds.center(), 1)).w;
  return glm::clamp(depth / surface.view.pixels_per_unit() * surface.material_scale, subject.pixel,
                    2 * subject.pixel);
}

double texel_budget(const Brief& brief, const BlockBasis& basis) {
  const double across = glm::length(brief.bounds.size()) / steady_pixel(brief.subject);
  const double picture =
      static_cast<double>(brief.subject.surface->view.viewport.area()) * brief.options.tiles;
  return std::min(
      {most_texels_a_pixel * glm::min(across * across, 2 * picture),
       brief.features.software ? most_texels_in_software / basis.cost : most_texels_on_a_card,
       static_cast<double>(brief.features.cache_bytes) / 2});
}

/// The material's own, where the basis allows it: the object's box is smallest along those.
glm::dmat3 axes_for(const Noise& noise) {
  const bool round = to_glm(noise.frequency) == glm::dvec3(noise.frequency[0]);
  return round && row_of(bases, noise.basis).lattice == nullptr
             ? glm::transpose(glm::dmat3(rotation(noise.rotation)))
             : glm::dmat3(1);
}

/// The smallest that is fine enough: its coarsest axis is doubled until it is.
std::optional<Volume> volume_for(const Brief& brief, const BlockBasis& basis,
                                 const std::vector<Octave>& octaves, double texels,
                                 int largest_side) {
  const Noise& noise = brief.material.noise;
  Volume volume{{noise, octaves, 0, glm::dvec3(1), basis.function, axes_for(noise)}};
  const glm::dvec3 cells = brief.bounds.mapped(volume.grid.to_points()).size();
  const double pixel = largest(to_glm(noise.frequency)) * steady_pixel(brief.subject);
  const auto sharp = [&] {
    return basis.creased == 0 || largest(volume.grid.step) <= widest_creased_texel * pixel;
  };
  for (;;) {
    volume.grid.step = step_for(cells, volume.size);
    const int axis = largest_axis(volume.grid.step);
    const bool can_grow = 2 * static_cast<double>(texel_count(volume.size)) <= texels &&
                          2 * volume.size[axis] <= largest_side;
    if (!can_grow || (sharp() && filter_error(basis, volume.grid) <= wanted_error)) break;
    volume.size[axis] *= 2;
  }
  const double of_filter = filter_error(basis, volume.grid);
  volume.needs_fading = std::hypot(of_filter, fade_error(brief, octaves)) > most_error;
  // An object that small shows many creases, whose rounding a steep colour map would magnify.
  const bool can_fade = octaves.size() == 1 && noise.sum == Sum::fbm &&
                        (basis.creased == 0 || of_filter <= wanted_error);
  return sharp() && of_filter <= most_error && (can_fade || !volume.needs_fading)
             ? std::optional(volume)
             : std::nullopt;
}

}  // namespace

std::optional<Volume> fullest_volume(const Brief& brief, std::vector<Octave> octaves, int count,
                                     int largest_side) {
  const Noise& noise = brief.material.noise;
  const std::optional<BlockBasis> basis = block_basis_of(noise);
  if (!basis) return std::nullopt;
  // One that has begun to fade is left out, since its weight changes from frame to frame.
  std::size_t whole = 0;
  while (whole < octaves.size() && octaves[whole].number == static_cast<int>(whole) + 1 &&
         faded_all_over(noise, octaves[whole].scale * brief.subject.pixel) == 0)
    ++whole;
  for (octaves.resize(whole); !octaves.empty(); octaves.pop_back()) {
    if (auto volume =
            volume_for(brief, *basis, octaves, texel_budget(brief, *basis) / count, largest_side))
      return volume;
  }
  return std::nullopt;
}

}  // namespace ffnoise
