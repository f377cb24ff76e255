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

bool stacked(const Draft& draft) { return !works(draft.can.features.texture_3d); }

/// Which of a volume's columns, the texels at one s, a texture holds. The others are 0.
enum class Columns {
  all,
  sound,    ///< Those that are not beside a multiple of gl::sound_3d_width.
  unsound,  ///< The rest, moved to half way between such multiples.
};

std::vector<std::uint8_t> bake_columns(const OctaveGrid& grid, Columns columns,
                                       const gl::TexelBox& box) {
  std::vector<std::uint8_t> levels = grid.levels(box.low, box.size());
  const auto width = static_cast<std::size_t>(box.size().x);
  for (std::size_t x = 0; x < width && columns != Columns::all; ++x) {
    const bool sound = wrap(box.low.x + static_cast<std::int64_t>(x) + 1, gl::sound_3d_width) > 1;
    if (sound == (columns == Columns::sound)) continue;
    for (std::size_t i = x; i < levels.size(); i += width) levels[i] = 0;
  }
  return levels;
}

std::vector<double> parameters_of(const Material& material, const OctaveGrid& grid) {
  std::vector<double> values = values_up_to(Affects::sum, material);
  values.insert(values.end(),
                {double(grid.octaves.front().number), double(grid.octaves.back().number),
                 double(grid.channel), grid.step.x, grid.step.y, grid.step.z});
  for (int k = 0; k < 9; ++k) values.push_back(grid.axes[k / 3][k % 3]);
  return values;
}

Texturing scrolling_texturing(const Draft& draft, const Volume& volume,
                              Columns columns = Columns::all) {
  const OctaveGrid& grid = volume.grid;
  const Cell moved(columns == Columns::unsound ? gl::sound_3d_width / 2 : 0, 0, 0);
  const glm::dmat4 to_texels = translation(moved) * grid.to_points();
  const Box box = draft.bounds.mapped(to_texels);
  const gl::TextureLayout layout{stacked(draft) ? gl::TEXTURE_2D : gl::TEXTURE_3D, volume.size,
                                 stacked(draft) ? gl::LUMINANCE8 : gl::INTENSITY8};
  gl::TextureRecipe texture{"scrolling noise", layout, parameters_of(draft.material, grid), {}};
  texture.parameters.push_back(static_cast<double>(columns));
  texture.scrolling = {
      {cell_of(box.low) - Cell(volume_margin), cell_of(box.high) + Cell(volume_margin + 1)},
      [=](const gl::TexelBox& part) {
        return bake_columns(grid, columns, {part.low - moved, part.high - moved});
      }};
  const glm::dmat4 to_texture =
      scaling(1.0 / glm::dvec3(volume.size)) * translation(glm::dvec3(0.5)) * to_texels;
  return {texture, nearest_period(to_texture, draft.bounds)};
}

/// 3D textures that add up to the volume. A driver that filters wide ones wrongly takes one unsound
/// column for another, which does no harm if all of those are 0.
std::vector<Texturing> parts_of(Draft& draft, const Volume& volume) {
  if (works(draft.can.quirks.wide_texture_3d) || volume.size.x <= gl::sound_3d_width)
    return {scrolling_texturing(draft, volume)};
  draft.note(
      "the volume is the sum of two textures, since wide 3D textures failed their self-test");
  return {scrolling_texturing(draft, volume, Columns::sound),
          scrolling_texturing(draft, volume, Columns::unsound)};
}

void add_from_parts(Draft& draft, const std::string& purpose, std::vector<Texturing> parts,
                    const glm::dvec3& color) {
  if (parts.size() > 1) {
    parts[0].combiner = gl::Combiner{{gl::REPLACE, {{gl::TEXTURE}}}};
    parts[1].combiner = gl::Combiner{{gl::ADD, {{gl::PREVIOUS}, {gl::TEXTURE}}}};
    parts.push_back(combining({{gl::MODULATE, {{gl::PREVIOUS}, {gl::PRIMARY_COLOR}}}}));
  }
  draft.add(purpose, SurfaceDraw{color, parts}, blend::add);
}

void add_from_stack(Draft& draft, const std::string& purpose, const Volume& volume,
                    const glm::dvec3& color) {
  draft.note("the volume is a stack of 2D textures, since 3D textures are " +
             name_of(gl::supports, draft.can.features.texture_3d));
  const auto plane = [all = scrolling_texturing(draft, volume),
                      depth = volume.size.z](std::int64_t k) {
    Texturing one = all;
    one.texture.slice = static_cast<std::size_t>(wrap(k, depth));
    return one;
  };
  add_linear_slices(draft, purpose, glm::transpose(volume.grid.to_points())[2], plane, color);
}

