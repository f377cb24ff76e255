// Solid noise from a scrolling volume: one 3D texture round the object, in which the CPU has summed
//
//   t = sum of w_i s(M_i x),   or of w_i |2 s(M_i x) - 1| for turbulence.
//
// When the noise or the object moves, only the slab of texels that comes into reach is baked.
//
// Paper: none. The papers draw each octave, slab or source anew, and the triangles with it.
// GL: a 3D texture with no mipmaps, and glTexSubImage3D; or failing that a stack of 2D textures.
// Precision: that of the linear filter, which volume_choice.cpp sets by the size of a texel.
#include "multipass/techniques/noise/scrolling.hpp"

#include "materials/keys.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/noise/slices.hpp"
#include "multipass/techniques/noise/volume_choice.hpp"

namespace ffnoise {
namespace {

/// Fewer than this many octaves that repeat are drawn as fast from their own small textures.
constexpr std::size_t least_repeating_octaves = 3;
/// Each is a draw of its own.
constexpr int most_slices = 256;

bool stacked(const Brief& brief) { return !works(brief.features.texture_3d); }

std::vector<double> parameters_of(const Material& material, const OctaveGrid& grid) {
  std::vector<double> values = values_up_to(Affects::sum, material);
  values.insert(values.end(),
                {double(grid.octaves.front().number), double(grid.octaves.back().number),
                 double(grid.channel), grid.step.x, grid.step.y, grid.step.z});
  for (int k = 0; k < 9; ++k) values.push_back(grid.axes[k / 3][k % 3]);
  return values;
}

Texturing scrolling_texturing(const Brief& brief, const Volume& volume) {
  const OctaveGrid& grid = volume.grid;
  const glm::dmat4 to_texels = grid.to_points();
  const Box box = brief.bounds.mapped(to_texels);
  const gl::TextureLayout layout{stacked(brief) ? gl::TEXTURE_2D : gl::TEXTURE_3D, volume.size,
                                 stacked(brief) ? gl::LUMINANCE8 : gl::INTENSITY8};
  gl::TextureRecipe texture{"scrolling noise", layout, parameters_of(brief.material, grid), {}};
  texture.scrolling = {
      {cell_of(box.low) - Cell(volume_margin), cell_of(box.high) + Cell(volume_margin + 1)},
      [=](const gl::TexelBox& part) { return grid.levels(part.low, part.size()); }};
  const glm::dmat4 to_texture =
      scaling(1.0 / glm::dvec3(volume.size)) * translation(glm::dvec3(0.5)) * to_texels;
  return {texture, nearest_period(to_texture, brief.bounds)};
}

void add_from_stack(const Brief& brief, const Draft& draft, const std::string& purpose,
                    const Volume& volume, const glm::dvec3& color) {
  draft.note("the volume is a stack of 2D textures, since 3D textures are " +
             name_of(gl::supports, brief.features.texture_3d));
  const auto plane = [all = scrolling_texturing(brief, volume),
                      depth = volume.size.z](std::int64_t k) {
    Texturing one = all;
    one.texture.slice = static_cast<std::size_t>(wrap(k, depth));
    return one;
  };
  add_linear_slices(brief, draft, purpose, glm::transpose(volume.grid.to_points())[2], plane,
                    color);
}

/// Whether the profile and the driver allow a volume, and the papers' own way is the slower.
bool may_scroll(const Brief& brief) {
  const Noise& noise = brief.material.noise;
  const Subject& subject = brief.subject;
  const gl::Capabilities& can = brief.driver;
  if (!brief.options.scrolls || subject.surface == nullptr || subject.unwrapped ||
      subject.pixel == 0 || noise.dimensions != 3 ||
      glm::any(glm::lessThanEqual(to_glm(noise.frequency) * largest(brief.bounds.size()),
                                  glm::dvec3(1e-3))))
    return false;
  if (stacked(brief)) {
    // Slices would gain nothing over a lattice's own planes.
    return row_of(bases, noise.basis).lattice == nullptr && !subject.flat() &&
           can_weight_slices(brief);
  }
  // A flat object takes the papers' ways cheaply, unless a window of endless noise must be baked.
  const bool endless = noise.basis == Basis::perlin && noise.period == 0;
  return brief.allows_fast_paths() && (!subject.flat() || endless) &&
         (works(can.quirks.wide_texture_3d) ||
          (works(can.features.combiners) && can.features.texture_units >= 3));
}

std::optional<Volume> volume_of(const Brief& brief, const Octaves& octaves, int count) {
  if (!may_scroll(brief)) return std::nullopt;
  const int largest_side = stacked(brief) ? std::min(brief.features.max_texture_size, most_slices)
                                          : brief.features.max_3d_texture_size;
  std::optional<Volume> volume = fullest_volume(brief, octaves.visible, count, largest_side);
  // Textures of one period never need renewing, and a card fetches from several at little cost.
  const Noise& noise = brief.material.noise;
  const bool repeats = noise.basis == Basis::perlin && noise.sum == Sum::fbm && noise.period != 0;
  if (volume && repeats &&
      (!brief.features.software || volume->grid.octaves.size() < least_repeating_octaves))
    return std::nullopt;
  return volume;
}

/// Returns the name of its octaves.
std::string note_volume(const Draft& draft, const Volume& volume) {
  const std::size_t held = volume.grid.octaves.size();
  std::string name = held == 1 ? "octave 1" : "octaves 1 to " + std::to_string(held);
  draft.note("the CPU bakes " + name +
             " into a volume round the object, and renews it by slabs as the noise moves");
  return name;
}

}  // namespace

bool add_scrolling_noise(const Brief& brief, const Draft& draft, const Mix& mix,
                         void (*add_others)(const Brief&, const Draft&, const Mix&,
                                            const Octaves&)) {
  if (mix.bias() != glm::dvec3(0)) return false;
  std::vector<int> channels;
  for (int channel = 0; channel < 3; ++channel)
    if (mix.weights[channel] != glm::dvec3(0)) channels.push_back(channel);
  Octaves others = brief.octaves.heavier_than(1.0 / 255 / largest(mix.reach()));
  std::optional<Volume> volume = volume_of(brief, others, static_cast<int>(channels.size()));
  if (!volume) return false;

  const std::string purpose = "add " + note_volume(draft, *volume);
  others.visible.erase(
      others.visible.begin(),
      others.visible.begin() + static_cast<std::ptrdiff_t>(volume->grid.octaves.size()));
  if (others.visible.empty()) {
    draft.fill(mix.of(glm::dvec3(others.rest)));
  } else {
    add_others(brief, draft, mix, others);
  }
  for (const int channel : channels) {
    volume->grid.channel = channel;
    const glm::dvec3 color = mix.weights[channel] * volume->grid.weight();
    if (stacked(brief)) {
      add_from_stack(brief, draft, purpose, *volume, color);
    } else {
      draft.add(purpose, SurfaceDraw{color, {scrolling_texturing(brief, *volume)}}, blend::add);
    }
  }
  // The finer octaves have faded sooner, so all of the sum may give way.
  if (volume->needs_fading)
    add_octave_fade(brief, draft, volume->grid.octaves[0], mix.of(glm::dvec3(brief.octaves.mean)));
  return true;
}

std::optional<Height> whole_height(const Brief& brief, const Draft& draft) {
  const Octaves octaves = brief.octaves.heavier_than(1.0 / 255);
  const std::optional<Volume> volume = volume_of(brief, octaves, 1);
  if (!volume || volume->needs_fading || volume->grid.octaves.size() < octaves.visible.size() ||
      stacked(brief))
    return std::nullopt;
  note_volume(draft, *volume);
  return Height{scrolling_texturing(brief, *volume), volume->grid.weight()};
}

}  // namespace ffnoise
