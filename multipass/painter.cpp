#include "multipass/painter.hpp"

#include <cmath>
#include <utility>

#include "multipass/self_test.hpp"
#include "stencil/screen_rect.hpp"

namespace ffnoise {
namespace {

/// GL would read past the arrays or draw nonsense, so faults are found here.
Box checked_bounds(const Triangles& triangles) {
  if (triangles.positions == nullptr || triangles.indices == nullptr) {
    throw InputError("the triangles have no positions or no indices; set both pointers");
  }
  if (triangles.index_count % 3 != 0 || triangles.index_count > std::numeric_limits<int>::max()) {
    throw InputError("index_count is " + std::to_string(triangles.index_count) +
                     "; give three indices for each triangle, and fewer than 2^31 in all");
  }
  Box bounds;
  for (std::size_t i = 0; i < triangles.index_count; ++i) {
    const std::size_t vertex = triangles.indices[i];
    if (vertex >= triangles.vertex_count) {
      throw InputError("index " + std::to_string(i) + " is " + std::to_string(vertex) +
                       "; it must be below vertex_count, " +
                       std::to_string(triangles.vertex_count));
    }
    const float* xyz = triangles.positions + 3 * vertex;
    const glm::dvec3 position(xyz[0], xyz[1], xyz[2]);
    if (!std::isfinite(total(position))) {
      throw InputError("vertex " + std::to_string(vertex) + " is NaN or infinite; remove it");
    }
    bounds.include(position);
  }
  return bounds;
}

}  // namespace

Painter::Painter(const GlLoader& loader, Profile profile, gl::Observer observer)
    : gl_(loader, std::move(observer)),
      can_(tested_capabilities(gl_, profile)),
      executor_(gl_, can_) {
  require_profile(can_);
}

Plan Painter::draw(const Material& material, const Triangles& triangles,
                   const PlanOptions& options) {
  if (triangles.index_count == 0) return {};
  const Box bounds = checked_bounds(triangles);
  const View view = gl::current_view(gl_);
  const bool lit = triangles.normals != nullptr && gl_.IsEnabled(gl::LIGHTING) != 0;
  Plan plan = make_plan(material, can_, {bounds, finest_pixel(view, bounds), lit}, options);
  const Rect rect = intersection(screen_rect(view, bounds), gl::drawable_rect(gl_));
  if (!rect.empty()) executor_.run(plan, triangles, rect);
  gl_.check_calls();
  return plan;
}

}  // namespace ffnoise
