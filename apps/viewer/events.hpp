// What happens in the viewer's window. freeglut's callbacks only note it, so that they can be run
// in the middle of a slow frame.
#pragma once

#include <deque>
#include <functional>

#include "core/space.hpp"

namespace ffnoise {

struct Event {
  enum class Kind {
    letter,
    special_key,
    special_key_up,
    button,
    button_up,
    drag,
    hover,
    leave,
    expose
  };

  Kind kind;
  int code = 0;           ///< The letter, or GLUT's number for the key or the button.
  glm::ivec2 pointer{0};  ///< From the top left.
  int modifiers = 0;
};

class EventWindow {
 public:
  /// Its GL context is current from here on. `on_close` is called just before that goes.
  EventWindow(const glm::ivec2& size, std::function<void()> on_close);
  EventWindow(const EventWindow&) = delete;
  EventWindow& operator=(const EventWindow&) = delete;
  ~EventWindow();

  /// Adds to `events`, and does not wait.
  void poll() const;
  [[nodiscard]] bool is_open() const { return is_open_; }
  [[nodiscard]] static glm::ivec2 size();

  std::deque<Event> events;

 private:
  std::function<void()> on_close_;
  bool is_open_ = true;
};

}  // namespace ffnoise
