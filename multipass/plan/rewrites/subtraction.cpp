#include "multipass/plan/rewrites/subtraction.hpp"

#include "multipass/plan/draft.hpp"

namespace ffnoise {

void subtract_by_inverting(Plan& plan, const gl::Features& features) {
  if (works(features.blend_subtract)) return;
  rewrite_each(plan, [&](Pass& pass, const Draft& draft) {
    if (pass.blend.equation != gl::FUNC_REVERSE_SUBTRACT_EXT) return draft.keep(pass);
    draft.note("subtraction is addition between two inversions, since the blend equation is " +
               name_of(gl::supports, features.blend_subtract));
    pass.blend.equation = gl::FUNC_ADD_EXT;
    draft.invert("invert, in order to subtract");
    draft.keep(pass);
    draft.invert("invert again");
  });
}

}  // namespace ffnoise
