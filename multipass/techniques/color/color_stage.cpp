// The colour map:  RGBA = C(f).
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.4.
// GL: one copy in place, through the imaging subset, core GL's pixel maps, or the CPU; or bands.
// Precision: a table of 256 entries, so a steep map multiplies the field's error by its slope.
#include "multipass/techniques/color/color_stage.hpp"

#include "multipass/techniques/color/bands.hpp"

namespace ffnoise {
namespace {

/// Why the driver cannot take a path, or nothing.
std::string obstacle_to(const gl::Capabilities& can, TransferPath path) {
  if (path == TransferPath::read_back) return {};
  if (path == TransferPath::bands)
    return lift_for_bands(can.features) ? ""
                                        : "bands need 8-bit textures, and dot3 or intensity copies";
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
std::string drawback_of(const Brief& brief, TransferPath path) {
  const gl::Capabilities& can = brief.driver;
  // A read-back's colours come back through a texture.
  const bool reads_back_well = can.features.software && can.features.color_texel_bits == 8;
  if (path == TransferPath::bands)
    return reads_back_well ? "a software driver reads back faster than it draws bands" : "";
  if (path == TransferPath::pixel_maps && !works(can.quirks.blue_pixel_map) &&
      can.features.grey_texel_bits < 8)
    return "blue's map is broken, and the way round it needs 8-bit textures";
  if (path == TransferPath::read_back || !brief.allows_fast_paths()) return {};
  if (!can.features.software && lift_for_bands(can.features) == Lift::dot3)
    return "most cards leave glCopyPixels' tables to the CPU";
  if (path == TransferPath::pixel_maps && reads_back_well && !works(can.quirks.blue_pixel_map))
    return "with blue's map broken, pixel maps would take six passes";
  return {};
}

}  // namespace

glm::dmat4 sum_into_all(const glm::dvec3& weights) {
  return {glm::dvec4(weights.r), glm::dvec4(weights.g), glm::dvec4(weights.b), glm::dvec4(0)};
}

TransferPath choose_color_stage(const Brief& brief, const Draft& draft) {
  std::string passed_over;
  for (const auto& [name, path] : transfer_paths) {
    if (brief.options.color_stage.value_or(path) != path) continue;
    std::string reason = obstacle_to(brief.driver, path);
    if (reason.empty() && !brief.options.color_stage) reason = drawback_of(brief, path);
    if (reason.empty()) {
      draft.note("colour stage: " + std::string(name) +
                 (brief.options.color_stage ? ", as asked" : passed_over));
      return path;
    }
    if (passed_over.find(reason) == std::string::npos) passed_over += "; " + reason;
  }
  throw Error("that colour stage cannot be used" + passed_over + "; read-back works everywhere");
}

void add_lookup(const Brief& brief, const Draft& draft, const std::string& purpose,
                const Transfer& transfer, Channels mask) {
  if (brief.color_stage != TransferPath::bands)
    return draft.copy(purpose, transfer, brief.color_stage, mask);
  add_bands(brief, draft, purpose, tabulate([&](double x) { return transfer.of(glm::dvec4(x)); }),
            mask.a && brief.colormap.translucent());
}

void require_alpha(const Brief& brief, const std::string& what, const std::string& remedy) {
  if (brief.bits.alpha >= 8) return;
  throw Error(what + " needs 8 bits of alpha in the framebuffer, and it has " +
              std::to_string(brief.bits.alpha) + "; ask for them, or " + remedy);
}

std::optional<Transfer> color_transfer(const Brief& brief, const Readout& readout) {
  if (readout.is_color) return std::nullopt;
  Transfer transfer;
  transfer.table = readout.table;
  transfer.matrix = readout.matrix;
  const double far_share =
      brief.far_color ? far_share_all_over(brief.material, brief.subject.pixel) : 0;
  if (brief.material.colormap.empty() && !readout.to_field && !transfer.mixes_channels() &&
      far_share == 0)
    return std::nullopt;

  if (brief.colormap.translucent())
    require_alpha(brief, "a colour map with alpha", "make every key opaque");
  transfer.post_table = tabulate([&](double stored) {
    glm::dvec4 color = brief.colormap.at(readout.field(stored));
    if (far_share > 0) color = brief.far_color->mixed(color, far_share, mixing_of(brief.alpha));
    return brief.see_through() ? premultiplied(color) : color;
  });
  if (brief.color_stage != TransferPath::pixel_maps && !transfer.mixes_channels() &&
      (brief.colormap.translucent() || brief.color_stage == TransferPath::read_back))
    transfer.matrix = sum_into_all({1, 0, 0});
  return transfer;
}

void add_colormap(const Brief& brief, const Draft& draft, const std::optional<Transfer>& transfer) {
  if (!transfer) return;
  // An opaque object's alpha is 1 already, and it is more work for pixel maps.
  const bool alpha = brief.colormap.translucent() || brief.color_stage != TransferPath::pixel_maps;
  add_lookup(brief, draft.on(term::color), "turn the field into colour", *transfer,
             {true, true, true, alpha});
}

void divide_by_alpha_if_stored(const Brief& brief, const Draft& draft) {
  if (!brief.translucent || brief.see_through()) return;
  draft.note("the colours are read back to be divided by their alpha, which GL cannot do");
  Transfer transfer;
  transfer.divides_by_alpha = true;
  draft.copy("divide the colour by its alpha", transfer, TransferPath::read_back, channels::rgba);
}

}  // namespace ffnoise
