// The colour map:  RGBA = C(f).
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.4.
// GL: one copy in place, through the imaging subset, core GL's pixel maps, or the CPU; or bands.
// Precision: a table of 256 entries, so a steep map multiplies the field's error by its slope.
#include "multipass/techniques/color/color_stage.hpp"

#include "multipass/plan/rewrites/truncation.hpp"
#include "multipass/techniques/color/bands.hpp"

namespace ffnoise {
namespace {

/// Why the driver cannot take a path, or nothing.
std::string obstacle_to(const gl::Capabilities& can, TransferPath path) {
  if (path == TransferPath::read_back) return {};
  if (path == TransferPath::bands)
    return lift_for_bands(can) ? "" : "bands need 8-bit textures, and dot3 or intensity copies";
  if (can.bits.stencil == 0 || can.bits.color < 8)
    return "glCopyPixels needs a stencil and 8 bits a colour";
  const bool native = path == TransferPath::native;
  if (!native && (can.quirks.grey_copies == gl::Support::broken ||
                  can.features.intensity_copies == gl::Support::broken))
    return "pixel maps need copies that take red alone";
  const gl::Support support = native ? can.features.imaging : can.features.pixel_maps;
  if (works(support)) return {};
  return (native ? "ARB_imaging is " : "pixel maps are ") + name_of(gl::supports, support);
}

/// Why a path that works is not the best, or nothing.
std::string drawback_of(const Draft& draft, TransferPath path) {
  const gl::Capabilities& can = draft.can;
  // A read-back's colours come back through a texture.
  const bool reads_back_well = can.features.software && can.features.color_texel_bits == 8;
  if (path == TransferPath::bands)
    return reads_back_well ? "a software driver reads back faster than it draws bands" : "";
  if (path == TransferPath::pixel_maps && !works(can.quirks.blue_pixel_map) &&
      can.features.grey_texel_bits < 8)
    return "blue's map is broken, and the way round it needs 8-bit textures";
  if (path == TransferPath::read_back || !draft.allows_fast_paths()) return {};
  if (!can.features.software && lift_for_bands(can) == Lift::dot3)
    return "most cards leave glCopyPixels' tables to the CPU";
  if (path == TransferPath::pixel_maps && reads_back_well && !works(can.quirks.blue_pixel_map))
    return "with blue's map broken, pixel maps would take six passes";
  return {};
}

/// Looks one channel up in red, and moves it to its place: an intensity texture takes red alone,
/// and gives it back in any channel. Red is the field again afterwards.
void map_by_way_of_red(Draft& draft, const Saved& field, const ColorTable& table, int channel,
                       const std::string& name) {
  Transfer transfer;
  for (const Rgba8& entry : table) transfer.post_table.emplace_back(entry[channel]);
  Channels place(false);
  place[channel] = true;
  draft.copy("look up the colour's " + name + ", in red", transfer, channels::red);
  const Saved found = draft.save("set it aside", keeps::grey_for_alpha);
  draft.add("draw it in " + name, DrawSaved{found}, blend::replace, place);
  draft.add("put the field back in red", DrawSaved{field}, blend::replace, channels::red);
}

/// Each channel looks up its own map. But alpha does not hold the field, and blue's may be broken.
/// Returns the channels that are left to be looked up directly.
Channels map_awkward_channels(Draft& draft, const ColorTable& table) {
  const bool blue = !works(draft.can.quirks.blue_pixel_map);
  const bool alpha = draft.colormap.translucent();
  if (!blue && !alpha) return channels::rgb;
  const Saved field = draft.save("keep the field");
  if (blue) {
    draft.note("blue goes by way of red, since its own pixel map cannot be trusted");
    map_by_way_of_red(draft, field, table, 2, "blue");
  }
  if (alpha) map_by_way_of_red(draft, field, table, 3, "alpha");
  return {true, true, !blue, false};
}

}  // namespace

glm::dmat4 sum_into_all(const glm::dvec3& weights) {
  return {glm::dvec4(weights.r), glm::dvec4(weights.g), glm::dvec4(weights.b), glm::dvec4(0)};
}

void choose_color_stage(Draft& draft) {
  std::string passed_over;
  for (const auto& [name, path] : transfer_paths) {
    if (draft.options.color_stage.value_or(path) != path) continue;
    std::string reason = obstacle_to(draft.can, path);
    if (reason.empty() && !draft.options.color_stage) reason = drawback_of(draft, path);
    if (reason.empty()) {
      draft.color_stage = path;
      return draft.note("colour stage: " + std::string(name) +
                        (draft.options.color_stage ? ", as asked" : passed_over));
    }
    if (passed_over.find(reason) == std::string::npos) passed_over += "; " + reason;
  }
  throw Error("that colour stage cannot be used" + passed_over + "; read-back works everywhere");
}

void add_lookup(Draft& draft, const std::string& purpose, const Transfer& transfer, Channels mask) {
  if (draft.color_stage != TransferPath::bands) return draft.copy(purpose, transfer, mask);
  add_bands(draft, purpose, tabulate([&](double x) { return transfer.of(glm::dvec4(x)); }),
            mask.a && draft.colormap.translucent());
}

void require_alpha(const Draft& draft, const std::string& what, const std::string& remedy) {
  if (draft.can.bits.alpha >= 8) return;
  throw Error(what + " needs 8 bits of alpha in the framebuffer, and it has " +
              std::to_string(draft.can.bits.alpha) + "; ask for them, or " + remedy);
}

double make_up_before_lookup(Draft& draft, const Readout& readout) {
  const double still_lost = make_up_for_truncation(draft);
  return readout.table.empty() ? still_lost : 0;
}

void add_colormap(Draft& draft, const Readout& readout) {
  if (readout.is_color) return;
  const double shift = make_up_before_lookup(draft, readout);
  draft.term = "C(f)";
  Transfer transfer;
  transfer.table = readout.table;
  transfer.matrix = readout.matrix;
  const double far_share =
      draft.far_color ? far_share_all_over(draft.material, draft.subject.pixel) : 0;
  if (draft.material.colormap.empty() && !readout.to_field && !transfer.mixes_channels() &&
      far_share == 0)
    return;

  if (draft.colormap.translucent())
    require_alpha(draft, "a colour map with alpha", "make every key opaque");
  transfer.post_table = tabulate([&](double stored) {
    glm::dvec4 color = draft.colormap.at(readout.field(stored + shift));
    if (far_share > 0)
      color = draft.far_color->mixed(color, far_share, mixing_of(draft.options.alpha));
    return draft.see_through() ? premultiplied(color) : color;
  });
  Channels mask = channels::rgba;
  if (draft.color_stage == TransferPath::pixel_maps) {
    mask = map_awkward_channels(draft, transfer.post_table);
  } else if (!transfer.mixes_channels() &&
             (draft.colormap.translucent() || draft.color_stage == TransferPath::read_back)) {
    transfer.matrix = sum_into_all({1, 0, 0});
  }
  add_lookup(draft, "turn the field into colour", transfer, mask);
}

void divide_by_alpha_if_stored(Draft& draft) {
  if (!draft.translucent || draft.see_through()) return;
  draft.note("the colours are read back to be divided by their alpha, which GL cannot do");
  Transfer transfer;
  transfer.divides_by_alpha = true;
  draft.add("divide the colour by its alpha",
            PixelCopy{transfer, TransferPath::read_back, {draft.plan.snapshots++}}, blend::replace,
            channels::rgba);
}

}  // namespace ffnoise
