// Solid noise from a scrolling volume: one 3D texture round the object, in which the CPU has summed
//
//   t = sum of w_i s(M_i x),   or of w_i |2 s(M_i x) - 1| for turbulence.
//
// When the noise or the object moves, only the slab of texels that comes into reach is baked.
//
// Paper: none. The papers draw each octave, slab or source anew, and the triangles with it.
// GL: a 3D texture with no mipmaps, and glTexSubImage3D.
// Precision: the linear filter's error is estimated, and the texels are made small enough for it.
#include "multipass/techniques/scrolling.hpp"

#include <cmath>

#include "noise/octave_grid.hpp"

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
/// Texels on each side of the object, for the filter and for samples just beyond its edges.
constexpr int margin = 2;

/// With texels h cells apart, the filter is off by about  smooth h^2 + creased h^1.5  levels rms.
struct BlockBasis {
  Basis value;
  BlockFunction function;
  double smooth;
  double creased;
};

constexpr std::array<BlockBasis, 4> block_bases{{
    {Basis::perlin, perlin_block, 110, 0},
    {Basis::mnoise, mnoise_block, 110, 0},
    {Basis::simplex, simplex_block, 260, 0},
    {Basis::worley, worley_block, 0, 70},
}};

std::optional<BlockBasis> block_basis_of(const Noise& noise) {
  const auto* row = std::find_if(block_bases.begin(), block_bases.end(),
                                 [&](const BlockBasis& one) { return one.value == noise.basis; });
  if (row == block_bases.end()) return std::nullopt;
  BlockBasis basis = *row;
  // F2 - F1 has the creases of both. The absolute value doubles all slopes, and folds them.
  if (noise.feature != CellFeature::f1) basis.creased *= 2.2;
  if (noise.sum == Sum::turbulence) {
    basis.creased = 2 * basis.creased + 60;
    basis.smooth *= 2;
  }
  return basis;
}

struct Volume {
  OctaveGrid grid;
  glm::ivec3 size{16};
};

