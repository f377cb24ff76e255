// Solid noise from a scrolling volume: one 3D texture round the object, in which the CPU has summed
//
//   t = sum of w_i s(M_i x),   with each s folded as noise/sums.hpp says.
//
// When the noise or the object moves, only the slab of texels that comes into reach is baked.
//
// Paper: none. The papers draw each octave, slab or source anew, and the triangles with it.
// GL: a 3D texture with no mipmaps, and glTexSubImage3D; or failing that a stack of 2D textures.
// Precision: that of the linear filter; see bases.hpp. The chooser settles the number of texels.
#include "multipass/techniques/noise/scrolling.hpp"

#include <algorithm>
#include <cmath>

#include "materials/keys.hpp"
#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/color/color_error.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/noise/bases.hpp"
#include "multipass/techniques/noise/slices.hpp"
#include "noise/bases/worley.hpp"
#include "noise/octave_grid.hpp"

namespace ffnoise {
namespace {

/// Texels on each side of the object, for the filter and for samples just beyond its edges.
constexpr int volume_margin = 2;
/// 16 MiB of memory, or 8 MiB of a card's.
constexpr double most_texels_in_software = 1U << 24U;
constexpr double most_texels_on_a_card = 1U << 23U;
/// In levels rms. Finer texels would show nothing more in 8 bits.
constexpr double negligible_error = 0.25;
constexpr std::size_t most_sizes_offered = 8;

struct Volume {
  OctaveGrid grid;
  glm::ivec3 size{16};

