#include "multipass/plan/rewrites/truncation.hpp"

#include "multipass/plan/draft.hpp"

#include <cmath>
#include <map>
#include <utility>

namespace ffnoise {
namespace {

/// Follows by how many levels each channel is too dark.
class Ledger {
 public:
  explicit Ledger(const gl::Truncation& truncation) : truncation_(truncation) {}

  void enter(const Pass& pass) {
    const glm::dvec3 after =
        std::visit([&](const auto& work) { return lost_after(work, pass); }, pass.work);
    lost_ = glm::mix(lost_, after, glm::bvec3(pass.mask));
  }
  /// Adds the passes that give back whole levels. Returns the part of a level that red still lacks.
  double settle(const Draft& draft) {
    const auto give_back = [&](const glm::dvec3& levels) {
      draft.add("give back what the driver lost by truncating",
                RectFill{glm::max(levels, 0.0) / 255.0}, blend::add);
    };
    const glm::dvec3 levels = glm::round(lost_);
    if (largest(levels) > 0) give_back(levels);
    if (largest(-levels) > 0) {
      draft.invert("invert, since the sum is too bright");
      give_back(-levels);
      draft.invert("invert again");
    }
    lost_ -= levels;
    return lost_.r;
  }

 private:
  [[nodiscard]] double of_filter(const gl::TextureLayout& layout) const {
    const glm::ivec3 wide = glm::min(layout.size - 1, 1);
    // About half of the pixels are filtered between two mipmaps as well.
    const double dimensions = wide.x + wide.y + (layout.target == gl::TEXTURE_3D ? wide.z : 0) +
                              (layout.mipmaps ? 0.5 : 0);
    return layout.filter == gl::LINEAR ? truncation_.filter * dimensions : 0;
  }

  /// A product with 0 or 1 is exact.
  [[nodiscard]] glm::dvec3 times(const glm::dvec3& lost, const glm::dvec3& color) const {
    return lost * color + truncation_.product * glm::ceil(glm::fract(color));
  }

  [[nodiscard]] glm::dvec3 blended(const glm::dvec3& own, const Blend& blend, double alpha) const {
    if (blend.source != gl::ONE) return lost_;
    if (blend.equation == gl::FUNC_REVERSE_SUBTRACT_EXT) return lost_ - own;
    if (blend.replaces() || blend.equation != gl::FUNC_ADD_EXT) return own;
    return lost_ * (blend.destination == gl::SRC_ALPHA ? alpha : 1) + own;
  }

  [[nodiscard]] glm::dvec3 lost_after(const SurfaceDraw& draw, const Pass& pass) const {
    if (draw.share == Share::remainder || draw.share == Share::alone) return lost_;
    glm::dvec3 own(0);
    for (const Texturing& stage : draw.stages)
      own += times(glm::dvec3(of_filter(stage.texture.layout)), draw.color);
    return blended(own, pass.blend, draw.alpha);
  }

  /// A pixel lies in one slab or two. Their weights add up to 1, and their texels are about 1/2.
  [[nodiscard]] glm::dvec3 lost_after(const SlabDraw& draw, const Pass& /*pass*/) const {
    const double slabs = draw.slabs.high - draw.slabs.low;
    const double planes = 2 * truncation_.filter;
    const double weights = slabs * of_filter(draw.weight.layout) / 2;
    return lost_ + times(glm::dvec3(planes + weights), glm::dvec3(draw.shade)) +
           slabs * truncation_.product;
  }

  /// Sources that are added and sources that are subtracted lose alike. The nearest loses once.
  [[nodiscard]] glm::dvec3 lost_after(const SplatDraw& draw, const Pass& pass) const {
    if (pass.blend.equation != gl::MAX_EXT) return lost_;
    return times(glm::dvec3(of_filter(draw.kernels[0].layout)), glm::dvec3(0.7));
  }

  [[nodiscard]] glm::dvec3 lost_after(const RectFill& fill, const Pass& pass) const {
    if (pass.blend.source == blend::invert.source) return -lost_;
    if (pass.blend.source == gl::DST_COLOR)
      return lost_ * (fill.color + (pass.blend.destination == gl::ONE ? 1.0 : 0.0));
    return blended(glm::dvec3(0), pass.blend, 1);
  }

  glm::dvec3 lost_after(const SaveRect& save, const Pass& /*pass*/) {
    kept_[save.into.number] = save.into.format == gl::RGB8 ? lost_ : glm::dvec3(lost_.r);
    return lost_;
  }

  glm::dvec3 lost_after(const DrawSaved& saved, const Pass& pass) {
    return blended(times(kept_.try_emplace(saved.saved.number, 0.0).first->second, saved.color),
                   pass.blend, 1);
  }

  /// The others start afresh, or come when the field has been used.
  template <class Other>
  [[nodiscard]] glm::dvec3 lost_after(const Other& /*work*/, const Pass& /*pass*/) const {
    return glm::dvec3(0);
  }

  gl::Truncation truncation_;
  glm::dvec3 lost_{0};
  std::map<int, glm::dvec3> kept_;
};

/// Whether a pass reads the sum for something that is not linear in it.
bool reads_the_sum(const Pass& pass, const Pass* next) {
  const auto* save = pass.as<SaveRect>();
  if (save == nullptr) return pass.is<PixelCopy, LitDraw, FogDraw, VectorDraw>();
  // The sum is kept beside itself in order to be squared, or folded.
  return save->lift || (next != nullptr && next->blend.source == gl::DST_COLOR) ||
         save->into.format == keeps::rgba;
}

/// Lets a look-up take each level for one that is higher by a part of a level.
void shift_look_up(Pass& pass, double part) {
  if (auto* draw = pass.as<BandDraw>()) {
    for (Band& band : draw->bands) {
      if (!band.is_step()) band = {band.from - part / 255, band.to - part / 255, band.color};
    }
  }
  auto* copy = pass.as<PixelCopy>();
  if (copy == nullptr || !copy->transfer.table.empty() || copy->transfer.post_table.empty()) return;
  copy->transfer.post_table = tabulate([&, &table = copy->transfer.post_table](double x) {
    const Rgba8& beside = table[to_level(x + std::copysign(1.0 / 255, part))];
    return glm::mix(from_levels(table[to_level(x)]), from_levels(beside), std::abs(part));
  });
}

}  // namespace

void make_up_for_truncation(Plan& plan, const gl::Truncation& truncation) {
  if (truncation.filter == 0 && truncation.product == 0) return;
  Ledger ledger(truncation);
  double part = 0;
  std::vector<Pass> passes = std::exchange(plan.passes, {});
  for (std::size_t i = 0; i < passes.size(); ++i) {
    Pass& pass = passes[i];
    const Draft draft(plan, pass.term);
    if (reads_the_sum(pass, i + 1 < passes.size() ? &passes[i + 1] : nullptr))
      part = ledger.settle(draft);
    shift_look_up(pass, part);
    // GL_BLEND adds two products that would make a step's share exactly, so it loses a whole level.
    if (auto* step = pass.as<StepDraw>();
        step != nullptr && step->lift == Lift::intensity && truncation.product > 0)
      step->share += 1.0 / 255;
    ledger.enter(pass);
    draft.keep(pass);
  }
  ledger.settle(Draft(plan, term::color));
}

}  // namespace ffnoise