/// A sixteenth of the texture is left over, so that a small move to and fro bakes nothing. Steps go
/// by eighths of an octave, so that a mesh can bend a little and keep its texels.
glm::dvec3 step_for(const glm::dvec3& cells, const glm::ivec3& size) {
  const glm::dvec3 texels = glm::dvec3(size) * (15.0 / 16) - (2.0 * margin + 2);
  return glm::exp2(glm::ceil(8.0 * glm::log2(glm::max(cells, 1.0 / 64) / texels)) / 8.0);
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
double fade_error(const Draft& draft, const std::vector<Octave>& octaves) {
  const Noise& noise = draft.material.noise;
  const double features =
      largest(to_glm(noise.frequency)) * detail_of(noise) * draft.subject.widest_pixel;
  const double contrast = 40;  // Of an octave, in levels rms.
  double error = 0;
  for (const Octave& octave : octaves) {
    // The widest pixel is at a slope of 8. Of a ball's pixels 1 / s^2 are steeper than s, and on
    // average they are half faded.
    const double faded = glm::clamp((features * octave.scale - 1) / 8 / 2, 0.0, 1.0);
    error = std::hypot(error, octave.weight * contrast * faded);
  }
  return error;
}

/// A pixel at the object's middle, unless the object is deep. The finest pixel would not do: it
/// changes as the object turns, and the volume's size would change with it.
double steady_pixel(const Subject& subject) {
  const Surface& surface = *subject.surface;
  const double depth = (surface.to_clip * glm::dvec4(surface.bounds.center(), 1)).w;
  return glm::clamp(depth / surface.view.pixels_per_unit() * surface.carved_scale, subject.pixel,
                    2 * subject.pixel);
}

double texel_budget(const Draft& draft) {
  const double across = glm::length(draft.bounds.size()) / steady_pixel(draft.subject);
  const double picture =
      static_cast<double>(draft.subject.surface->view.viewport.area()) * draft.options.tiles;
  return glm::min(most_texels_a_pixel * glm::min(across * across, 2 * picture),
                  draft.can.software ? most_texels_in_software : most_texels_on_a_card);
}

/// The material's own, where the basis allows it: the object's box is smallest along those.
glm::dmat3 axes_for(const Noise& noise) {
  const bool round = to_glm(noise.frequency) == glm::dvec3(noise.frequency[0]);
  return round && row_of(bases, noise.basis).lattice == nullptr
             ? glm::transpose(glm::dmat3(rotation(noise.rotation)))
             : glm::dmat3(1);
}

/// The smallest that is fine enough: its coarsest axis is doubled until it is.
std::optional<Volume> volume_for(const Draft& draft, const BlockBasis& basis,
                                 const std::vector<Octave>& octaves, double texels) {
  const Noise& noise = draft.material.noise;
  Volume volume{{noise, octaves, 0, glm::dvec3(1), basis.function, axes_for(noise)}};
  const glm::dvec3 cells = draft.bounds.mapped(volume.grid.to_points()).size();
  const double pixel = largest(to_glm(noise.frequency)) * steady_pixel(draft.subject);
  const auto sharp = [&] {
    return basis.creased == 0 || largest(volume.grid.step) <= widest_creased_texel * pixel;
  };
  for (;;) {
    volume.grid.step = step_for(cells, volume.size);
    const int axis = largest_axis(volume.grid.step);
    const bool can_grow = 2 * static_cast<double>(texel_count(volume.size)) <= texels &&
                          2 * volume.size[axis] <= draft.can.max_3d_texture_size;
    if (!can_grow || (sharp() && filter_error(basis, volume.grid) <= wanted_error)) break;
    volume.size[axis] *= 2;
  }
  const double error = std::hypot(filter_error(basis, volume.grid), fade_error(draft, octaves));
  return sharp() && error <= most_error ? std::optional(volume) : std::nullopt;
}

/// With as many octaves as it can hold. One that has begun to fade is never among them, since its
/// weight changes from frame to frame.
std::optional<Volume> fullest_volume(const Draft& draft, std::vector<Octave> octaves,
                                     int channels) {
  const Noise& noise = draft.material.noise;
  const std::optional<BlockBasis> basis = block_basis_of(noise);
  if (!basis) return std::nullopt;
  std::size_t whole = 0;
  while (whole < octaves.size() && octaves[whole].number == static_cast<int>(whole) + 1 &&
         faded_all_over(noise, octaves[whole].scale * draft.subject.pixel) == 0)
    ++whole;
  for (octaves.resize(whole); !octaves.empty(); octaves.pop_back()) {
    if (auto volume = volume_for(draft, *basis, octaves, texel_budget(draft) / channels))
      return volume;
  }
  return std::nullopt;
}

Texturing scrolling_texturing(const Draft& draft, const Volume& volume) {
  const OctaveGrid& grid = volume.grid;
  const glm::dmat4 to_texels = grid.to_points();
  const Box box = draft.bounds.mapped(to_texels);
  gl::TextureRecipe texture{
      "scrolling noise", {gl::TEXTURE_3D, volume.size, gl::LUMINANCE8}, grid.parameters(), {}};
  texture.scrolling = {
      {cell_of(box.low) - Cell(margin), cell_of(box.high) + Cell(margin + 1)},
      [grid](const gl::TexelBox& part) { return grid.levels(part.low, part.size()); }};
  const glm::dmat4 to_texture =
      scaling(1.0 / glm::dvec3(volume.size)) * translation(glm::dvec3(0.5)) * to_texels;
  return {texture, nearest_period(to_texture, draft.bounds)};
}

bool may_scroll(const Draft& draft, const Mix& mix) {
  const Noise& noise = draft.material.noise;
  const Subject& subject = draft.subject;
  // Textures of one period already hold this in a pass or two, and never need renewing.
  const bool repeats = noise.basis == Basis::perlin && noise.sum == Sum::fbm && noise.period != 0;
  return draft.may_hurry() && works(draft.can.texture_3d) && works(draft.can.wide_texture_3d) &&
         subject.surface != nullptr && !subject.flat() && !subject.alone && subject.pixel > 0 &&
         noise.dimensions == 3 && !repeats && mix.lift() == glm::dvec3(0) &&
         glm::all(glm::greaterThan(to_glm(noise.frequency), glm::dvec3(1e-3)));
}

}  // namespace

bool add_scrolling_noise(Draft& draft, const Mix& mix, void (*add_others)(Draft&, const Mix&)) {
  if (!may_scroll(draft, mix)) return false;
  std::vector<int> channels;
  for (int channel = 0; channel < 3; ++channel)
    if (mix.weights[channel] != glm::dvec3(0)) channels.push_back(channel);
  Octaves others = draft.octaves.heavier_than(1.0 / 255 / largest(mix.reach()));
  std::optional<Volume> volume =
      fullest_volume(draft, others.visible, static_cast<int>(channels.size()));
  if (!volume) return false;

  const auto held = static_cast<int>(volume->grid.octaves.size());
  const std::string name = held == 1 ? "octave 1" : "octaves 1 to " + std::to_string(held);
  draft.note("the CPU bakes " + name +
             " into a 3D texture round the object, and renews it by slabs as the noise moves");
  others.visible.erase(others.visible.begin(), others.visible.begin() + held);
  if (others.visible.empty()) {
    draft.fill(mix.of(glm::dvec3(others.rest)));
  } else {
    std::swap(draft.octaves, others);
    add_others(draft, mix);
    std::swap(draft.octaves, others);
  }
  for (const int channel : channels) {
    volume->grid.channel = channel;
    draft.add("add " + name,
              SurfaceDraw{mix.weights[channel] * volume->grid.weight(),
                          {scrolling_texturing(draft, *volume)}},
              blend::add);
  }
  return true;
}

}  // namespace ffnoise
