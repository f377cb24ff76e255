#include "multipass/run/host/off_screen_painter.hpp"

#include "legacy_gl/target.hpp"
#include "materials/patterns/pattern.hpp"
#include "multipass/run/host/picture_draw.hpp"

namespace ffnoise {

OffScreenPainter::OffScreenPainter(Painter& painter)
    : painter_(painter),
      gl_(painter.gl()),
      can_(painter.capabilities()),
      framebuffer_(gl_, can_, gl::FramebufferObject::Planes::all) {}

Plan OffScreenPainter::paint(const Material& material, const Surface& surface, Subject subject,
                             PlanOptions options, Shown shown) {
  const Rect& rect = surface.rect;
  const Workspace workspace(gl_, can_);
  gl::Undo undo(gl_);
  const bool own_pixels = may_use_framebuffer_object(gl_, can_) &&
                          framebuffer_.enter(undo, {rect.x + rect.width, rect.y + rect.height});
  const gl::Target target = current_target(gl_, can_);
  if (target == gl::Target::unclamped || (target == gl::Target::multisampled && !own_pixels)) {
    throw Error(
        "this framebuffer is multisampled or in floating point, and the driver gave no framebuffer "
        "object to draw in beside it; bake the mesh");
  }
  subject.alone = !own_pixels || !can_.features.stencil_in_framebuffer_objects;
  subject.fogged = false;
  options.alpha = Alpha::store;
  shown_ = shown;
  const bool every_ply = shown != Shown::nearest_faces || subject.alone;
  split(surface, subject, every_ply);
  if (every_ply) subject.hiding.reset();

  painter_.lend_stencil_bit(0);
  Plan plan = painter_.plan(material, subject, options);
  plan.leaves_hidden_out.reset();
  if (pictures_have_alpha_ != (can_.bits.alpha > 0)) {
    pictures_.clear();
    hosts_picture_.reset();
    pictures_have_alpha_ = can_.bits.alpha > 0;
  }
  gl_.Enable(gl::SCISSOR_TEST);
  gl::scissor(gl_, rect);
  if (!own_pixels) {
    if (can_.features.color_texel_bits < can_.bits.color) {
      throw Error("the host's picture would wait in a texture of " +
                  std::to_string(can_.features.color_texel_bits) + " bits a colour, and it has " +
                  std::to_string(can_.bits.color) + "; bake the mesh");
    }
    if (!hosts_picture_) hosts_picture_.emplace(gl_, gl::RGBA8, can_);
    hosts_picture_->take(rect);
    undo.later([this, rect](const gl::Api& gl) {
      gl::scissor(gl, rect);
      gl::set_color(gl, glm::dvec4(1));
      hosts_picture_->draw();
    });
  }
  use_plain_depth(undo, can_);
  gl_.DepthFunc(gl::LEQUAL);
  gl_.DepthMask(true);
  gl_.Disable(gl::DEPTH_TEST);
  // A sliver that covers no pixel's centre, and has no neighbour that does, will find this.
  gl::set_color(gl_, colormap_of(material).at(0.5));
  draw_square(gl_, rect);
  for (std::size_t i = 0; i < plies_.plies.size(); ++i) {
    if (i == pictures_.size()) pictures_.emplace_back(gl_, gl::RGBA8, can_);
    paint_ply(plan, surface, plies_.plies[i], pictures_[i]);
  }
  return plan;
}

void OffScreenPainter::trim() {
  std::size_t bytes = framebuffer_.bytes() + (hosts_picture_ ? hosts_picture_->bytes() : 0);
  for (const Snapshot& picture : pictures_) bytes += picture.bytes();
  if (bytes == 0 || painter_.reserve(bytes)) return;
  pictures_.clear();
  hosts_picture_.reset();
  framebuffer_.release();
}

void OffScreenPainter::split(const Surface& surface, const Subject& subject, bool every_ply) {
  // Faces that lie on each other in one plane have one colour, but only the stencil adds it once.
  if (every_ply && (!surface.flat || subject.alone)) {
    plies_ = split_into_plies(surface, unculled_faces(gl_));
    return;
  }
  plies_ = {{{{}, surface.rect}}, {}};
  if (subject.hiding && !surface.flat)
    plies_.plies[0].vertices = unhidden_indices(surface, *subject.hiding);
}

void OffScreenPainter::paint_ply(const Plan& plan, const Surface& surface, const Ply& ply,
                                 Snapshot& picture) {
  Surface part = part_of(surface, ply.vertices);
  part.rect = ply.rect;
  if (plan.tests_depth) {
    gl::Undo whole(gl_);
    whole.suspend(gl::SCISSOR_TEST);
    gl_.StencilMask(~0U);
    gl_.Clear(gl::depth_buffer_bit | gl::stencil_buffer_bit);
  }
  painter_.run(plan, part);
  widen(part, surface.rect, picture);
}

/// Spreads a ply's colours over the pixels round it. A sample or a line may lie in a pixel whose
/// centre the ply misses, and two framebuffers need not agree on a centre that lies on its edge.
void OffScreenPainter::widen(const Surface& ply, const Rect& rect, Snapshot& picture) const {
  picture.take(rect);
  const PictureDraw triangles(gl_, can_, ply);
  gl::set_color(gl_, glm::dvec4(1));
  std::vector<glm::dvec2> shifts{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {0, 0}};
  // The tip of a sharp corner is farther from any covered centre, and an outline goes right to it.
  if (shown_ == Shown::all_outlines)
    shifts.insert(shifts.begin(),
                  {{-4, 0}, {4, 0}, {0, -4}, {0, 4}, {-2, 0}, {2, 0}, {0, -2}, {0, 2}});
  for (const glm::dvec2& shift : shifts) {
    const glm::dvec3 offset(shift / ply.view.viewport.half_size(), 0);
    gl::load_matrix(gl_, gl::PROJECTION, translation(offset) * ply.view.projection);
    picture.project(triangles.view(), {0, 0},
                    [&](std::size_t /*tile*/) { triangles.draw(0, triangles.triangle_count()); });
  }
  gl_.DisableClientState(gl::TEXTURE_COORD_ARRAY);
  picture.take(rect);
}

void OffScreenPainter::lay(const Surface& surface) const {
  const PictureDraw triangles(gl_, can_, surface);
  const std::vector<std::uint8_t>& ply_of = plies_.of_triangle;
  pictures_[0].project(triangles.view(), {0, 0}, [&](std::size_t tile) {
    if (ply_of.empty()) return triangles.draw(0, triangles.triangle_count());
    for (std::size_t first = 0, end = 1; first < ply_of.size(); first = end++) {
      while (end < ply_of.size() && ply_of[end] == ply_of[first]) ++end;
      pictures_[ply_of[first]].select(tile, triangles.view());
      triangles.draw(first, end);
    }
  });
}

}  // namespace ffnoise
