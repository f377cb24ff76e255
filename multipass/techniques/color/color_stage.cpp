// The colour map:  RGBA = C(f).
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.4.
// GL: one copy in place, through the imaging subset, core GL's pixel maps, or the CPU; or bands.
// Precision: a table of 256 entries, so a steep map multiplies the field's error by its slope.
#include "multipass/techniques/color/color_stage.hpp"

#include <cmath>
#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/color/bands.hpp"

namespace ffnoise {
namespace {

/// Why the driver cannot take a path, or nothing.
std::string obstacle_to(const Brief& brief, TransferPath path) {
  if (path == TransferPath::read_back) return {};
  if (path == TransferPath::bands)
    return lift_for_bands(brief.features)
               ? ""
               : "bands need 8-bit textures, and dot3 or intensity copies";
  if (brief.bits.stencil == 0 || brief.bits.color < 8)
    return "glCopyPixels needs a stencil and 8 bits a colour";
  const bool native = path == TransferPath::native;
  const gl::Support support = native ? brief.features.imaging : brief.features.pixel_maps;
  if (works(support)) return {};
  return (native ? "ARB_imaging is " : "pixel maps are ") + name_of(gl::supports, support);
}

/// In levels rms.
double error_of_path(const Brief& brief, TransferPath path) {
  if (path == TransferPath::bands) return lift_for_bands(brief.features) == Lift::dot3 ? 0.6 : 1.2;
  if (path != TransferPath::read_back) return 0;
  // A read-back's colours come back through a texture.
  return 0.3 * (std::ldexp(1, 8 - brief.features.color_texel_bits) - 1);
}

/// What a path is priced by: one lookup in the colour map.
Way color_stage_way(const Brief& brief, const Named<TransferPath>& stage) {
  const TransferPath path = stage.value;
  const auto add_passes = [&brief, path](const Draft& draft) {
    if (const std::string obstacle = obstacle_to(brief, path); !obstacle.empty())
      throw Error(obstacle);
    Brief trying = brief;
    trying.color_stage = path;
    Transfer transfer;
    transfer.post_table = tabulate([&](double field) { return brief.colormap.at(field); });
    add_lookup(trying, draft, "", transfer, channels::rgb);
  };
  const auto error = [&brief, path] { return std::pow(error_of_path(brief, path) / 255, 2); };
  const bool copies = path == TransferPath::native || path == TransferPath::pixel_maps;
  return {std::string(stage.name), add_passes, copies ? Style::papers : Style::fastest, error};
}

}  // namespace

glm::dmat4 sum_into_all(const glm::dvec3& weights) {
  return {glm::dvec4(weights.r), glm::dvec4(weights.g), glm::dvec4(weights.b), glm::dvec4(0)};
}

TransferPath choose_color_stage(const Brief& brief, const Draft& draft) {
  if (const std::optional<TransferPath> asked = brief.options.color_stage) {
    if (const std::string obstacle = obstacle_to(brief, *asked); !obstacle.empty())
      throw Error("that colour stage cannot be used; " + obstacle + "; read-back works everywhere");
    draft.note("colour stage: " + name_of(transfer_paths, *asked) + ", as asked");
    return *asked;
  }
  if (gl::is_for_imaging(brief.features.profile) &&
      obstacle_to(brief, TransferPath::native).empty()) {
    draft.note("colour stage: native, which this profile is for");
    return TransferPath::native;
  }
  if (brief.subject.surface == nullptr) {
    // Any object will do to price them on, since each goes by its pixels.
    const std::array<glm::vec3, 4> corners{{{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}}};
    const Surface square =
        surface_of_quad(corners, {glm::dmat4(1), glm::dmat4(1), {0, 0, 256, 256}});
    Subject any = brief.subject;
    any.surface = &square;
    return choose_color_stage(brief.of_object(any, "any"), draft);
  }
  std::vector<Way> ways;
  ways.reserve(transfer_paths.size());
  for (const Named<TransferPath>& stage : transfer_paths)
    ways.push_back(color_stage_way(brief, stage));
  return transfer_paths[choose(brief, draft, "colour stage", ways)].value;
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

void work_out_field(const Brief& brief, const Draft& draft, const Readout& readout, Channels mask) {
  if (!readout.to_field && readout.matrix == glm::dmat4(1)) return;

  Transfer transfer;
  transfer.table = readout.table;
  transfer.matrix = readout.matrix;
  transfer.post_table = tabulate([&](double stored) { return glm::dvec4(readout.field(stored)); });
  add_lookup(brief, draft.on(term::field), "work out the field", transfer, mask);
}

std::optional<Transfer> color_transfer(const Brief& brief, const Readout& readout) {
  if (readout.is_color) return std::nullopt;
  Transfer transfer;
  transfer.table = readout.table;
  transfer.matrix = readout.matrix;
  const double far_share =
      brief.far_color ? far_share_all_over(brief.material, brief.subject.pixel) : 0;
  if (brief.material.colormap.empty() && !brief.terms.stretches() && !readout.to_field &&
      !transfer.mixes_channels() && far_share == 0)
    return std::nullopt;

  if (brief.colormap.translucent())
    require_alpha(brief, "a colour map with alpha", "make every colour stop opaque");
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
