// Lattice noise from a texture that holds all its dimensions:
//
//   t = sum of w_i s(M_i x),   with each s folded as noise/sums.hpp says.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", sections 3.1 and 3.2.
// GL: a 3D texture, or a 2D one for flat noise; the texture matrix is M_i and the colour w_i. For
// value noise the linear filter is s itself. Gradient noise is baked at eight texels a cell.
// Precision: each pass rounds to 8 bits, so n octaves are off by about 0.3 sqrt(n) levels rms.
#include "multipass/techniques/noise/volume.hpp"

#include "multipass/techniques/noise/lattice_texture.hpp"
#include "multipass/techniques/noise/octave_sum.hpp"

namespace ffnoise {
namespace {

/// An octave is drawn in a colour of whole levels. Under one, its mean is added instead.
constexpr double one_level = 1.0 / 255;
/// One row of a mix. A linear mix of noises is the noise of the mixed nodes.
Lattice mixed_lattice(Realization which, const Mix& mix, int row) {
  std::vector<std::pair<double, Lattice>> parts;
  for (which.channel = 0; which.channel < 3; ++which.channel) {
    const double weight = mix.weights[which.channel][row];
    if (weight != 0) parts.emplace_back(weight, lattice_of(which));
  }
  which.channel = 0;
  Lattice lattice = lattice_of(which);
  lattice.node = [parts, bias = mix.bias()[row]](const Cell& cell) {
    LatticeNode sum(0, 0, 0, bias);
    for (const auto& [weight, part] : parts) sum += weight * part.node(cell);
    return sum;
  };
  return lattice;
}

void add_channel(gl::TextureRecipe& texture, const gl::TextureRecipe& grey, int channel) {
  texture.origin->channels.push_back(grey.origin->channels[0]);
  texture.bake = [channel, others = texture.bake, own = grey.bake](const glm::ivec3& size) {
    Texels texels = others(size);
    const Texels levels = own(size);
    for (std::size_t i = 0; i < texels.size(); ++i) texels[i][channel] = levels[i].r;
    return texels;
  };
}

/// The texture of mix.of(s) for an octave. Mipmaps with a texel or less for each feature hold the
/// resting value, which fades the octave pixel by pixel.
Texturing volume_texturing(const Brief& brief, const Octave& octave, const Mix& mix,
                           gl::Enum format) {
  const Noise& noise = brief.material.noise;
  const Realization which = octave.realization(noise, 0);
  LatticeCover cover(brief, lattice_of(which), octave.to_lattice, noise.dimensions > 2 ? 3 : 2);
  const glm::dvec3 resting = mix.of(glm::dvec3(brief.octaves.resting));
  std::vector<double> parameters = parameters_of(brief.material, which);
  for (int k = 0; k < 9; ++k) parameters.push_back(mix.weights[k / 3][k % 3]);
  parameters.push_back(brief.octaves.resting);

  const auto row_texture = [&](int row) {
    return lattice_texture(cover.exact ? "random lattice" : "gradient noise",
                           mixed_lattice(which, mix, row), cover, parameters);
  };
  gl::TextureRecipe texture = row_texture(0);
  if (format == gl::RGB8) {
    for (const int row : {1, 2}) add_channel(texture, row_texture(row), row);
  }
  texture.layout.format = format;
  // An atlas's texels are all alike, so most octaves fade at none of them.
  const double cells = brief.cells_in_the_widest_pixel() * octave.scale;
  texture.layout.mipmaps = !brief.subject.unwrapped || cells * detail_of(noise) > 1;
  texture.bake = [=, bake = texture.bake](const glm::ivec3& size) {
    const bool faded = size != cover.texels && 2 * std::int64_t{size.x} < 3 * cover.cells.x;
    return faded ? Texels(cover.grid(size).count(), to_levels({resting, resting.x})) : bake(size);
  };
  return {texture, nearest_period(cover.to_texture() * octave.to_lattice, brief.bounds)};
}

void add_fbm(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves) {
  // The texture uses all of its levels, and the colour scales it down.
  const glm::dvec3 reach = mix.reach();
  Mix stretched = mix;
  for (int k = 0; k < 3; ++k) stretched.weights[k] /= glm::max(reach, 1e-300);
  const gl::Enum format = mix.grey() ? gl::LUMINANCE8 : gl::RGB8;

  // Drivers may round each colour to a level. Each weight makes up for the rounding before it.
  glm::dvec3 owed(0);
  const auto whole_levels = [&](const glm::dvec3& color, double mean) {
    const glm::dvec3 wanted = color + owed / mean;
    const glm::dvec3 given = glm::max(glm::round(wanted * 255.0), 0.0) / 255.0;
    owed = (wanted - given) * mean;
    return given;
  };
  // Each texture brings its share of the bias.
  glm::dvec3 start = mix.of(glm::dvec3(octaves.rest));
  for (const Octave& octave : octaves.visible) start -= mix.bias() * octave.weight;
  draft.fill(whole_levels(start, 1));
  for (const Octave& octave : octaves.visible) {
    const glm::dvec3 color = whole_levels(reach * octave.weight, octaves.mean);
    draft.add("add " + octave.name(),
              SurfaceDraw{color, {volume_texturing(brief, octave, stretched, format)}}, blend::add);
  }
}

/// Adds weights * sum of w_i (1 - |2 s - 1|) for each channel. That is 2 w_i min(s, 1 - s): with s
/// as the texture's alpha, the alpha test tells which is less and the blend factor supplies it.
void add_ridges(const Brief& brief, const Draft& draft, const Octaves& octaves,
                const glm::dmat3& weights) {
  for (int channel = 0; channel < 3; ++channel) {
    if (largest(weights[channel]) == 0) continue;
    for (const Octave& octave : octaves.visible) {
      const glm::dvec3 color = 2 * octave.weight * weights[channel];
      const int parts = largest(color) > 1 ? 2 : 1;  // A colour stops at 1.
      const Texturing texturing =
          volume_texturing(brief, octave, Mix::channel(channel), gl::ALPHA8);
      for (int part = 0; part < parts; ++part) {
        draft.add("add " + octave.name() + " where it is below 1/2",
                  SurfaceDraw{color / double(parts), {texturing}, Share::alpha_below_half},
                  {gl::SRC_ALPHA, gl::ONE});
        draft.add("add 1 - " + octave.name() + " elsewhere",
                  SurfaceDraw{color / double(parts), {texturing}, Share::remainder},
                  {gl::ONE_MINUS_SRC_ALPHA, gl::ONE});
      }
    }
  }
}

/// Turbulence is its greatest value less the ridges. Core GL cannot subtract, but it can invert.
void add_turbulence(const Brief& brief, const Draft& draft, const Mix& mix,
                    const Octaves& octaves) {
  double greatest = octaves.rest;
  for (const Octave& octave : octaves.visible) greatest += octave.weight;
  glm::dmat3 positive(0);
  for (int k = 0; k < 3; ++k) positive[k] = glm::max(mix.weights[k], 0.0);

  draft.fill(1.0 - mix.of(glm::dvec3(greatest)));
  add_ridges(brief, draft, octaves, positive);
  draft.invert("invert, so that the ridges become creases");
  add_ridges(brief, draft, octaves, positive - mix.weights);
}

/// A sum of octaves in turn fades each by a gauge, and so wants no mipmaps.
void add_lone_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                     const Realization& which) {
  Texturing stage = volume_texturing(brief, octave, Mix::channel(which.channel), gl::LUMINANCE8);
  stage.texture.layout.mipmaps = false;
  draft.start("draw " + octave.name(), SurfaceDraw{glm::dvec3(1), {stage}});
}

}  // namespace

void add_by_volumes(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& all) {
  if (brief.material.noise.dimensions > 2 && !works(brief.features.texture_3d))
    throw Error("3D textures are " + name_of(gl::supports, brief.features.texture_3d));
  const Octaves octaves = all.heavier_than(one_level / largest(mix.reach()));
  switch (brief.material.noise.sum) {
    case Sum::fbm: return add_fbm(brief, draft, mix, octaves);
    case Sum::turbulence: return add_turbulence(brief, draft, mix, octaves);
    case Sum::ridged: return add_by_octaves(brief, draft, mix, all, add_lone_octave);
  }
}

}  // namespace ffnoise
