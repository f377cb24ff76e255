#include "apps/viewer/pass_recorder.hpp"

#include "apps/viewer/window_system.hpp"
#include "multipass/plan/describe.hpp"
#include "scenes/timing.hpp"

namespace ffnoise {

void PassRecorder::before(const Pass& /*pass*/) {
  if (!is_wanted_()) throw Unwanted();
  if (++pass_count == state_.pass)
    milliseconds += milliseconds_of([&] { before_chosen_ = pixels(); });
}

void PassRecorder::after(const Pass& pass) {
  WINDOW(glFinish)();
  milliseconds += milliseconds_of([&] {
    keep_thumbnail(pass_count);
    if (pass_count == state_.pass) look_at(pass);
  });
}

void PassRecorder::keep_thumbnail(int number) {
  PassStrip& strip = frame_.strip;
  if (state_.has_lesson() && strip.holds(number))
    strip.pictures[number] = thumbnail_of("", pixels(), frame_.size, strip.side);
}

void PassRecorder::look_at(const Pass& chosen) {
  Texels& colors = still.emplace(take_still(painter_.gl(), painter_.capabilities())).colors;
  const Texels change = change_between(before_chosen_, colors);
  if (state_.shows_change) colors = change;
  frame_.inputs = swatches_of(chosen, textures_);
  frame_.inputs.insert(frame_.inputs.begin(),
                       thumbnail_of("what it adds (D); grey is nothing", change, frame_.size,
                                    2 * frame_.strip.side));
  frame_.details = describe(chosen);
  const std::string term(computed_term(chosen));
  frame_.caption = "pass " + std::to_string(state_.pass) + ": " + chosen.purpose +
                   (term.empty() ? "" : "   [" + term + "]");
}

Texels PassRecorder::pixels() const {
  return gl::read_pixels(painter_.gl(), {0, 0, frame_.size.x, frame_.size.y});
}

}  // namespace ffnoise
