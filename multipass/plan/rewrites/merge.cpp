#include "multipass/plan/rewrites/merge.hpp"

namespace ffnoise {
namespace {

/// Whether a chain of combiners can take it: that keeps no alpha, and is one draw.
bool is_plain(const Texturing& stage) {
  const gl::Enum format = stage.texture.layout.format;
  return stage.has_one_matrix() && format != gl::ALPHA8 && format != gl::RGBA8;
}

struct LinearSum {
  glm::dvec3 constant{0};
  std::vector<Texturing> stages;
  std::vector<glm::dvec3> weights;  ///< Each stage's k.
  glm::dvec3 most{0};               ///< The sum where every texture is white.

  /// Takes a draw that leaves `kept` of what was there. Refuses one that is not of this form.
  bool add(const Pass& pass, double kept) {
    const auto* draw = pass.as<SurfaceDraw>();
    const auto* fill = pass.as<RectFill>();
    if (pass.whole_rect || glm::bvec3(pass.mask) != glm::bvec3(true)) return false;
    if (fill == nullptr &&
        (draw == nullptr || draw->share != Share::all || draw->stages.size() > 1))
      return false;
    const bool textured = draw != nullptr && !draw->stages.empty();
    if (textured && !is_plain(draw->stages[0])) return false;
    const glm::dvec3 color = draw != nullptr ? draw->color : fill->color;
    if (largest(most * kept + color) > 1 + 0.5 / 255) return false;
    most = most * kept + color;
    constant *= kept;
    for (glm::dvec3& weight : weights) weight *= kept;
    if (textured) {
      stages.push_back(draw->stages[0]);
      weights.push_back(color);
    } else {
      constant += color;
    }
    return true;
  }

  [[nodiscard]] SurfaceDraw chained() const {
    SurfaceDraw draw{constant, stages};
    glm::dvec3 left(1);
    const auto part_of = [](const glm::dvec3& k, const glm::dvec3& whole) {
      return glm::min(k / glm::max(whole, 1e-9), 1.0);
    };
    for (std::size_t i = stages.size(); i-- > 0;) {
      draw.stages[i].combiner = gl::towards_the_texel(part_of(weights[i], left));
      left -= weights[i];
    }
    draw.color = part_of(constant, left);
    return draw;
  }
};

/// What a pass keeps of the framebuffer while it adds, if it is of that kind.
std::optional<double> kept_by(const Pass& pass) {
  const auto* draw = pass.as<SurfaceDraw>();
  if (draw == nullptr || pass.blend.equation != gl::FUNC_ADD_EXT || pass.blend.source != gl::ONE)
    return std::nullopt;
  if (pass.blend.destination == gl::ONE) return 1;
  return pass.blend.destination == gl::SRC_ALPHA ? std::optional(draw->alpha) : std::nullopt;
}

/// Whether it adds what its own combiners make, and leaves their alpha as 1.
bool adds_a_chain(const Pass& pass) {
  const auto* draw = pass.as<SurfaceDraw>();
  return kept_by(pass) == 1.0 && pass.mask == channels::rgb && draw->share == Share::all &&
         draw->alpha == 1 && !draw->stages.empty() &&
         std::all_of(draw->stages.begin(), draw->stages.end(), [](const Texturing& stage) {
           return stage.combiner && stage.combiner->keeps_alpha();
         });
}

}  // namespace

void merge_where_possible(Plan& plan, const gl::Features& features) {
  if (!works(features.combiners)) return;
  const auto texture_units = static_cast<std::size_t>(features.texture_units);
  std::vector<Pass>& passes = plan.passes;
  std::vector<Pass> merged;
  for (std::size_t first = 0, end = 1; first < passes.size(); first = end++) {
    Pass& pass = merged.emplace_back(std::move(passes[first]));
    LinearSum sum;
    if (!pass.blend.replaces() || !sum.add(pass, 0)) continue;
    const bool black = sum.stages.empty() && sum.constant == glm::dvec3(0);
    if (black && end < passes.size() && passes[end].slide == pass.slide &&
        adds_a_chain(passes[end])) {
      pass.purpose += "; " + passes[end].purpose;
      pass.work = std::move(passes[end++].work);
      continue;
    }
    for (; end < passes.size() && sum.stages.size() < texture_units &&
           passes[end].slide == pass.slide;
         ++end) {
      const std::optional<double> kept = kept_by(passes[end]);
      if (!kept || !sum.add(passes[end], *kept)) break;
      pass.purpose += "; " + passes[end].purpose;
      pass.term = passes[end].term;
    }
    if (end > first + 1) pass.work = sum.chained();
  }
  if (merged.size() < passes.size())
    plan.note("combiners sum several textures in one pass; profile gl12 draws them one by one");
  passes = std::move(merged);
}

}  // namespace ffnoise
