#include "multipass/plan/draft.hpp"

#include <algorithm>
#include <utility>

#include "ffnoise/error.hpp"

namespace ffnoise {
namespace {

bool has_depth(const Plan& plan) {
  return std::any_of(plan.passes.begin(), plan.passes.end(),
                     [](const Pass& pass) { return pass.lays_depth; });
}

}  // namespace

Draft Draft::on(std::string_view term) const {
  Draft other = *this;
  other.term_ = term;
  return other;
}

Draft Draft::slid(const glm::dvec3& slide) const {
  Draft other = *this;
  other.slide_ = slide;
  return other;
}

Draft Draft::of(Plan& other) const {
  Draft draft(other, term_);
  draft.slide_ = slide_;
  draft.layer_ = layer_;
  return draft;
}

void Draft::for_layer(std::size_t number,
                      const std::function<void(const Draft&)>& add_passes) const {
  const std::string name = "layer " + std::to_string(number) + ": ";
  Draft inner = *this;
  inner.layer_ += name;
  try {
    add_passes(inner);
  } catch (const InputError& error) {
    throw InputError(name + error.what());
  } catch (const Error& error) {
    throw Error(name + error.what());
  }
}

Pass Draft::pass_of(const std::string& purpose, Pass::Work work, Blend blend, Channels mask) const {
  return {layer_ + purpose, std::move(work), blend, mask, term_, slide_};
}

void Draft::fill(const glm::dvec3& color) const {
  if (has_depth(plan))
    return add("start another sum", RectFill{color}, blend::replace, channels::rgba);
  start("find the visible pixels and start the sum", SurfaceDraw{color});
}

void Draft::start(const std::string& purpose, const SurfaceDraw& draw) const {
  Pass pass = pass_of(purpose, draw, blend::replace, channels::rgba);
  pass.lays_depth = !has_depth(plan);
  plan.passes.push_back(std::move(pass));
}

void Draft::add(const std::string& purpose, Pass::Work work, Blend blend, Channels mask) const {
  plan.passes.push_back(pass_of(purpose, std::move(work), blend, mask));
}

void Draft::paint_rect(const std::string& purpose, Pass::Work work, Channels mask) const {
  Pass pass = pass_of(purpose, std::move(work), blend::replace, mask);
  pass.whole_rect = true;
  plan.passes.push_back(std::move(pass));
}

void Draft::invert(const std::string& purpose, Channels mask) const {
  add(purpose, RectFill{}, blend::invert, mask);
}

void Draft::subtracting(const std::function<void()>& add_passes) const {
  invert("invert, in order to subtract");
  add_passes();
  invert("invert again");
}

void Draft::copy(const std::string& purpose, const Transfer& transfer, TransferPath path,
                 Channels mask) const {
  add(purpose, PixelCopy{transfer, path, {plan.snapshots++}}, blend::replace, mask);
}

Saved Draft::save(const std::string& purpose, gl::Enum format) const {
  const Saved saved{plan.snapshots++, format};
  add(purpose, SaveRect{saved}, {});
  return saved;
}

Saved Draft::save_lifted(const std::string& purpose, Lift lift, gl::Enum filter) const {
  if (lift == Lift::dot3) {
    const std::string why = "fill green and blue, so that a dot product can add a constant";
    const RectFill fill{{0, dot3_lift_green, dot3_lift_blue}};
    const Channels mask(false, true, true, false);
    // A filter reads the pixels round the object too.
    filter == gl::LINEAR ? paint_rect(why, fill, mask) : add(why, fill, blend::replace, mask);
  }
  const Saved saved{plan.snapshots++, format_of(lift), filter};
  add(purpose, SaveRect{saved, lift}, {});
  return saved;
}

Saved Draft::read_back(const std::string& purpose, const Transfer& transfer) const {
  const Saved saved{plan.snapshots++};
  add(purpose, PixelCopy{transfer, TransferPath::read_back, saved, false}, {}, channels::rgba);
  return saved;
}

void rewrite_each(Plan& plan, const std::function<void(Pass&, const Draft&)>& replace) {
  for (Pass& pass : std::exchange(plan.passes, {}))
    replace(pass, Draft(plan, pass.term).slid(pass.slide));
}

}  // namespace ffnoise
