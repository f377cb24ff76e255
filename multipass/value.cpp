// Value noise:  t = sum of w_i s(M_i x),  or of w_i |2 s(M_i x) - 1| for turbulence.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", sections 3.1 and 3.2.
// GL: a 16^3 texture, whose linear filter is s; the texture matrix is M_i and the colour w_i.
// Precision: each pass rounds to 8 bits, so n octaves are off by about 0.3 sqrt(n) levels rms.
#include "noise/value.hpp"

#include "multipass/techniques.hpp"

namespace ffnoise {
namespace {

/// An octave that spans less than this would round to nothing, so its mean is added instead.
constexpr double one_level = 1.0 / 255;

/// The lattice with its channels mixed: a linear mix of noises is the noise of the mixed nodes.
gl::TextureRecipe lattice_texture(const Draft& draft, const Mix& mix, gl::Enum format) {
  const Noise& noise = draft.material.noise;
  const bool flat = noise.dimensions == 2;
  if (!flat && draft.can.texture_3d != gl::Support::works) {
    throw Error("solid value noise needs 3D textures, which are " +
                name_of(gl::supports, draft.can.texture_3d) + "; noise.dimensions = 2 works");
  }
  const auto texel = [mix](const glm::dvec3& node) {
    const glm::dvec3 mixed = mix.of(node);
    return glm::dvec4(mixed, mixed.x);
  };
  const gl::TextureLayout layout{flat ? gl::TEXTURE_2D : gl::TEXTURE_3D,
                                 {value_period, value_period, flat ? 1 : value_period},
                                 format,
                                 gl::LINEAR,
                                 gl::REPEAT,
                                 to_levels(texel(glm::dvec3(resting_value(noise))))};
  const glm::dmat3& w = mix.weights;
  return {
      "random lattice",
      layout,
      {double(noise.seed), w[0].x, w[0].y, w[0].z, w[1].x, w[1].y, w[1].z, w[2].x, w[2].y, w[2].z},
      [texel, seed = noise.seed](const glm::ivec3& node) { return texel(value_node(seed, node)); }};
}

Texturing on_octave(const Draft& draft, const gl::TextureRecipe& lattice, const Octave& octave) {
  // Lattice nodes are texel centres.
  const glm::dmat4 to_texture =
      scaling(glm::dvec3(1.0 / value_period)) * translation(glm::dvec3(0.5)) * octave.to_lattice;
  return {lattice, nearest_period(to_texture, draft.subject.bounds)};
}

std::string octave_name(const Octave& octave) { return "octave " + std::to_string(octave.number); }

void add_fbm(Draft& draft, const Mix& mix) {
  // The texture uses all of its levels, and the colour scales it down.
  const glm::dvec3 reach = mix.reach();
  Mix stretched = mix;
  for (int k = 0; k < 3; ++k) stretched.weights[k] /= glm::max(reach, 1e-300);
  const bool grey = mix.weights == mix.spread(0).weights;
  const gl::TextureRecipe lattice =
      lattice_texture(draft, stretched, grey ? gl::LUMINANCE8 : gl::RGB8);

  const Octaves octaves = draft.octaves.heavier_than(one_level / largest(reach));
  // Drivers may round each colour to a level. Each weight makes up for the rounding before it.
  glm::dvec3 owed(0);
  const auto whole_levels = [&](double weight, double mean) {
    const glm::dvec3 wanted = reach * weight + owed / mean;
    const glm::dvec3 given = glm::max(glm::round(wanted * 255.0), 0.0) / 255.0;
    owed = (wanted - given) * mean;
    return given;
  };
  draft.fill(whole_levels(octaves.rest, 1));
  for (const Octave& octave : octaves.visible) {
    const glm::dvec3 color = whole_levels(octave.weight, octaves.mean);
    draft.add("add " + octave_name(octave), SurfaceDraw{color, on_octave(draft, lattice, octave)},
              blend::add);
  }
}

/// Adds weights * sum of w_i (1 - |2 s - 1|) for each channel. That is 2 w_i min(s, 1 - s): with s
/// as the texture's alpha, the alpha test tells which is less and the blend factor supplies it.
void add_ridges(Draft& draft, const Octaves& octaves, const glm::dmat3& weights) {
  for (int channel = 0; channel < 3; ++channel) {
    if (largest(weights[channel]) == 0) continue;
    const gl::TextureRecipe lattice =
        lattice_texture(draft, Mix{glm::dmat3(1)}.spread(channel), gl::ALPHA8);
    for (const Octave& octave : octaves.visible) {
      const glm::dvec3 color = 2 * octave.weight * weights[channel];
      const int parts = largest(color) > 1 ? 2 : 1;  // A colour stops at 1.
      const Texturing texturing = on_octave(draft, lattice, octave);
      for (int part = 0; part < parts; ++part) {
        draft.add("add " + octave_name(octave) + " where it is below 1/2",
                  SurfaceDraw{color / double(parts), texturing, Share::alpha_below_half},
                  {gl::SRC_ALPHA, gl::ONE});
        draft.add("add 1 - " + octave_name(octave) + " elsewhere",
                  SurfaceDraw{color / double(parts), texturing, Share::remainder},
                  {gl::ONE_MINUS_SRC_ALPHA, gl::ONE});
      }
    }
  }
}

/// Turbulence is its greatest value less the ridges. Core GL cannot subtract, but it can invert.
void add_turbulence(Draft& draft, const Mix& mix) {
  const Octaves octaves = draft.octaves.heavier_than(one_level / largest(mix.reach()));
  double greatest = octaves.rest;
  for (const Octave& octave : octaves.visible) greatest += octave.weight;
  glm::dmat3 positive(0);
  for (int k = 0; k < 3; ++k) positive[k] = glm::max(mix.weights[k], 0.0);

  draft.fill(1.0 - mix.of(glm::dvec3(greatest)));
  add_ridges(draft, octaves, positive);
  draft.add("invert, so that the ridges become creases", SurfaceDraw{}, blend::invert);
  add_ridges(draft, octaves, positive - mix.weights);
}

}  // namespace

void add_value_noise(Draft& draft, const Mix& mix) {
  if (draft.material.noise.sum == Sum::fbm) {
    add_fbm(draft, mix);
  } else {
    add_turbulence(draft, mix);
  }
}

}  // namespace ffnoise
