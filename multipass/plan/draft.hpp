// A plan while it is being built.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// The parts of the material's equation, by which a pass is labelled.
namespace term {
inline constexpr std::string_view noise = "t(T3 (x - x1))";
inline constexpr std::string_view position = "T1 (x - x0) + T2 t";
inline constexpr std::string_view radius = "r + d";
inline constexpr std::string_view field = "f(v)";
inline constexpr std::string_view step = "step";
inline constexpr std::string_view color = "C(f)";
inline constexpr std::string_view layers = "layers";
inline constexpr std::string_view slope = "h(x - e) - h(x + e)";
inline constexpr std::string_view light = "light";
inline constexpr std::string_view fog = "fog";
inline constexpr std::string_view backdrop = "backdrop";
}  // namespace term

/// Adds passes to the end of a plan. What it marks them with never changes: for another term, slide
/// or layer it gives another Draft, of the same plan.
class Draft {
 public:
  Draft(Plan& written, std::string_view term) : plan(written), term_(term) {}

  [[nodiscard]] Draft on(std::string_view term) const;
  /// See Surface::slid.
  [[nodiscard]] Draft slid(const glm::dvec3& slide) const;
  [[nodiscard]] bool is_slid() const { return slide_ != glm::dvec3(0); }
  /// The same, of another plan.
  [[nodiscard]] Draft of(Plan& other) const;
  /// "layer 2: ", or nothing.
  [[nodiscard]] const std::string& layer() const { return layer_; }
  /// Puts a layer's name before the purposes of the passes that `add_passes` adds, and its errors.
  void for_layer(std::size_t number, const std::function<void(const Draft&)>& add_passes) const;

  /// Starts a sum: sets the object's pixels to one opaque colour. The first also lays the depth.
  void fill(const glm::dvec3& color) const;
  /// The same with any draw of the triangles.
  void start(const std::string& purpose, const SurfaceDraw& draw) const;
  void add(const std::string& purpose, Pass::Work work, Blend blend,
           Channels mask = channels::rgb) const;
  /// A pass that is finished, for a rewrite.
  void keep(Pass& pass) const { plan.passes.push_back(std::move(pass)); }
  /// Replaces all of the object's rectangle, and not just its pixels.
  void paint_rect(const std::string& purpose, Pass::Work work, Channels mask = channels::rgb) const;
  /// x becomes 1 - x. Sums stop at 1, so between two of these an addition subtracts, down to 0.
  void invert(const std::string& purpose, Channels mask = channels::rgb) const;
  /// Puts the passes of `add_passes` between two inversions, so that what they add is subtracted.
  void subtracting(const std::function<void()>& add_passes) const;
  /// A copy in place. The path must not be bands.
  void copy(const std::string& purpose, const Transfer& transfer, TransferPath path,
            Channels mask = channels::rgb) const;

  /// `format` is one of `keeps`.
  [[nodiscard]] Saved save(const std::string& purpose, gl::Enum format = keeps::grey) const;
  /// Keeps the field, which is red, to be drawn back in alpha. Green and blue may be lost.
  [[nodiscard]] Saved save_lifted(const std::string& purpose, Lift lift,
                                  gl::Enum filter = gl::NEAREST) const;
  /// Keeps the pixels as a transfer changes them, and draws nothing.
  [[nodiscard]] Saved read_back(const std::string& purpose, const Transfer& transfer) const;

  void note(const std::string& text) const { plan.note(text); }

  Plan& plan;

 private:
  [[nodiscard]] Pass pass_of(const std::string& purpose, Pass::Work work, Blend blend,
                             Channels mask) const;

  std::string_view term_;
  glm::dvec3 slide_{0};
  std::string layer_;
};

/// Replaces each of a plan's passes by what `replace(pass, draft)` adds. The draft has that pass's
/// term and slide.
void rewrite_each(Plan& plan, const std::function<void(Pass&, const Draft&)>& replace);

}  // namespace ffnoise
