// Marble:  f = one component of v.
//
// Paper: Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.3.
// GL: a colour matrix that copies that component to every channel; or the paper's short cut, which
// sums only that component, in grey, and needs no matrix.
// Precision: that of v.
#include "multipass/techniques/pattern/marble.hpp"

#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/pattern/position.hpp"

namespace ffnoise {

Readout add_marble(const Brief& brief, const Draft& draft) {
  const bool matrix_asked_for = gl::is_for_imaging(brief.features.profile) ||
                                brief.options.color_stage ||
                                brief.options.ramps == RampTextures::one_3d;
  if (brief.has_matrix() && matrix_asked_for) {
    draft.note("marble: all of v, then the colour matrix picks one component");
    add_perturbed_position(brief, draft);
    return {{}, sum_into_all(glm::dmat3(1)[brief.terms.axis]), {}};
  }
  draft.note("marble: the scalar fast path, which needs no colour matrix");
  add_perturbed_component(brief, draft, brief.terms.axis);
  return {};
}

}  // namespace ffnoise
