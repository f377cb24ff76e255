#include "multipass/run/painter.hpp"

#include <algorithm>
#include <utility>

#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "multipass/geometry/hidden.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/self_tests/self_test.hpp"

namespace ffnoise {
namespace {

double widest_pixel(const Surface& surface) {
  double widest = 0;
  if (surface.flat) {
    const glm::dvec3 normal = surface.flat->area(&Corner::position);
    for (const Corner& corner : *surface.flat)
      widest = glm::max(widest, surface.footprint(corner.position, normal));
    return widest;
  }
  for (const glm::dvec3& corner : surface.bounds.corners()) {
    widest = glm::max(widest, (surface.to_clip * glm::dvec4(corner, 1)).w);
  }
  const double pixel = finest_pixel(surface.view, surface.bounds);
  const double farthest = widest / surface.view.pixels_per_unit();
  // A deep object may hold a floor, which is seen the more flatly the farther it goes.
  return pixel > 0 ? steepest_slope * farthest * farthest / pixel
                   : std::numeric_limits<double>::infinity();
}

}  // namespace

bool nearest_shows(const gl::Api& gl, const gl::Capabilities& can) {
  for (int n = gl.integer(gl::MAX_CLIP_PLANES); n-- > 0;) {
    if (gl.IsEnabled(nth(gl::CLIP_PLANE0, n)) != 0) return false;
  }
  if (multisampled(gl, can)) return false;
  const glm::vec2 range(get_floats(gl, gl::DEPTH_RANGE));
  const gl::Enum test = gl.enumerant(gl::DEPTH_FUNC);
  return (test == gl::LESS || test == gl::LEQUAL) && range == glm::vec2(0, 1);
}

Surface surface_in_view(const gl::Api& gl, const Material& material, const Triangles& triangles) {
  Surface surface(triangles, gl::current_view(gl), gl::drawable_rect(gl));
  if (has_bump(material)) surface.allow_sliding();
  return surface;
}

Subject subject_of(const gl::Api& gl, const gl::Capabilities& can, const Surface& surface) {
  Subject subject;
  subject.bounds = surface.material_bounds;
  subject.pixel = finest_pixel(surface.view, surface.bounds) * surface.material_scale;
  subject.widest_pixel = widest_pixel(surface) * surface.material_scale;
  subject.lit = surface.triangles.normals != nullptr && gl.IsEnabled(gl::LIGHTING) != 0;
  subject.fogged = gl.IsEnabled(gl::FOG) != 0;
  subject.to_light = way_to_light(surface.view, surface.bounds, first_light(gl));
  if (nearest_shows(gl, can)) subject.hiding = unculled_faces(gl);
  if (!surface.rect.empty()) subject.surface = &surface;
  return subject;
}

Painter::Painter(const GlLoader& loader, const gl::Request& request, gl::Observer observer)
    : gl_(loader, std::move(observer)),
      request_(request),
      can_(tested_capabilities(gl_, request)),
      executor_(gl_, can_) {
  require_profile(can_);
}

Painter::Painter(const Painter& tested, std::size_t cache_bytes)
    : gl_(tested.gl_), request_(tested.request_), can_(tested.can_), executor_(gl_, can_) {
  limit_textures(cache_bytes);
}

void Painter::finish_tests() {
  if (can_.tested) return;
  can_ = tested_capabilities(gl_, request_);
  memory_.choices = {};
}

void Painter::rule_out(GlFeature feature) {
  request_.ruled_out.insert(feature);
  gl::rule_out(can_.features, feature);
  memory_.choices = {};
}

void Painter::limit_textures(std::size_t bytes) {
  can_.features.cache_bytes = request_.cache_bytes = bytes;
  executor_.trim();
}

void Painter::follow_framebuffer(bool with_stencil) {
  query_framebuffer(gl_, can_);
  if (!with_stencil) can_.bits.stencil = 0;
  if (can_.bits.stencil == 0 || (*stencil_bit_ >= 0 && *stencil_bit_ < can_.bits.stencil)) return;
  throw InputError("stencil bit " + std::to_string(*stencil_bit_) +
                   " was lent; this framebuffer has bits 0 to " +
                   std::to_string(can_.bits.stencil - 1));
}

Plan Painter::draw(const Material& material, const Triangles& triangles, const PlanOptions& options,
                   PassWatcher* watcher) {
  const Surface surface = surface_in_view(gl_, material, triangles);
  Plan made;
  if (surface.corner_count > 0) made = plan(material, subject_of(gl_, can_, surface), options);
  if (surface.rect.empty()) made.passes.clear();
  if (watcher != nullptr) watcher->begin(made);
  if (!made.passes.empty()) run(made, surface, watcher);
  gl_.check_calls();
  return made;
}

Plan Painter::plan(const Material& material, const Subject& subject, const PlanOptions& options) {
  follow_framebuffer(stencil_bit_ && !subject.alone);
  Subject seen = subject;
  if (subject.lit && tilts_normals(material)) seen.lights = gl::current_lights(gl_, can_);
  return make_plan(material, can_, seen, options, memory_);
}

void Painter::run(const Plan& plan, const Surface& surface, PassWatcher* watcher) {
  std::vector<std::uint32_t> unhidden;
  if (plan.leaves_hidden_out) unhidden = unhidden_indices(surface, *plan.leaves_hidden_out);
  const Drawable drawable(can_, surface, unhidden);
  const unsigned stencil_bit =
      can_.bits.stencil > 0 ? 1U << static_cast<unsigned>(*stencil_bit_) : 0;
  executor_.run(plan, drawable.surface, stencil_bit, watcher);
}

}  // namespace ffnoise
