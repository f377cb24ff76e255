#include "multipass/plan/rewrites/truncation.hpp"

namespace ffnoise {
namespace {

constexpr std::string_view making_up = "truncation";

/// Follows by how many levels each channel is too dark.
class Ledger {
 public:
  explicit Ledger(const gl::Truncation& truncation) : truncation_(truncation) {}

  void enter(const Pass& pass) {
    const glm::dvec3 after =
        std::visit([&](const auto& work) { return lost_after(work, pass); }, pass.work);
    lost_ = glm::mix(lost_, after, glm::bvec3(pass.mask));
  }
  [[nodiscard]] const glm::dvec3& lost() const { return lost_; }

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
    if (pass.term == making_up) return lost_ - 255.0 * fill.color;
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

}  // namespace

double make_up_for_truncation(Draft& draft) {
  const gl::Truncation& truncation = draft.can.quirks.truncation;
  if (truncation.filter == 0 && truncation.product == 0) return 0;
  Ledger ledger(truncation);
  for (const Pass& pass : draft.plan.passes) ledger.enter(pass);
  const std::string_view term = draft.term;
  const auto give_back = [&](const glm::dvec3& levels) {
    draft.term = making_up;
    draft.add("give back what the driver lost by truncating",
              RectFill{glm::max(levels, 0.0) / 255.0}, blend::add);
    draft.term = term;
  };
  const glm::dvec3 levels = glm::round(ledger.lost());
  if (largest(levels) > 0) give_back(levels);
  if (largest(-levels) > 0) {
    draft.invert("invert, since the sum is too bright");
    give_back(-levels);
    draft.invert("invert again");
  }
  return (ledger.lost() - levels).r / 255;
}

}  // namespace ffnoise
