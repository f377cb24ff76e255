#include "multipass/draft.hpp"

#include <algorithm>
#include <utility>

namespace ffnoise {

Draft::Draft(const Material& drawn, const gl::Capabilities& capabilities, const Subject& object,
             const PlanOptions& wishes)
    : material(drawn),
      can(capabilities),
      subject(object),
      options(wishes),
      terms(drawn.pattern),
      octaves(octaves_of(drawn.noise, object.pixel)),
      colormap(drawn.colormap) {}

void Draft::fill(const glm::dvec3& color) {
  const bool first = std::none_of(plan.passes.begin(), plan.passes.end(),
                                  [](const Pass& pass) { return pass.lays_depth; });
  add(first ? "find the visible pixels and start the sum" : "start another sum",
      SurfaceDraw{color, {}}, blend::replace, channels::rgba);
  plan.passes.back().lays_depth = first;
}

void Draft::add(std::string purpose, Pass::Work work, Blend blend, Channels mask) {
  plan.passes.push_back({std::move(purpose), std::move(work), blend, mask});
}

void Draft::copy(std::string purpose, const Transfer& transfer, Channels mask) {
  add(std::move(purpose), PixelCopy{transfer, color_stage}, blend::replace, mask);
}

void Draft::note(const std::string& text) {
  if (std::count(plan.notes.begin(), plan.notes.end(), text) == 0) plan.notes.push_back(text);
}

glm::dmat4 nearest_period(glm::dmat4 matrix, const Box& bounds) {
  matrix[3] -= glm::dvec4(glm::floor(apply(matrix, bounds.center())), 0);
  return matrix;
}

}  // namespace ffnoise
