// Wood:  f = sqrt((v1^2 + v2^2) / 2),  with 1 and 2 the axes across the trunk.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", sections 3.3 and 3.4.
// GL: squares by blending or by a table, their mean by the colour matrix, and the root folded into
// the colour table. Core GL cannot add two channels, so there the two terms are drawn in turn and
// the first waits in a texture.
// Precision: the mean has 8 bits, so f moves in steps of 1 / (510 f): coarse beside the trunk.
#include "multipass/techniques/pattern/wood.hpp"

#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/octave_sum.hpp"
#include "multipass/techniques/pattern/position.hpp"

namespace ffnoise {
namespace {

ColorTable squares(const PatternTerms& terms, double weight) {
  return tabulate([&](double v) { return glm::dvec4(glm::dvec3(weight * terms.square(v)), 1); });
}

Readout wood_by_matrix(const Brief& brief, const Draft& draft) {
  draft.note("wood: squares, the colour matrix, then a table with the square root folded in");
  add_perturbed_position(brief, draft);
  glm::dvec3 halves(0.5);
  halves[brief.terms.axis] = 0;
  // Blending squares only about 0. A table squares about any centre, and saves a copy.
  if (brief.terms.centered || brief.color_stage == TransferPath::read_back) {
    return {squares(brief.terms, 1), sum_into_all(halves), root_of_a_level};
  }
  draft.on(term::field)
      .add("square each channel: the copy is multiplied by what it lands on",
           PixelCopy{{}, TransferPath::native}, blend::multiply);
  return {{}, sum_into_all(halves), root_of_a_level};
}

void add_half_square(const Brief& brief, const Draft& draft, int axis) {
  add_perturbed_component(brief, draft, axis);
  const Draft of_field = draft.on(term::field);
  if (brief.color_stage == TransferPath::bands) {
    if (brief.terms.centered) take_absolute_value(of_field);
    const Saved factor = of_field.save("keep that");
    return of_field.add("square and halve", DrawSaved{factor, glm::dvec3(0.5)}, blend::multiply);
  }
  Transfer square;
  square.table = squares(brief.terms, 0.5);
  of_field.copy("square and halve", square, brief.color_stage);
}

Readout wood_by_terms(const Brief& brief, const Draft& draft) {
  draft.note("wood: two grey terms summed by blending, since there is no colour matrix");
  add_half_square(brief, draft, brief.terms.across[0]);
  const Saved first = draft.save("save the first term");
  add_half_square(brief, draft, brief.terms.across[1]);
  draft.add("add the first term", DrawSaved{first}, blend::add);
  return {{}, glm::dmat4(1), root_of_a_level};
}

}  // namespace

Readout add_wood(const Brief& brief, const Draft& draft) {
  return brief.has_matrix() ? wood_by_matrix(brief, draft) : wood_by_terms(brief, draft);
}

}  // namespace ffnoise