/// Whether the profile and the driver allow a volume, and the papers' own way is the slower.
bool may_scroll(const Draft& draft) {
  const Noise& noise = draft.material.noise;
  const Subject& subject = draft.subject;
  const gl::Capabilities& can = draft.can;
  if (!draft.options.scrolls || subject.surface == nullptr || subject.unwrapped ||
      subject.pixel == 0 || noise.dimensions != 3 ||
      glm::any(glm::lessThanEqual(to_glm(noise.frequency) * largest(draft.bounds.size()),
                                  glm::dvec3(1e-3))))
    return false;
  if (stacked(draft)) {
    // Slices would gain nothing over a lattice's own planes.
    return row_of(bases, noise.basis).lattice == nullptr && !subject.flat() &&
           can_weight_slices(draft);
  }
  // A flat object takes the papers' ways cheaply, unless a window of endless noise must be baked.
  const bool endless = noise.basis == Basis::perlin && noise.period == 0;
  return draft.allows_fast_paths() && (!subject.flat() || endless) &&
         (works(can.quirks.wide_texture_3d) ||
          (works(can.features.combiners) && can.features.texture_units >= 3));
}

std::optional<Volume> volume_of(const Draft& draft, const Octaves& octaves, int count) {
  if (!may_scroll(draft)) return std::nullopt;
  const int largest_side = stacked(draft)
                               ? std::min(draft.can.features.max_texture_size, most_slices)
                               : draft.can.features.max_3d_texture_size;
  std::optional<Volume> volume = fullest_volume(draft, octaves.visible, count, largest_side);
  // Textures of one period never need renewing, and a card fetches from several at little cost.
  const Noise& noise = draft.material.noise;
  const bool repeats = noise.basis == Basis::perlin && noise.sum == Sum::fbm && noise.period != 0;
  if (volume && repeats &&
      (!draft.can.features.software || volume->grid.octaves.size() < least_repeating_octaves))
    return std::nullopt;
  return volume;
}

/// Returns the name of its octaves.
std::string note_volume(Draft& draft, const Volume& volume) {
  const std::size_t held = volume.grid.octaves.size();
  std::string name = held == 1 ? "octave 1" : "octaves 1 to " + std::to_string(held);
  draft.note("the CPU bakes " + name +
             " into a volume round the object, and renews it by slabs as the noise moves");
  return name;
}

}  // namespace

bool add_scrolling_noise(Draft& draft, const Mix& mix, void (*add_others)(Draft&, const Mix&)) {
  if (mix.bias() != glm::dvec3(0)) return false;
  std::vector<int> channels;
  for (int channel = 0; channel < 3; ++channel)
    if (mix.weights[channel] != glm::dvec3(0)) channels.push_back(channel);
  Octaves others = draft.octaves.heavier_than(1.0 / 255 / largest(mix.reach()));
  std::optional<Volume> volume = volume_of(draft, others, static_cast<int>(channels.size()));
  if (!volume) return false;

  const std::string purpose = "add " + note_volume(draft, *volume);
  others.visible.erase(
      others.visible.begin(),
      others.visible.begin() + static_cast<std::ptrdiff_t>(volume->grid.octaves.size()));
  if (others.visible.empty()) {
    draft.fill(mix.of(glm::dvec3(others.rest)));
  } else {
    std::swap(draft.octaves, others);
    add_others(draft, mix);
    std::swap(draft.octaves, others);
  }
  for (const int channel : channels) {
    volume->grid.channel = channel;
    const glm::dvec3 color = mix.weights[channel] * volume->grid.weight();
    if (stacked(draft)) {
      add_from_stack(draft, purpose, *volume, color);
    } else {
      add_from_parts(draft, purpose, parts_of(draft, *volume), color);
    }
  }
  // The finer octaves have faded sooner, so all of the sum may give way.
  if (volume->needs_fading)
    add_octave_fade(draft, volume->grid.octaves[0], mix.of(glm::dvec3(draft.octaves.mean)));
  return true;
}

std::optional<Height> whole_height(Draft& draft) {
  const Octaves octaves = draft.octaves.heavier_than(1.0 / 255);
  const std::optional<Volume> volume = volume_of(draft, octaves, 1);
  if (!volume || volume->needs_fading || volume->grid.octaves.size() < octaves.visible.size() ||
      stacked(draft))
    return std::nullopt;
  note_volume(draft, *volume);
  return Height{parts_of(draft, *volume), volume->grid.weight()};
}

}  // namespace ffnoise
