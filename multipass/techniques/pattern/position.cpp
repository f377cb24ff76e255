// The perturbed position:  v = (1 - A) ramp(T1 (x - x0)) + R2 S2 t.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.3. Their R2
// rotates the ramps too, which is harmless only until a ramp repeats; here it rotates the noise
// alone. GL: one 3D texture or a 1D texture for each axis, added. R2 is a colour matrix or is
// folded into the noise passes. Precision: the noise is summed at full scale, and the first ramp's
// blending scales it down by A, along with its rounding errors. The ramp textures add under one
// level.
#include "multipass/techniques/pattern/position.hpp"

#include <cmath>

#include "multipass/techniques/noise/noise.hpp"

namespace ffnoise {
namespace {

constexpr int line_texels = 256;

/// Filtering a sawtooth would draw its drop as a seam through every value.
bool filtered(const Brief& brief) { return brief.terms.ramp->value != Ramp::sawtooth; }

/// The 32 texels that every driver filters rightly keep a sine within 0.6 of a level.
/// A sawtooth wants 256, but takes 8 MiB at half of that.
int volume_texels(const Brief& brief) { return filtered(brief) ? gl::sound_3d_width : 128; }

/// A ramp of x, y and z in red, green and blue. `to_ramps` gives those three.
Texturing ramp_texturing(const Brief& brief, gl::Enum target, const glm::dmat4& to_ramps) {
  const bool line = target != gl::TEXTURE_3D;
  const int size =
      line ? std::min(line_texels, brief.features.max_texture_size) : volume_texels(brief);
  const gl::TextureLayout layout{target, line ? glm::ivec3(size, 1, 1) : glm::ivec3(size),
                                 line ? gl::LUMINANCE8 : gl::RGB8,
                                 filtered(brief) ? gl::LINEAR : gl::NEAREST};
  // A filtered texel holds the value at a node, and an unfiltered one the middle of its step.
  const double sample = filtered(brief) ? 0 : 0.5;
  const double shift = filtered(brief) ? 0.5 / size : sawtooth_lead;
  const RampRow* ramp = brief.terms.ramp;
  const auto texel = [=](const glm::ivec3& at) {
    const glm::dvec3 u = (glm::dvec3(at) + sample) / double(size);
    return glm::dvec4(ramp->at(u.x), ramp->at(u.y), ramp->at(u.z), 1);
  };
  gl::TextureRecipe texture{std::string(ramp->name) + " ramp", layout, {}, {}};
  texture.bake = gl::texelwise(texel);
  texture.formula = line ? gl::Formula::none : gl::Formula::ramps;
  return {texture, nearest_period(translation(glm::dvec3(shift)) * to_ramps, brief.bounds)};
}

/// `kept` scales what is already in the framebuffer.
void add_ramp(const Brief& brief, const Draft& draft, const std::string& name,
              const glm::dvec3& channels, const Texturing& texturing, double kept) {
  SurfaceDraw draw{channels * brief.terms.ramp_weight, {texturing}};
  draw.alpha = kept;
  draft.on(term::position)
      .add(std::string(kept < 1 ? "weight the noise by A, and add " : "add ") + name +
               ", weighted by 1 - A",
           draw, kept < 1 ? Blend{gl::ONE, gl::SRC_ALPHA} : blend::add);
}

std::string name_of_ramp(int axis) {
  return "the ramp along " + name_of(axes, static_cast<Axis>(axis));
}

Texturing line_ramp(const Brief& brief, int axis) {
  return ramp_texturing(brief, gl::TEXTURE_1D, picking(axis) * brief.terms.to_ramps);
}

/// Draws the noise as large as it fits, and returns the factor that makes it mix.of(t).
/// The factor is a whole level, so an 8-bit alpha holds it exactly.
double add_enlarged_noise(const Brief& brief, const Draft& draft, const Mix& mix) {
  const double factor = std::max(std::ceil(largest(mix.reach()) * 255), 1.0) / 255;
  add_noise(brief, draft, {mix.weights / factor});
  return factor;
}

RampTextures choose_ramp_textures(const Brief& brief, const Draft& draft) {
  const bool fits = works(brief.features.texture_3d) &&
                    brief.features.max_3d_texture_size >= volume_texels(brief);
  if (brief.options.ramps == RampTextures::one_3d && !fits) {
    throw Error("a 3D ramp needs a working 3D texture " + std::to_string(volume_texels(brief)) +
                " texels wide; 1D ramps work");
  }
  if (brief.options.ramps) return *brief.options.ramps;
  if (fits && filtered(brief)) return RampTextures::one_3d;
  draft.note(fits ? "ramps: three 1D passes, since an exact 3D sawtooth would take 64 MiB"
                  : "ramps: three 1D passes, since the driver cannot hold a 3D one");
  return RampTextures::three_1d;
}

/// As add_enlarged_noise, for all of T2 t.
double add_displacement(const Brief& brief, const Draft& draft) {
  const Mix& t2 = brief.terms.displacement;
  if (brief.material.pattern.amplitude_rotation == Vec3{})
    return add_enlarged_noise(brief, draft, t2);
  add_noise(brief, draft, Mix{glm::dmat3(1)});
  Transfer transfer;
  transfer.matrix = glm::dmat4(t2.weights);
  transfer.post_bias = glm::dvec4(t2.bias(), 0);
  draft.copy("scale and rotate the noise by T2 = R2 S2", transfer, brief.color_stage);
  return 1;
}

}  // namespace

void add_perturbed_position(const Brief& brief, const Draft& draft) {
  const double kept = add_displacement(brief, draft);
  if (choose_ramp_textures(brief, draft) == RampTextures::one_3d) {
    add_ramp(brief, draft, "the three ramps", glm::dvec3(1),
             ramp_texturing(brief, gl::TEXTURE_3D, brief.terms.to_ramps), kept);
    return;
  }
  for (int axis = 0; axis < 3; ++axis) {
    add_ramp(brief, draft, name_of_ramp(axis), glm::dmat3(1)[axis], line_ramp(brief, axis),
             axis == 0 ? kept : 1);
  }
}

void add_perturbed_component(const Brief& brief, const Draft& draft, int axis) {
  if (brief.options.ramps == RampTextures::one_3d) {
    draft.note("ramps: 1D although 3D was asked for, since this path draws one axis at a time");
  }
  add_perturbed_ramp(brief, draft, axis, name_of_ramp(axis), line_ramp(brief, axis));
}

void add_perturbed_ramp(const Brief& brief, const Draft& draft, int axis, const std::string& name,
                        const Texturing& ramp) {
  const double kept = add_enlarged_noise(brief, draft, brief.terms.displacement.spread(axis));
  add_ramp(brief, draft, name, glm::dvec3(1), ramp, kept);
}

}  // namespace ffnoise
