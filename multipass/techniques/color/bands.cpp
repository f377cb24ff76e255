// A colour table with no table and no read-back. The map is nearly linear in each of a few bands:
//
//   C = mix(... mix(mix(C_0, C_1, r_1), C_2, r_2) ..., C_n, r_n),   r_i = clamp((f - a_i) / w_i)
//
// Paper: none.
// GL: the field goes into a texture, and is drawn back once for each band. Two combiners make r in
// alpha, and blending does the mixing. Where the map is too steep for that, or there are no
// combiners, the alpha test makes steps of flat colour.
// Precision: within 1.5 levels of the table; 2.5 with steps alone.
#include "multipass/techniques/color/bands.hpp"

namespace ffnoise {
namespace {

/// Paints a table's colours from a field that has been kept.
void paint_bands(const Brief& brief, const Draft& draft, const std::string& purpose,
                 const ColorTable& table, const Saved& field, Lift lift, Channels first_mask) {
  const bool ramps = lift == Lift::dot3;
  const double half_a_step = std::ldexp(128.0, -brief.bits.color);
  const std::vector<Band> bands = bands_of(table, ramps ? BandShapes::ramps_too : BandShapes::steps,
                                           std::max(ramps ? 1.5 : 2.5, half_a_step));
  draft.add("start from the table's first entry", RectFill{from_levels(table[0])}, blend::replace,
            first_mask);
  draft.add(purpose, BandDraw{field, lift, bands}, blend::over);
}

void paint_opacity(const Brief& brief, const Draft& draft, const ColorTable& table,
                   const Saved& field, Lift lift) {
  ColorTable greys;
  for (const Rgba8& entry : table) greys.emplace_back(entry.a);
  paint_bands(brief, draft, "turn the field into opacity, as grey", greys, field, lift,
              channels::rgb);
  const Saved opacity = draft.save_lifted("save that", lift);
  if (lift == Lift::intensity)
    return draft.add("draw it in alpha", DrawSaved{opacity}, blend::replace, channels::alpha);
  draft.add("draw it in alpha", BandDraw{opacity, lift, {{0, 1, glm::dvec3(1)}}}, blend::replace,
            channels::alpha);
}

}  // namespace

std::optional<Lift> lift_for_bands(const gl::Features& features) {
  // A field that had lost bits would lose far more through a steep map.
  if (works(features.dot3_ramps) && features.color_texel_bits == 8) return Lift::dot3;
  return works(features.intensity_copies) && features.grey_texel_bits == 8
             ? std::optional(Lift::intensity)
             : std::nullopt;
}

void add_bands(const Brief& brief, const Draft& draft, const std::string& purpose,
               const ColorTable& table, bool translucent) {
  const Lift lift = lift_for_bands(brief.features).value();
  const Saved field = draft.save_lifted("keep the field", lift);
  if (translucent) paint_opacity(brief, draft, table, field, lift);
  paint_bands(brief, draft, purpose, table, field, lift,
              translucent ? channels::rgb : channels::rgba);
}

}  // namespace ffnoise
