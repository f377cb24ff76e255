// Watches a live draw, for the viewer's strip of passes and its panel of the chosen one.
#pragma once

#include <exception>
#include <functional>
#include <optional>

#include "apps/still.hpp"
#include "apps/viewer/frame.hpp"
#include "apps/viewer/state.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

/// Thrown between two passes, or during a bake, when the frame is no longer wanted.
struct Unwanted : std::exception {};

class PassRecorder final : public PassWatcher {
 public:
  /// It fills in `frame`, which has its size and its strip already.
  PassRecorder(const Painter& painter, const ViewerState& state, Swatches& textures,
               ViewerFrame& frame, std::function<bool()> is_wanted)
      : painter_(painter),
        state_(state),
        textures_(textures),
        frame_(frame),
        is_wanted_(std::move(is_wanted)) {}

  void before(const Pass& pass) override;
  void after(const Pass& pass) override;
  /// Puts the framebuffer in the strip, as the picture after that pass, if the strip shows it.
  void keep_thumbnail(int number);

  int pass_count = 0;          ///< So far, through all the objects.
  std::optional<Still> still;  ///< As the chosen pass left the framebuffer, if there was one.
  double milliseconds = 0;     ///< Spent on watching, which is no part of the frame's time.

 private:
  void look_at(const Pass& chosen);
  [[nodiscard]] Texels pixels() const;

  const Painter& painter_;
  const ViewerState& state_;
  Swatches& textures_;
  ViewerFrame& frame_;
  std::function<bool()> is_wanted_;
  Texels before_chosen_;
};

}  // namespace ffnoise