  /// From texel to texel, in the cells of the noise's first octave.
  [[nodiscard]] double step() const {
    return glm::length(grid.step) / std::sqrt(3.0) / grid.octaves[0].scale;
  }
};

bool stacked(const Brief& brief) { return !works(brief.features.texture_3d); }

std::vector<double> parameters_of(const Material& material, const OctaveGrid& grid) {
  std::vector<double> values = values_up_to(Affects::sum, material);
  values.insert(values.end(),
                {double(grid.octaves.front().number), double(grid.octaves.back().number),
                 double(grid.channel), grid.step.x, grid.step.y, grid.step.z});
  for (int k = 0; k < 9; ++k) values.push_back(grid.axes[k / 3][k % 3]);
  return values;
}

gl::Effort effort_of(const Brief& brief, const Volume& volume, const gl::TexelBox& needed) {
  const BasisTechnique basis = technique_for(brief.material.noise);
  gl::Effort effort{0, 0};
  for (const Octave& octave : volume.grid.octaves)
    effort.nanoseconds_a_texel +=
        basis.a_texel + basis.a_cell * std::pow(volume.step() * octave.scale, 3);
  const glm::dvec3 moved =
      glm::abs(glm::dmat3(volume.grid.to_points()) * brief.drift()) / glm::dvec3(needed.size());
  effort.renewed = std::min(moved.x + moved.y + moved.z, 1.0);
  return effort;
}

Texturing scrolling_texturing(const Brief& brief, const Volume& volume) {
  const OctaveGrid& grid = volume.grid;
  const glm::dmat4 to_texels = grid.to_points();
  const Box seen = brief.seen();
  const Box box = seen.mapped(to_texels);
  const gl::TextureLayout layout{stacked(brief) ? gl::TEXTURE_2D : gl::TEXTURE_3D, volume.size,
                                 stacked(brief) ? gl::LUMINANCE8 : gl::INTENSITY8};
  gl::TextureRecipe texture{"scrolling noise", layout, parameters_of(brief.material, grid), {}};
  texture.scrolling = {
      {cell_of(box.low) - Cell(volume_margin), cell_of(box.high) + Cell(volume_margin + 1)},
      [=](const gl::TexelBox& part) { return grid.levels(part.low, part.size()); }};
  texture.effort = effort_of(brief, volume, texture.scrolling->needed);
  const glm::dmat4 to_texture =
      scaling(1.0 / glm::dvec3(volume.size)) * translation(glm::dvec3(0.5)) * to_texels;
  return {texture, nearest_period(to_texture, seen)};
}

void add_channel(const Brief& brief, const Draft& draft, const Volume& volume,
                 const glm::dvec3& color) {
  if (largest(color) <= 0) return;
  const std::string purpose = "add " + name_of(volume.grid.octaves);
  const Texturing all = scrolling_texturing(brief, volume);
  if (!stacked(brief)) return draft.add(purpose, SurfaceDraw{color, {all}}, blend::add);
  draft.note("the volume is a stack of 2D textures, since 3D textures are " +
             name_of(gl::supports, brief.features.texture_3d));
  const auto plane = [all, depth = volume.size.z](std::int64_t k) {
    Texturing one = all;
    one.texture.slice = static_cast<std::size_t>(wrap(k, depth));
    return one;
  };
  add_linear_slices(brief, draft, purpose, glm::transpose(volume.grid.to_points())[2], plane,
                    color);
}

void add_channels(const Brief& brief, const Draft& draft, const Mix& mix, Volume volume) {
  draft.note("the CPU bakes " + name_of(volume.grid.octaves) +
             " into a volume round the object, and renews it by slabs as the noise moves");
  for (const int channel : mix.channels()) {
    volume.grid.channel = channel;
    const glm::dvec3 color = mix.weights[channel] * volume.grid.weight();
    add_channel(brief, draft, volume, glm::max(color, 0.0));
    if (largest(-color) <= 0) continue;
    draft.subtracting([&] { add_channel(brief, draft, volume, glm::max(-color, 0.0)); });
  }
}

/// A sixteenth of the texture is left over, so that a small move to and fro bakes nothing. Steps go
/// by eighths of an octave, so that a mesh can bend a little and keep its texels.
glm::dvec3 step_for(const glm::dvec3& cells, const glm::ivec3& size) {
  const glm::dvec3 texels = glm::dvec3(size) * (15.0 / 16) - (2.0 * volume_margin + 2);
  const glm::dvec3 step = glm::max(cells, 1.0 / 64) / texels;
  // Across a flat object, finer texels would only make the noise scroll faster.
  return glm::exp2(glm::ceil(8.0 * glm::log2(glm::max(step, largest(step) / 4))) / 8.0);
}

/// The material's own, where the basis allows it: the object's box is smallest along those.
glm::dmat3 axes_for(const Noise& noise, const BasisTechnique& basis, const Octave& octave) {
  if (basis.aligned || to_glm(noise.frequency) != glm::dvec3(noise.frequency[0]))
    return glm::dmat3(1);
  return glm::dmat3(octave.to_lattice) / (noise.frequency[0] * octave.scale);
}

/// The finest first. Each has one axis half as long as the one before.
std::vector<Volume> volumes_of(const Brief& brief, const BasisTechnique& basis,
                               const std::vector<Octave>& octaves, std::size_t channels) {
  const Noise& noise = brief.material.noise;
  const gl::Features& features = brief.features;
  const double budget =
      std::min(features.software ? most_texels_in_software : most_texels_on_a_card,
               static_cast<double>(features.cache_bytes) /
                   (4 * brief.material_count * static_cast<double>(channels)));
  const int largest_side =
      stacked(brief) ? features.max_texture_size : features.max_3d_texture_size;
  Volume volume{{noise, octaves, 0, glm::dvec3(1), axes_for(noise, basis, octaves[0])}};
  const glm::dvec3 cells =
      Box{glm::dvec3(0), brief.room_for_the_seen()}.mapped(volume.grid.to_points()).size();
  std::vector<Volume> volumes;
  for (;;) {
    volume.grid.step = step_for(cells, volume.size);
    // Under a texel to a cell, an octave's mean is nearer to it, and its cells take long to visit.
    if (largest(volume.grid.step) * octaves.back().scale <= octaves[0].scale)
      volumes.push_back(volume);
    int& coarsest = volume.size[largest_axis(volume.grid.step)];
    coarsest *= 2;
    if (coarsest > largest_side || static_cast<double>(texel_count(volume.size)) > budget ||
        (!volumes.empty() && basis.filter_error(octaves, volume.step()) < negligible_error))
      break;
  }
  if (volumes.empty()) throw Error("too many cells");
  std::reverse(volumes.begin(), volumes.end());
  volumes.resize(std::min(volumes.size(), most_sizes_offered));
  return volumes;
}

/// In levels rms: of not fading an octave where the surface recedes.
double fade_error(const Brief& brief, const Octave& octave) {
  const Noise& noise = brief.material.noise;
  const double features = brief.cells_in_the_widest_pixel() * octave.scale * detail_of(noise);
  // Of a ball's pixels 1 / s^2 are steeper than s, and on average they are half faded. All of a
  // plane's may be as wide as its widest.
  const double of_a_ball = glm::clamp((features - 1) / steepest_slope / 2, 0.0, 1.0);
  return octave.weight * technique_for(noise).contrast *
         (brief.subject.flat() ? fade(features) : of_a_ball);
}

/// A volume has no mipmaps. All of the sum so far may give way as its first octave would, since the
/// finer ones would have done so sooner.
void add_fading(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves) {
  const std::vector<Octave>& all = octaves.visible;
  const double of_first = fade_error(brief, all[0]);
  double of_others = 0;
  for (std::size_t i = 1; i < all.size(); ++i)
    of_others = std::hypot(of_others, fade_error(brief, all[i]));
  const auto error_with = [&](double share_of_the_first) {
    return [&brief, levels = std::hypot(share_of_the_first * of_first, of_others)] {
      return color_error(brief, levels);
    };
  };
  std::vector<Way> ways{{"none", [](const Draft& /*draft*/) {}, Style::fastest, error_with(1)}};
  const auto by_a_gauge = [&](const Draft& own) {
    add_octave_fade(brief, own, all[0], mix.of(glm::dvec3(octaves.first(0).rest)));
  };
  // An octave should fade before it is folded.
  if (of_first > negligible_error)
    ways.push_back({"by a gauge", by_a_gauge, Style::fastest,
                    error_with(brief.material.noise.sum == Sum::fbm ? 0 : 0.4)});
  add_best(brief, draft, "fading of " + name_of(all), ways);
}

}  // namespace

bool has_volumes(const Brief& brief) {
  const Noise& noise = brief.material.noise;
  // Its own small textures are exact, and a filter would blur its creases. That is worth while only
  // to spare a card the triangles of its slices.
  if (noise.basis == Basis::value && (brief.features.software || !stacked(brief))) return false;
  // Cell noise jumps, which no filter follows.
  return noise.dimensions == 3 && !is_cell_noise(noise) &&
         (!stacked(brief) || can_weight_slices(brief)) &&
         glm::all(glm::greaterThan(to_glm(noise.frequency) * largest(brief.bounds.size()),
                                   glm::dvec3(1e-3)));
}

void add_volume(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves) {
  const BasisTechnique basis = technique_for(brief.material.noise);
  const std::vector<Volume> volumes =
      volumes_of(brief, basis, octaves.visible, mix.channels().size());
  std::vector<Way> ways;
  for (const Volume& volume : volumes) {
    const glm::ivec3& size = volume.size;
    ways.push_back(
        {std::to_string(size.x) + " x " + std::to_string(size.y) + " x " + std::to_string(size.z),
         [&](const Draft& own) { add_channels(brief, own, mix, volume); }, Style::fastest,
         [&] {
           return color_error(brief, basis.filter_error(octaves.visible, volume.step()),
                              Errs::at_creases);
         }});
  }
  add_best(brief, draft, "texels for " + job_of(octaves.visible, mix), ways);
  add_fading(brief, draft, mix, octaves);
}

const SurfaceDraw* lone_volume_of(const Plan& noise) {
  // Every sum starts with a fill. Finer octaves, or a fade, would be further passes.
  const auto* draw = noise.passes.size() == 2 ? noise.passes[1].as<SurfaceDraw>() : nullptr;
  return draw != nullptr && draw->stages.at(0).texture.scrolling ? draw : nullptr;
}

}  // namespace ffnoise
