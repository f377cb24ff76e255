// Wood:  f = sqrt((v1^2 + v2^2) / 2),  with 1 and 2 the axes across the trunk.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", sections 3.3 and 3.4.
// GL: squares by blending or by a table, their mean by the colour matrix, and the root folded into
// the colour table. Core GL cannot add two channels, so there the two terms are drawn in turn and
// the first waits in a texture.
// Precision: the mean has 8 bits, so f moves in steps of 1 / (510 f): coarse beside the trunk.
#include "multipass/techniques/pattern/wood.hpp"

#include <algorithm>
#include <cmath>

#include "multipass/plan/rewrites/truncation.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/octaves.hpp"
#include "multipass/techniques/pattern/position.hpp"

namespace ffnoise {
namespace {

ColorTable squares(const PatternTerms& terms, double weight) {
  return tabulate([&](double v) { return glm::dvec4(glm::dvec3(weight * terms.square(v)), 1); });
}

/// Level 0 stands for every f up to 0.044, so it takes the middle of them and not their end.
double root(double mean_square) { return std::max(std::sqrt(mean_square), 0.025); }

Readout wood_by_matrix(Draft& draft) {
  draft.note("wood: squares, the colour matrix, then a table with the square root folded in");
  add_perturbed_position(draft);
  make_up_for_truncation(draft);
  draft.term = "f(v)";
  glm::dvec3 halves(0.5);
  halves[draft.terms.axis] = 0;
  // Blending squares only about 0. A table squares about any centre, and saves a copy.
  if (draft.terms.centered || draft.color_stage == TransferPath::read_back) {
    return {squares(draft.terms, 1), sum_into_all(halves), root};
  }
  draft.add("square each channel: the copy is multiplied by what it lands on",
            PixelCopy{{}, TransferPath::native}, blend::multiply);
  return {{}, sum_into_all(halves), root};
}

void add_half_square(Draft& draft, int axis) {
  add_perturbed_component(draft, axis);
  make_up_for_truncation(draft);
  draft.term = "f(v)";
  if (draft.color_stage == TransferPath::bands) {
    if (draft.terms.centered) take_absolute_value(draft);
    const Saved factor = draft.save("keep that");
    return draft.add("square and halve", DrawSaved{factor, glm::dvec3(0.5)}, blend::multiply);
  }
  Transfer square;
  square.table = squares(draft.terms, 0.5);
  draft.copy("square and halve", square);
}

Readout wood_by_terms(Draft& draft) {
  draft.note("wood: two grey terms summed by blending, since there is no colour matrix");
  add_half_square(draft, draft.terms.across[0]);
  const Saved first = draft.save("set the first term aside");
  add_half_square(draft, draft.terms.across[1]);
  draft.add("add the first term", DrawSaved{first}, blend::add);
  return {{}, glm::dmat4(1), root};
}

}  // namespace

Readout add_wood(Draft& draft) {
  return draft.has_matrix() ? wood_by_matrix(draft) : wood_by_terms(draft);
}

}  // namespace ffnoise
