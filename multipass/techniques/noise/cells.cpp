// Cell noise:  s = the level of the nearest point.
//
// Paper: Olano, "Modified Noise for Evaluation on Graphics Hardware", who names it as future work.
// GL: flat polygons, one for each cell on each triangle. Nearness under GL_MAX could not tell the
// nearest point within a 255th of a cell, and the depth buffer is taken by the surface.
// Precision: levels are exact, and borders are as exact as a triangle's edges.
#include "multipass/techniques/noise/cells.hpp"

#include "multipass/techniques/noise/splats.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {

void add_cell_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                     const Realization& which) {
  draft.note("cell noise: the CPU cuts the triangles along the borders of the cells");
  const CellDraw draw{worley_scatter(which), octave.to_lattice, faded_footprint(brief, octave)};
  draft.fill(glm::dvec3(brief.octaves.resting));
  // A piece is pulled towards the eye, so with no stencil it may paint beyond the object's pixels.
  const bool strays = brief.bits.stencil == 0 && !brief.subject.alone;
  Saved around;
  if (strays) around = draft.save("keep what is around the object", keeps::rgba);
  draft.add("draw the cells of " + octave.name(), draw, blend::replace);
  if (!strays) return;
  const Saved cells = draft.save("keep the cells");
  draft.paint_rect("put back what was around the object", DrawSaved{around});
  draft.add("bring back the cells", DrawSaved{cells}, blend::replace);
}

}  // namespace ffnoise
