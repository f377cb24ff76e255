// The draws of a mesh that is lit in terms: one for each, added up at equal depth. Only the diffuse
// term brings the fog's own colour. The host's later units act on all but the emission.
#include "atlas/draw/textured_draw.hpp"
#include "legacy_gl/state.hpp"

namespace ffnoise {

void TexturedDraw::draw_terms(const std::vector<DrawBatch>& batches) const {
  using Input = DrawUnit::Reads;
  const bool fogged = gl_.IsEnabled(gl::FOG) != 0;
  bool started = false;
  for (const MappedTerm& mapped : shading_.form.term_maps.terms) {
    if (mapped.term.is_black() && !fogged) continue;
    DrawUnit picture{relief_ == Relief::in_the_colors ? Input::bump : Input::colors};
    if (mapped.map) {
      picture.reads = Input::term_map;
      picture.map = *mapped.map;
    }
    // A reflection comes first, so it may multiply all that is there.
    if (mapped.term.kind != TermKind::reflection) {
      draw_term(batches, mapped, {picture}, started);
    } else if (free_units_ >= 2) {
      draw_term(batches, mapped, {picture, {Input::sphere_map}}, false);
    } else {
      draw_term(batches, mapped, {{Input::sphere_map}}, false);
      multiply_over(batches, picture);
    }
    started = true;
  }
}

void TexturedDraw::draw_term(const std::vector<DrawBatch>& batches, const MappedTerm& mapped,
                             std::vector<DrawUnit> units, bool over) const {
  using Others = gl::BorrowedTexturing::Others;
  const LightTerm& term = mapped.term;
  const bool keeps_later_units = shading_.keeps_later_units && term.kind != TermKind::emission;
  gl::BorrowedTexturing borrowed(gl_, can_, static_cast<int>(units.size()),
                                 keeps_later_units ? Others::as_they_are : Others::off);
  const BatchSender sender = sender_for(std::move(units), borrowed, keeps_later_units);
  if (over) blend_over(borrowed.undo, can_, gl::ONE, gl::ONE);
  if (term.kind != TermKind::diffuse) recolor_fog(borrowed.undo, glm::vec4(0));
  if (term.kind != TermKind::diffuse || term.is_black()) borrowed.undo.suspend(gl::COLOR_MATERIAL);
  if (term.kind == TermKind::highlight) {
    set_reflectance(gl_, gl::EMISSION, glm::dvec3(0));
    if (works(can_.features.separate_highlights)) separate_highlights(gl_, false);
  }
  if (term.kind == TermKind::highlight || (term.kind == TermKind::diffuse && !term.is_black())) {
    set_reflectances(gl_, term.lighting);
    gl_.EnableClientState(gl::NORMAL_ARRAY);
  } else {
    borrowed.undo.suspend(gl::LIGHTING);
    gl::set_color(gl_, {glm::dvec3(term.is_black() ? 0 : mapped.scale), 1});
  }
  for (const DrawBatch& batch : batches) sender.send(batch);
}

void TexturedDraw::multiply_over(const std::vector<DrawBatch>& batches,
                                 const DrawUnit& unit) const {
  gl::BorrowedTexturing borrowed(gl_, can_, 1);
  const BatchSender sender = sender_for({unit}, borrowed, false);
  blend_over(borrowed.undo, can_, gl::DST_COLOR, gl::ZERO);
  for (const gl::Enum capability : {gl::FOG, gl::LIGHTING, gl::COLOR_MATERIAL})
    borrowed.undo.suspend(capability);
  gl::set_color(gl_, glm::dvec4(1));
  for (const DrawBatch& batch : batches) sender.send(batch);
}

}  // namespace ffnoise
