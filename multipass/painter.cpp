#include "multipass/painter.hpp"

#include <algorithm>
#include <utility>

#include "multipass/geometry/hidden.hpp"
#include "multipass/self_test.hpp"
#include "noise/bump.hpp"

namespace ffnoise {
namespace {

/// On a curved surface pixels widen without end towards the outline. Past this slope they are a
/// sliver of the picture.
constexpr double steepest_slope = 8;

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

/// GL gives it in eye space.
glm::dvec4 first_light(const gl::Api& gl) {
  glm::vec4 place(0);
  for (int i = gl.integer(gl::MAX_LIGHTS); i-- > 0;) {
    if (gl.IsEnabled(nth(gl::LIGHT0, i)) != 0)
      gl.GetLightfv(nth(gl::LIGHT0, i), gl::POSITION, &place.x);
  }
  return place;
}

bool has_splats(const Plan& plan) {
  return std::any_of(plan.passes.begin(), plan.passes.end(),
                     [](const Pass& pass) { return pass.is<SplatDraw>(); });
}

/// Whether an object's nearest triangle is the one that a pixel shows.
bool nearest_shows(const gl::Api& gl) {
  for (int n = gl.integer(gl::MAX_CLIP_PLANES); n-- > 0;) {
    if (gl.IsEnabled(nth(gl::CLIP_PLANE0, n)) != 0) return false;
  }
  glm::vec2 range(0);
  gl.GetFloatv(gl::DEPTH_RANGE, &range.x);
  const gl::Enum test = gl.enumerant(gl::DEPTH_FUNC);
  return gl.IsEnabled(gl::CULL_FACE) == 0 && (test == gl::LESS || test == gl::LEQUAL) &&
         range == glm::vec2(0, 1);
}

/// ES has no 32-bit indices. So they are made short, or if they are too large, done without.
class EsTriangles {
 public:
  explicit EsTriangles(const Surface& surface) : triangles(surface.triangles) {
    triangles.indices = nullptr;
    if (triangles.vertex_count <= 65536) {
      indices_.assign(surface.triangles.indices, surface.triangles.indices + surface.corner_count);
      triangles.short_indices = indices_.data();
      return;
    }
    for (std::size_t i = 0; i < surface.corner_count; ++i) {
      const std::size_t v = surface.vertex(i);
      vertices_.push_back({surface.positions[v], surface.coordinates[v],
                           triangles.normals != nullptr ? surface.normals[v] : glm::vec3(0)});
    }
    const std::size_t stride = sizeof vertices_[0];
    triangles = {&vertices_[0][0].x,
                 triangles.normals != nullptr ? &vertices_[0][2].x : nullptr,
                 vertices_.size(),
                 nullptr,
                 0,
                 nullptr,
                 &vertices_[0][1].x,
                 stride,
                 stride,
                 stride};
  }

  Triangles triangles;

 private:
  std::vector<std::uint16_t> indices_;
  std::vector<std::array<glm::vec3, 3>> vertices_;
};

}  // namespace

Painter::Painter(const GlLoader& loader, const gl::Request& request, gl::Observer observer)
    : gl_(loader, std::move(observer)),
      can_(tested_capabilities(gl_, request)),
      executor_(gl_, can_) {
  require_profile(can_);
}

void Painter::follow_framebuffer() {
  const int alpha_bits = can_.alpha_bits;
  query_framebuffer(gl_, can_);
  if (can_.alpha_bits != alpha_bits) executor_.forget_snapshots();
  if (!stencil_bit_) can_.stencil_bits = 0;
  if (can_.stencil_bits == 0 || (*stencil_bit_ >= 0 && *stencil_bit_ < can_.stencil_bits)) return;
  throw InputError("stencil bit " + std::to_string(*stencil_bit_) +
                   " was lent; this framebuffer has bits 0 to " +
                   std::to_string(can_.stencil_bits - 1));
}

Plan Painter::draw(const Material& material, const Triangles& triangles, const PlanOptions& options,
                   PassWatcher* watcher) {
  Surface surface(triangles, gl::current_view(gl_), gl::drawable_rect(gl_));
  if (surface.corner_count == 0) return {};
  if (can_.es() && triangles.indices != nullptr)
    return draw(material, EsTriangles(surface).triangles, options, watcher);
  follow_framebuffer();
  const Subject subject{surface.carved_bounds,
                        finest_pixel(surface.view, surface.bounds),
                        triangles.normals != nullptr && gl_.IsEnabled(gl::LIGHTING) != 0,
                        gl_.IsEnabled(gl::FOG) != 0,
                        widest_pixel(surface),
                        way_to_light(surface.view, surface.bounds, first_light(gl_)),

                        surface.rect.empty() ? nullptr : &surface};
  Plan plan = make_plan(material, can_, subject, options);
  if (has_splats(plan) && !surface.flat && nearest_shows(gl_))
    surface.hidden = find_hidden(surface);
  const unsigned stencil_bit =
      can_.stencil_bits > 0 ? 1U << static_cast<unsigned>(*stencil_bit_) : 0;
  if (!surface.rect.empty()) executor_.run(plan, surface, stencil_bit, watcher);
  gl_.check_calls();
  return plan;
}

}  // namespace ffnoise
