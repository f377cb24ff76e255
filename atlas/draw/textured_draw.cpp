#include "atlas/draw/textured_draw.hpp"

#include <algorithm>

#include "atlas/draw/shading.hpp"
#include "legacy_gl/host_state.hpp"
#include "legacy_gl/state.hpp"
#include "legacy_gl/state_by_hand.hpp"

namespace ffnoise {
namespace {

using UnitReads = DrawUnit::Reads;
using KeyFrame = DrawUnit::KeyFrame;
using OtherUnits = gl::BorrowedTexturing::Others;

const gl::Operand its_texel{gl::TEXTURE};
const gl::Operand so_far{gl::PREVIOUS};

gl::Combiner times_the_texel(float scale = 1) {
  return {{gl::MODULATE, {so_far, its_texel}, scale}, {gl::MODULATE, {so_far, its_texel}}};
}

/// These leave (1 + S . L) / 2.
std::vector<DrawUnit> relief_units(KeyFrame key_frame) {
  return {{UnitReads::directions, gl::Combiner{{gl::REPLACE, {its_texel}}}},
          {UnitReads::bump, gl::Combiner{{gl::DOT3_RGB, {its_texel, so_far}}}, key_frame}};
}

/// Until the end of `undo`. The host's alpha test is off.
void turn_on_an_idle_alpha_test(gl::Undo& undo) {
  const gl::Api& gl = undo.gl;
  undo.later([test = gl.enumerant(gl::ALPHA_TEST_FUNC),
              reference = get_floats(gl, gl::ALPHA_TEST_REF).x](const gl::Api& api) {
    api.AlphaFunc(test, reference);
    api.Disable(gl::ALPHA_TEST);
  });
  gl.AlphaFunc(gl::GEQUAL, 0);
  gl.Enable(gl::ALPHA_TEST);
}

/// Mesa can apply a glMaterial late, over the colour that GL_COLOR_MATERIAL has since put there.
/// On ES each draw ends in such a call, which gives the host its material back.
void track_the_color_again(const gl::Api& gl) {
  if (gl.IsEnabled(gl::COLOR_MATERIAL) == 0) return;
  gl.Disable(gl::COLOR_MATERIAL);
  gl.Enable(gl::COLOR_MATERIAL);
}

/// A display list cannot ask which will be on when it is called, so it leaves the host all.
std::vector<int> units_of_the_host(const gl::Api& gl, const gl::Capabilities& can) {
  if (!compiles_a_list(gl, can)) return later_units_that_are_on(gl, can);
  std::vector<int> all;
  for (int unit = 1; unit < can.units_in_use; ++unit) all.push_back(unit);
  return all;
}

bool has_later_key_frames(const std::vector<DrawBatch>& batches) {
  return std::any_of(batches.begin(), batches.end(), [](const DrawBatch& batch) {
    return std::any_of(batch.runs.begin(), batch.runs.end(),
                       [](const DrawBatch::Run& run) { return run.textures.later != nullptr; });
  });
}

/// Until the end of `undo`, a draw is blended into the colours where the last one won.
void blend_over(gl::Undo& undo, const gl::Capabilities& can, gl::Enum source,
                gl::Enum destination) {
  const gl::Api& gl = undo.gl;
  save_blending_by_hand(undo, can);
  if (can.has(gl::Addition::blend_equation)) gl.BlendEquation(gl::FUNC_ADD_EXT);
  gl.DepthFunc(gl::EQUAL);
  gl.ColorMask(true, true, true, false);
  gl.Enable(gl::BLEND);
  gl.BlendFunc(source, destination);
}

}  // namespace

bool draws_solidly(const gl::Api& gl, const gl::Capabilities& can) {
  for (const gl::Enum capability :
       {gl::BLEND, gl::STENCIL_TEST, gl::ALPHA_TEST, gl::COLOR_LOGIC_OP}) {
    if (gl.IsEnabled(capability) != 0) return false;
  }
  glm::ivec4 mask(0);
  gl.GetIntegerv(gl::COLOR_WRITEMASK, &mask.r);
  return glm::all(glm::bvec3(mask)) && polygon_modes(gl, can) == std::array{gl::FILL, gl::FILL} &&
         gl.IsEnabled(gl::DEPTH_TEST) != 0 && gl.integer(gl::DEPTH_WRITEMASK) != 0 &&
         gl.integer(gl::DEPTH_BITS) > 0;
}

TexturedDraw::TexturedDraw(const Painter& painter, const MeshShading& shading)
    : gl_(painter.gl()), can_(painter.capabilities()), shading_(shading) {
  // Only a driver that has refused a question before will do so here. A list would record the trap.
  if (can_.quirks.attribute_stack == gl::Support::broken && !compiles_a_list(gl_, can_))
    errors_.emplace(gl_);
  if (shading.keeps_later_units) hosts_units_ = units_of_the_host(gl_, can_);
  free_units_ = can_.features.texture_units;
  if (!hosts_units_.empty()) free_units_ = std::min(free_units_, hosts_units_[0]);
  lit_ = shading.has_normals && gl_.IsEnabled(gl::LIGHTING) != 0;
  in_terms_ = lit_ && !shading.form.term_maps.terms.empty() && can_draw_over();
  relief_ = choose_relief();
  highlight_ = choose_highlight();
  headroom_ = choose_headroom();
}

bool TexturedDraw::can_draw_over() {
  if (!solid_) solid_ = draws_solidly(gl_, can_) && !compiles_a_list(gl_, can_);
  return *solid_ && !shading_.doubled && can_.quirks.depth_slack == 0;
}

TexturedDraw::Relief TexturedDraw::choose_relief() {
  if (!shading_.form.bumped || !lit_) return Relief::none;
  if (!shading_.form.by_dot3) return Relief::in_the_colors;
  if (free_units_ >= 4 && !in_terms_) return Relief::by_dot3;
  if (can_draw_over()) return Relief::drawn_over;
  return free_units_ >= 2 ? Relief::from_alpha : Relief::lost;
}

TexturedDraw::Highlight TexturedDraw::choose_highlight() {
  if (in_terms_) return Highlight::in_the_terms;
  if (works(can_.features.separate_highlights)) return Highlight::separate;
  return has_highlight() && can_draw_over() ? Highlight::drawn_over : Highlight::under_the_texture;
}

TexturedDraw::Fading TexturedDraw::choose_fading() {
  // A relief that is drawn over multiplies both key frames, so it can be only one's. Terms
  // would each need two draws.
  if (relief_ == Relief::drawn_over || in_terms_) return Fading::none;
  const bool one_texture = relief_ != Relief::by_dot3 && relief_ != Relief::from_alpha;
  if (one_texture && works(can_.features.combiners) &&
      free_units_ >= static_cast<int>(fading_units().size()))
    return Fading::by_a_unit;
  return !shading_.form.translucent && can_draw_over() ? Fading::drawn_over : Fading::none;
}

/// Under the texture, the light would stop at 1 and leave no room for a highlight. Combiners can
/// take half the light and double the result, unless the vertex's colour stands for the material.
float TexturedDraw::choose_headroom() const {
  return highlight_ == Highlight::under_the_texture && works(can_.features.combiners) &&
                 has_highlight() && gl_.IsEnabled(gl::COLOR_MATERIAL) == 0
             ? 2
             : 1;
}

std::string_view TexturedDraw::shortfall() const {
  if (lit_ && !in_terms_ && !shading_.form.term_maps.terms.empty()) {
    return "lighting.metal and own_lighting are left out, since they take several draws; draw with "
           "depth, without blending or doubled faces, and not into a display list";
  }
  if (relief_ != Relief::lost) return {};
  return "the bump is left out, since the second texture unit is the host's and this state allows "
         "no second draw; turn that unit off, or draw with depth, without blending and not into a "
         "display list";
}

DrawUnit::Reads TexturedDraw::color_source() const {
  return relief_ == Relief::in_the_colors ? UnitReads::bump : UnitReads::colors;
}

std::vector<DrawUnit> TexturedDraw::units(KeyFrame key_frame) const {
  if (relief_ == Relief::by_dot3) {
    std::vector<DrawUnit> all = relief_units(key_frame);
    all.push_back({UnitReads::colors, times_the_texel(), key_frame});
    // A unit with no texture would be skipped.
    all.push_back(
        {UnitReads::directions, gl::Combiner{{gl::MODULATE, {so_far, {gl::PRIMARY_COLOR}}, 2}}});
    return all;
  }
  std::vector<DrawUnit> all{
      {color_source(), headroom_ == 1 ? std::nullopt : std::optional(times_the_texel(headroom_)),
       key_frame}};
  if (relief_ == Relief::from_alpha)
    all.push_back({UnitReads::bump,
                   gl::Combiner{{gl::MODULATE, {so_far, {gl::TEXTURE, gl::SRC_ALPHA}}, 2}},
                   key_frame});
  return all;
}

/// Two units mix the key frames. A third lights them, unless they would be multiplied by white.
std::vector<DrawUnit> TexturedDraw::fading_units() const {
  const UnitReads reads = color_source();
  const gl::Combination taken{gl::REPLACE, {its_texel}};
  const gl::Combination mixed{gl::INTERPOLATE, {its_texel, so_far, {gl::CONSTANT}}};
  std::vector<DrawUnit> all{{reads, gl::Combiner{taken, taken}, KeyFrame::earlier},
                            {reads, gl::Combiner{mixed, mixed}, KeyFrame::later, true}};
  if (!lit_ && get_floats(gl_, gl::CURRENT_COLOR) == glm::vec4(1)) return all;
  const std::vector<gl::Operand> with_light{so_far, {gl::PRIMARY_COLOR}};
  all.push_back({reads,
                 gl::Combiner{{gl::MODULATE, with_light, headroom_}, {gl::MODULATE, with_light}},
                 KeyFrame::earlier});
  return all;
}

void TexturedDraw::set_material(const DrawBatch& batch) const {
  const Lighting& lighting = shading_.lighting;
  set_reflectances(gl_, lighting, 1 / headroom_);
  if (highlight_ == Highlight::separate) return separate_highlights(gl_);
  set_reflectance(gl_, gl::SPECULAR,
                  highlight_ == Highlight::drawn_over
                      ? glm::dvec3(0)
                      : specular_under_texture(lighting, batch.mean_color) / double{headroom_});
}

void TexturedDraw::run(const std::vector<DrawBatch>& batches) {
  if (batches.empty()) return;
  const Fading fading = has_later_key_frames(batches) ? choose_fading() : Fading::none;
  const bool draws_over = in_terms_ || fading == Fading::drawn_over ||
                          relief_ == Relief::drawn_over || highlight_ == Highlight::drawn_over;
  if (lit_ && can_.es()) track_the_color_again(gl_);
  gl::Undo undo(gl_);
  // On a card an alpha test can be slow.
  if (draws_over && can_.features.software && can_.needs_idle_alpha_test())
    turn_on_an_idle_alpha_test(undo);
  in_terms_ ? draw_terms(batches) : draw_first(batches, fading);
  if (relief_ == Relief::drawn_over) draw_relief_over(batches);
  if (highlight_ == Highlight::drawn_over) draw_highlight_over(batches);
  gl_.check_calls();
}

BatchSender TexturedDraw::sender_for(std::vector<DrawUnit> units,
                                     const gl::BorrowedTexturing& borrowed,
                                     bool keeps_later_units) const {
  // The host's arrays are for other vertices than these.
  for (auto unit = static_cast<int>(units.size()); keeps_later_units && unit < can_.units_in_use;
       ++unit) {
    gl_.ClientActiveTexture(nth(gl::TEXTURE0, unit));
    gl_.DisableClientState(gl::TEXTURE_COORD_ARRAY);
  }
  return {gl_,
          can_,
          std::move(units),
          shading_.directions,
          borrowed.first_unit,
          keeps_later_units ? hosts_units_ : std::vector<int>(),
          shading_.sphere_map};
}

void TexturedDraw::draw_first(const std::vector<DrawBatch>& batches, Fading fading) const {
  std::vector<DrawUnit> own =
      fading == Fading::by_a_unit
          ? fading_units()
          : units(fading == Fading::none ? KeyFrame::nearest : KeyFrame::earlier);
  gl::BorrowedTexturing borrowed(
      gl_, can_, static_cast<int>(own.size()),
      shading_.keeps_later_units ? OtherUnits::as_they_are : OtherUnits::off);
  BatchSender sender = sender_for(std::move(own), borrowed, shading_.keeps_later_units);
  if (shading_.has_normals) {
    gl_.EnableClientState(gl::NORMAL_ARRAY);
  } else if (can_.es()) {
    borrowed.undo.suspend(gl::LIGHTING);
  } else {
    gl_.Disable(gl::LIGHTING);  // Whether or not it is on now, for the sake of a display list.
  }
  if (headroom_ != 1 || shading_.lighting.emission > 0) {
    glm::vec4 hosts(0);
    gl_.GetMaterialfv(gl::FRONT, gl::EMISSION, &hosts.r);
    set_reflectance(gl_, gl::EMISSION,
                    (glm::dvec3(hosts) + shading_.lighting.emission) / double{headroom_});
  }
  for (const DrawBatch& batch : batches) {
    set_material(batch);
    sender.send(batch);
  }
  if (fading == Fading::drawn_over) fade_over(batches, std::move(sender));
}

/// The later key frame is drawn as the earlier was, with its share as the vertices' alpha. A
/// host's unit that changes alpha changes that share, and ES cannot tell whether one does.
void TexturedDraw::fade_over(const std::vector<DrawBatch>& batches, BatchSender sender) const {
  gl::Undo undo(gl_);
  blend_over(undo, can_, gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  sender.units = units(KeyFrame::later);
  const glm::vec3 color = get_floats(gl_, gl::CURRENT_COLOR);
  const Lighting& lighting = shading_.lighting;
  glm::vec4 diffuse(glm::dvec3(lighting.diffuse * (1 - lighting.emission) / headroom_), -1);
  for (const DrawBatch& batch : batches) {
    sender.send(batch, [&](const DrawBatch::Run& run) {
      if (run.textures.later == nullptr) return false;
      if (diffuse.a == run.textures.later_share) return true;
      diffuse.a = run.textures.later_share;
      gl_.Materialfv(gl::FRONT_AND_BACK, gl::DIFFUSE, &diffuse.r);
      gl::set_color(gl_, {color, diffuse.a});
      return true;
    });
  }
}

/// It is twice the product, so grey changes nothing, and it fades in a grey fog.
void TexturedDraw::draw_relief_over(const std::vector<DrawBatch>& batches) const {
  gl::BorrowedTexturing borrowed(gl_, can_, 2);
  blend_over(borrowed.undo, can_, gl::DST_COLOR, gl::SRC_COLOR);
  recolor_fog(borrowed.undo, glm::vec4(0.5F));
  borrowed.undo.suspend(gl::LIGHTING);
  const BatchSender sender{gl_, can_, relief_units(KeyFrame::nearest), shading_.directions};
  for (const DrawBatch& batch : batches) sender.send(batch);
}

void TexturedDraw::draw_highlight_over(const std::vector<DrawBatch>& batches) const {
  gl::BorrowedTexturing borrowed(gl_, can_, 0);
  blend_over(borrowed.undo, can_, gl::ONE, gl::ONE);
  recolor_fog(borrowed.undo, glm::vec4(0));
  borrowed.undo.suspend(gl::COLOR_MATERIAL);
  set_reflectance(gl_, gl::EMISSION, glm::dvec3(0));
  set_reflectances(gl_, {0, 0, shading_.lighting.specular, shading_.lighting.shininess});
  gl_.EnableClientState(gl::NORMAL_ARRAY);
  const BatchSender sender{gl_, can_, {}, nullptr};
  for (const DrawBatch& batch : batches) sender.send(batch);
}

/// A mesh that is lit in terms has a draw for each, added up at equal depth. Only the diffuse term
/// brings the fog's own colour. The host's later units act on all but the emission.
void TexturedDraw::draw_terms(const std::vector<DrawBatch>& batches) const {
  const bool fogged = gl_.IsEnabled(gl::FOG) != 0;
  bool started = false;
  for (const MappedTerm& mapped : shading_.form.term_maps.terms) {
    if (mapped.term.is_black() && !fogged) continue;
    DrawUnit picture{color_source()};
    if (mapped.map) {
      picture.reads = UnitReads::term_map;
      picture.map = *mapped.map;
    }
    // A reflection comes first, so it may multiply all that is there.
    if (mapped.term.kind != TermKind::reflection) {
      draw_term(batches, mapped, {picture}, started);
    } else if (free_units_ >= 2) {
      draw_term(batches, mapped, {picture, {UnitReads::sphere_map}}, false);
    } else {
      draw_term(batches, mapped, {{UnitReads::sphere_map}}, false);
      multiply_over(batches, picture);
    }
    started = true;
  }
}

void TexturedDraw::draw_term(const std::vector<DrawBatch>& batches, const MappedTerm& mapped,
                             std::vector<DrawUnit> units, bool over) const {
  const LightTerm& term = mapped.term;
  const bool keeps_later_units = shading_.keeps_later_units && term.kind != TermKind::emission;
  gl::BorrowedTexturing borrowed(gl_, can_, static_cast<int>(units.size()),
                                 keeps_later_units ? OtherUnits::as_they_are : OtherUnits::off);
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
