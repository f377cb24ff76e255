// Light and translucency:  pixel = C a (ambient + diffuse) + a highlight + (1 - a) backdrop.
//
// Paper: none; Miné and Neyret stop at C.
// GL: per-vertex lighting of a white surface, multiplied in, then of a black one, added. The sums
// overwrite what was behind the object, so a translucent one first saves it in a texture.
// Precision: half a level for each pass.
#include "multipass/techniques.hpp"

namespace ffnoise {

void add_lighting(Draft& draft) {
  if (!draft.subject.lit) return;
  draft.term = "light";
  const Lighting& lighting = draft.material.lighting;
  draft.add("multiply by the ambient and diffuse light",
            LitDraw{{lighting.ambient, lighting.diffuse, 0, lighting.shininess}}, blend::multiply);
  if (lighting.specular == 0) return;
  draft.add("add the highlights", LitDraw{{0, 0, lighting.specular, lighting.shininess}},
            draft.see_through() ? blend::add_by_alpha : blend::add);
}

void add_fog(Draft& draft) {
  if (!draft.subject.fogged) return;
  draft.term = "fog";
  draft.add("dim the colour by the fog", FogDraw::clearness, blend::multiply);
  draft.add("add the fog's own colour", FogDraw::haze,
            draft.see_through() ? blend::add_by_alpha : blend::add);
}

void save_backdrop(Draft& draft) {
  draft.term = "backdrop";
  const bool stepped =
      (draft.terms.threshold && draft.terms.antialias && !can_sample_motif(draft)) ||
      draft.material.pattern.kind == PatternKind::halftone;
  if (!draft.see_through() && !stepped) return;
  draft.save("keep what is behind the object", Slot::backdrop);
}

void add_backdrop(Draft& draft) {
  draft.term = "backdrop";
  if (!draft.see_through()) return;
  draft.add("let what is behind show through", DrawSaved{Slot::backdrop}, blend::behind,
            channels::rgba);
}

}  // namespace ffnoise
