#include "multipass/run/host/hosted_painter.hpp"

#include "legacy_gl/error_trap.hpp"
#include "legacy_gl/modern_state.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise {
namespace {

Rect grown(const Rect& rect, int by) {
  return {rect.x - by, rect.y - by, rect.width + 2 * by, rect.height + 2 * by};
}

/// Many windows have no alpha, and a framebuffer object has.
bool lacks_alpha_for(const gl::Api& gl, const Material& material) {
  return any_material(material, has_own_alpha) && gl.integer(gl::ALPHA_BITS) < 8;
}

}  // namespace

struct HostedPainter::Job {
  const Material& material;
  const HostOptions& host_options;
  const Surface& surface;
  Subject subject;
  gl::HostState host;  ///< As a new context's, unless it is obeyed.

  [[nodiscard]] PlanOptions options() const {
    PlanOptions options;
    options.hosts_terms = host.terms;
    return options;
  }
};

std::string HostedPainter::draw(const Material& material, const Triangles& triangles,
                                const HostOptions& host_options) {
  const gl::Api& gl = painter_->gl();
  const gl::Capabilities& can = painter_->capabilities();
  const gl::ErrorTrap errors(gl);
  painter_->finish_tests();
  gl::Undo undo(gl);
  make_upright(undo, can);
  Surface surface = surface_in_view(gl, material, triangles);
  if (surface.corner_count == 0) return {};

  Job job{material, host_options, surface, subject_of(gl, can, surface), {}};
  if (host_options.obeys) {
    job.host = read_host_state(gl, can, job.subject.lit, is_translucent(material));
    host_uses_stencil_ = host_uses_stencil_ || job.host.uses_stencil;
  }
  if (!surface.rect.empty())
    surface.rect = intersection(grown(surface.rect, job.host.outline), gl::drawable_rect(gl));
  const gl::Target target = current_target(gl, can);
  if (target == gl::Target::colorless) job.host.shows_texture = false;
  const bool multisampled = target == gl::Target::multisampled;
  const bool spares_stencil = host_options.obeys && host_uses_stencil_ && !host_options.lent_bit;
  const bool fit = may_use_framebuffer_object(gl, can)
                       ? target == gl::Target::plain && !lacks_alpha_for(gl, material)
                       : target == gl::Target::plain || multisampled;
  // With no stencil, passes in place would look their pixels up in perspective.
  const bool can_look_up = can_project(can.features, surface.view) ||
                           (stencil_bit(host_options) && gl.integer(gl::STENCIL_BITS) > 0);
  const bool in_place = fit && job.host.need == gl::Need::nothing && !spares_stencil && can_look_up;
  const std::uint64_t overflows = painter_->texture_overflows();
  Plan plan = in_place ? draw_in_place(job, target)
                       : draw_off_screen(job, multisampled || job.host.need == gl::Need::every_ply);
  trim();
  gl.check_calls();
  if (painter_->texture_overflows() > overflows) {
    plan.warn("the material's textures do not fit the cache's " +
              std::to_string(can.features.cache_bytes) +
              " bytes, so each draw makes them again; raise that limit, or bake the mesh");
  }
  return plan.warning;
}

std::optional<int> HostedPainter::stencil_bit(const HostOptions& host_options) const {
  if (host_options.lent_bit)
    return *host_options.lent_bit == -1 ? std::nullopt : host_options.lent_bit;
  // A host that counts in the stencil, or numbers its mirrors, comes to the top bit last.
  return host_options.obeys ? std::max(painter_->gl().integer(gl::STENCIL_BITS) - 1, 0) : 0;
}

Plan HostedPainter::draw_in_place(const Job& job, gl::Target target) {
  painter_->lend_stencil_bit(stencil_bit(job.host_options));
  Plan plan = painter_->plan(job.material, job.subject, job.options());
  gl::Undo undo(painter_->gl());
  if (target == gl::Target::multisampled) {
    undo.suspend(gl::MULTISAMPLE);
    plan.warn(
        "the driver has no framebuffer objects, so a live draw's edges are not multisampled; a "
        "baked mesh's are");
  }
  if (!job.surface.rect.empty()) painter_->run(plan, job.surface);
  return plan;
}

