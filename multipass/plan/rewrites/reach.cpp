#include "multipass/plan/rewrites/reach.hpp"

namespace ffnoise {
namespace {

double reach_of(const glm::dmat4& matrix, const Box& bounds) {
  const Box mapped = bounds.mapped(matrix);
  return largest(glm::max(-mapped.low, mapped.high));
}

double reach_of(std::vector<Texturing>& stages, const Box& bounds) {
  double reach = 0;
  for (Texturing& stage : stages) {
    if (stage.coordinates != Coordinates::place) continue;
    const bool affine = glm::transpose(stage.matrix)[3] == glm::dvec4(0, 0, 0, 1);
    if (affine && stage.texture.layout.wrap == gl::REPEAT)
      stage.matrix = nearest_period(stage.matrix, bounds);
    // A stage that reads no texel, or faces the eye, is concerned with no place.
    if (stage.texture.layout.size != glm::ivec3(1) && !stage.faces_the_eye)
      reach = std::max(reach, reach_of(stage.matrix, bounds));
  }
  return reach;
}

double reach_of(Pass::Work& work, const Box& bounds) {
  if (auto* draw = std::get_if<SurfaceDraw>(&work)) return reach_of(draw->stages, bounds);
  if (auto* draw = std::get_if<LitDraw>(&work)) return reach_of(draw->stages, bounds);
  if (const auto* draw = std::get_if<WedgeDraw>(&work))
    return glm::length(bounds.mapped(draw->to_section).size());
  const auto* slabs = std::get_if<SlabDraw>(&work);
  if (slabs == nullptr) return 0;
  const std::int64_t first = slabs->slabs.planes_in(bounds).first;
  return std::max(reach_of(slabs->plane(first).matrix, bounds),
                  reach_of(slabs->weight_of(first).matrix, bounds));
}

}  // namespace

void keep_coordinates_in_reach(Plan& plan, const gl::Quirks& quirks, const Box& bounds) {
  if (quirks.long_coordinates != gl::Support::broken) return;
  for (Pass& pass : plan.passes) {
    if (pass.is<ReducedDraw>())
      throw Error("this driver's texture coordinates stop short of a magnified picture's");
    const double reach = reach_of(pass.work, bounds);
    if (reach <= gl::promised_coordinate) continue;
    throw Error("this driver's texture coordinates stop at " +
                number_text(gl::promised_coordinate) + ", and the object needs " +
                number_text(reach) + "; draw it in smaller pieces, or lower its frequencies");
  }
}

}  // namespace ffnoise
