// The colour map:  RGBA = C(f).
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.4.
// GL: one copy in place, through the imaging subset, core GL's pixel maps, or the CPU.
// Precision: a table of 256 entries, so a steep map multiplies the field's error by its slope.
#include "multipass/techniques/color_stage.hpp"

namespace ffnoise {
namespace {

gl::Support support_for(const gl::Capabilities& can, TransferPath path) {
  if (path == TransferPath::native) return can.imaging;
  return path == TransferPath::pixel_maps ? can.pixel_maps : gl::Support::works;
}

void require_alpha(const gl::Capabilities& can) {
  if (can.alpha_bits >= 8) return;
  throw Error("a colour map with alpha needs 8 bits of alpha in the framebuffer, and it has " +
              std::to_string(can.alpha_bits) + "; ask for them, or make every key opaque");
}

/// Looks one channel up in red, and moves it to its place: an intensity texture takes red alone,
/// and gives it back in any channel. Red is the field again afterwards.
void map_by_way_of_red(Draft& draft, const ColorTable& table, int channel,
                       const std::string& name) {
  Transfer transfer;
  for (const Rgba8& entry : table) transfer.post_table.emplace_back(entry[channel]);
  Channels place(false);
  place[channel] = true;
  draft.copy("look up the colour's " + name + ", in red", transfer, channels::red);
  draft.save("set it aside", Slot::term);
  draft.add("draw it in " + name, DrawSaved{Slot::term}, blend::replace, place);
  draft.add("put the field back in red", DrawSaved{Slot::field}, blend::replace, channels::red);
}

/// Each channel looks up its own map. But alpha does not hold the field, and blue's may be broken.
/// Returns the channels that are left to be looked up directly.
Channels map_awkward_channels(Draft& draft, const ColorTable& table) {
  const bool blue = !works(draft.can.blue_pixel_map);
  const bool alpha = draft.colormap.translucent();
  if (blue || alpha) draft.save("keep the field", Slot::field);
  if (blue) {
    draft.note("blue goes by way of red, since its own pixel map cannot be trusted");
    map_by_way_of_red(draft, table, 2, "blue");
  }
  if (alpha) map_by_way_of_red(draft, table, 3, "alpha");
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
    if (path != TransferPath::read_back &&
        (draft.can.stencil_bits == 0 || draft.can.color_bits < 8)) {
      passed_over = "; glCopyPixels needs a stencil and 8 bits a colour";
      continue;
    }
    if (path == TransferPath::pixel_maps && draft.may_hurry() && !draft.options.color_stage &&
        works(draft.can.pixel_maps) && !works(draft.can.blue_pixel_map)) {
      passed_over += "; with blue's map broken, pixel maps would take six passes";
      continue;
    }
    const gl::Support support = support_for(draft.can, path);
    if (works(support)) {
      draft.color_stage = path;
      draft.note("colour stage: " + std::string(name) +
                 (draft.options.color_stage ? ", as asked" : passed_over));
      return;
    }
    passed_over += std::string("; ") +
                   (path == TransferPath::native ? "ARB_imaging is " : "pixel maps are ") +
                   name_of(gl::supports, support);
  }
  throw Error("that colour stage cannot be used" + passed_over + "; read-back works everywhere");
}

void add_colormap(Draft& draft, const Readout& readout) {
  if (readout.is_color) return;
  draft.term = "C(f)";
  Transfer transfer;
  transfer.table = readout.table;
  transfer.matrix = readout.matrix;
  const double far_share =
      draft.far_color ? far_share_all_over(draft.material, draft.subject.pixel) : 0;
  if (draft.material.colormap.empty() && !readout.to_field && !transfer.mixes_channels() &&
      far_share == 0)
    return;

  if (draft.colormap.translucent()) require_alpha(draft.can);
  transfer.post_table = tabulate([&](double stored) {
    glm::dvec4 color = draft.colormap.at(readout.field(stored));
    if (far_share > 0)
      color = draft.far_color->mixed(color, far_share, mixing_of(draft.options.alpha));
    return draft.see_through() ? premultiplied(color) : color;
  });
  Channels mask = channels::rgba;
  if (!draft.has_matrix()) {
    mask = map_awkward_channels(draft, transfer.post_table);
  } else if (!transfer.mixes_channels() &&
             (draft.colormap.translucent() || draft.color_stage == TransferPath::read_back)) {
    transfer.matrix = sum_into_all({1, 0, 0});
  }
  draft.copy("turn the field into colour", transfer, mask);
}

}  // namespace ffnoise