Plan HostedPainter::draw_off_screen(const Job& job, bool every_ply) {
  if (job.surface.rect.empty()) return {};
  if (job.host.has_other_textures &&
      !can_project(painter_->capabilities().features, job.surface.view)) {
    throw Error(
        "this driver's textures have no perspective, so the triangles are cut up and would "
        "lose another unit's coordinates; turn that unit off");
  }
  // A framebuffer of our own has a depth test of its own, in which the nearest face wins.
  const gl::Api& gl = painter_->gl();
  const gl::Enum test = gl.enumerant(gl::DEPTH_FUNC);
  const glm::vec4 range = get_floats(gl, gl::DEPTH_RANGE);
  const bool usual_depth = (test == gl::LESS || test == gl::LEQUAL) && range.x < range.y;
  const Shown faces = every_ply || !usual_depth ? Shown::all_faces : Shown::nearest_faces;
  Plan plan;
  if (job.host.shows_texture) {
    plan = off_screen_.paint(job.material, job.surface, job.subject, job.options(),
                             job.host.outline > 0 ? Shown::all_outlines : faces);
  }
  job.host_options.obeys ? lay_under_hosts_state(job) : lay_under_own_state(job);
  return plan;
}

void HostedPainter::lay_under_hosts_state(const Job& job) const {
  const gl::Api& gl = painter_->gl();
  const gl::Capabilities& can = painter_->capabilities();
  gl::BorrowedTexturing borrowed(gl, can, 1, gl::BorrowedTexturing::Others::as_they_are);
  gl::Undo& undo = borrowed.undo;
  undo.suspend(gl::LIGHTING);  // The pictures have the light.
  undo.suspend(gl::COLOR_MATERIAL);
  gl::set_color(gl, job.host.tint);
  if (!job.host.shows_texture) return draw_triangles(gl, Drawable(can, job.surface, {}).surface);
  undo.later([on = gl.IsEnabled(gl::SCISSOR_TEST) != 0,
              box = get_rect(gl, gl::SCISSOR_BOX)](const gl::Api& api) {
    api.set_enabled(gl::SCISSOR_TEST, on);
    gl::scissor(api, box);
  });
  gl.Enable(gl::SCISSOR_TEST);
  off_screen_.lay(job.surface);
}

/// As the passes would have: the nearest face alone, in the host's fog, and over what is behind it.
void HostedPainter::lay_under_own_state(const Job& job) const {
  const gl::Api& gl = painter_->gl();
  const gl::Capabilities& can = painter_->capabilities();
  const gl::BorrowedState state(gl, can);
  gl::Undo undo(gl);
  const gl::Enum test = gl::winning_ties(gl.enumerant(gl::DEPTH_FUNC));
  gl.Enable(gl::DEPTH_TEST);
  gl.DepthFunc(test);
  gl.DepthMask(true);
  gl.Enable(gl::SCISSOR_TEST);
  gl::scissor(gl, job.surface.rect);
  const bool translucent = is_translucent(job.material);
  if (translucent || !job.host.shows_texture) {
    gl.ColorMask(false, false, false, false);
    if (!job.host.shows_texture) return draw_triangles(gl, Drawable(can, job.surface, {}).surface);
    off_screen_.lay(job.surface);
    gl.ColorMask(true, true, true, true);
    reach_equal_depth(undo, test, can.quirks.depth_slack.value_or(0));
    gl.DepthMask(false);
    gl.Enable(gl::BLEND);
    if (can.has(gl::Addition::separate_blend_factors)) {
      gl.BlendFuncSeparate(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA, gl::ONE,
                           gl::ONE_MINUS_SRC_ALPHA);
    } else {
      gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
    }
  }
  gl.set_enabled(gl::FOG, job.subject.fogged);
  gl::set_color(gl, glm::dvec4(1));
  off_screen_.lay(job.surface);
}

}  // namespace ffnoise
