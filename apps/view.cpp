// The viewer's loop. Events go to the panels or to the state. The scene is drawn when that has
// changed, and the panels are drawn over it.
#include <chrono>
#include <thread>

#include "apps/viewer/canvas.hpp"
#include "apps/viewer/events.hpp"
#include "apps/viewer/overlay.hpp"
#include "apps/viewer/panels.hpp"
#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

/// In seconds. A frame that takes longer gives way to input, and waits for that to rest. It does
/// not while an arrow key is held, since a walk needs its frames.
constexpr double slow_frame = 0.5;
constexpr double input_rest = 0.25;
constexpr double between_looks_at_files = 0.1;
/// Where swapping buffers does not wait for the screen, this keeps to 200 frames a second.
constexpr double shortest_frame = 0.005;
constexpr double idle_sleep = 0.02;
/// ImGui fits a panel to its contents in the frame after they change.
constexpr int frames_to_settle = 2;
/// An event has one frame in which ImGui takes it, and then those.
constexpr int frames_for_an_event = 1 + frames_to_settle;

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::optional<Arrow> arrow_of(int key) {
  switch (key) {
    case GLUT_KEY_UP: return Arrow::up;
    case GLUT_KEY_DOWN: return Arrow::down;
    case GLUT_KEY_LEFT: return Arrow::left;
    case GLUT_KEY_RIGHT: return Arrow::right;
    default: return std::nullopt;
  }
}

bool is_input(const Event& event) {
  using Kind = Event::Kind;
  return event.kind == Kind::letter || event.kind == Kind::special_key ||
         event.kind == Kind::button || event.kind == Kind::drag;
}

class Viewer {
 public:
  explicit Viewer(const Arguments& arguments)
      : state_(arguments),
        canvas_(WINDOW(glutGetProcAddress), arguments),
        window_(arguments.size.pixels, [this] { canvas_.abandon(); }) {}

  void run() {
    while (window_.poll(), window_.is_open() && !quits_) {
      const double start = seconds_now();
      take_events();
      if (start > last_look_ + between_looks_at_files) {
        last_look_ = start;
        is_stale_ = state_.follow_files() || is_stale_;
      }
      is_stale_ =
          is_stale_ || state_.moves() || frame_.sharpens || frame_.size != EventWindow::size();
      const bool is_busy = (is_stale_ || frames_due_ > 0) && !quits_;
      if (is_busy) draw();
      std::this_thread::sleep_for(std::chrono::duration<double>(
          start + (is_busy ? shortest_frame : idle_sleep) - seconds_now()));
    }
  }

 private:
  /// ImGui needs a frame for each press, release and typed letter, with the pointer already there.
  void take_events() {
    for (bool is_first = true; !window_.events.empty(); is_first = false) {
      const Event event = window_.events.front();
      const bool is_a_button =
          event.kind == Event::Kind::button || event.kind == Event::Kind::button_up;
      const bool needs_a_frame = is_a_button || (is_input(event) && ImGui::GetIO().WantTextInput);
      if (needs_a_frame && !is_first) {
        // The events before it get their frame first, even if they only moved the pointer.
        frames_due_ = std::max(frames_due_, 1);
        return;
      }
      // A typed key is down in its own frame. It needs another in which it is up, or the next like
      // it would not count.
      const bool one_frame_since_an_event = frames_due_ == frames_for_an_event - 1;
      if (needs_a_frame && ImGui::GetIO().WantTextInput && one_frame_since_an_event) return;
      window_.events.pop_front();
      if (is_input(event)) last_input_ = seconds_now();
      take(event);
      if (needs_a_frame) return;
    }
  }

  void take(const Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    // Where the pointer only passes over the scene, nothing changes.
    if (event.kind != Event::Kind::hover || !frame_.picture.empty() || io.WantCaptureMouse)
      frames_due_ = frames_for_an_event;
    switch (event.kind) {
      case Event::Kind::letter: return take_letter(static_cast<unsigned char>(event.code));
      case Event::Kind::special_key: return take_special_key(event);
      case Event::Kind::special_key_up:
        if (const std::optional<Arrow> arrow = arrow_of(event.code)) state_.arrows.release(*arrow);
        return;
      case Event::Kind::button:
      case Event::Kind::button_up: return take_button(event);
      case Event::Kind::drag:
      case Event::Kind::hover: return take_motion(event);
      // A key's release may go to another window, and freeglut does not tell when the focus does.
      case Event::Kind::leave: return state_.arrows.release_all();
      case Event::Kind::expose: return;
    }
  }

  void take_letter(unsigned char letter) {
    if (ImGui::GetIO().WantTextInput) return Gui::type(letter);
    const unsigned char escape = 27;
    quits_ = quits_ || letter == escape || letter == 'q' || letter == 'Q';
    state_.press(letter);
    is_stale_ = true;
  }

  void take_special_key(const Event& event) {
    const std::optional<Arrow> arrow = arrow_of(event.code);
    if (ImGui::GetIO().WantTextInput) {
      if (arrow == Arrow::left || arrow == Arrow::right)
        Gui::press(arrow == Arrow::left ? ImGuiKey_LeftArrow : ImGuiKey_RightArrow);
      return;
    }
    if (event.code == GLUT_KEY_F11) return WINDOW(glutFullScreenToggle)();
    if (event.code == GLUT_KEY_PAGE_UP) return take_letter(',');
    if (event.code == GLUT_KEY_PAGE_DOWN) return take_letter('.');
    if (arrow) state_.press(*arrow, (event.modifiers & GLUT_ACTIVE_SHIFT) != 0), is_stale_ = true;
  }

  void take_button(const Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    const bool is_down = event.kind == Event::Kind::button;
    const int wheel_up = 3;
    if (event.code < wheel_up) {
      io.KeyCtrl = (event.modifiers & GLUT_ACTIVE_CTRL) != 0;
      if (event.code == GLUT_LEFT_BUTTON) io.MouseDown[0] = is_down;
      return;
    }
    if (!is_down || event.code > wheel_up + 1) return;
    io.MouseWheel += event.code == wheel_up ? 1.0F : -1.0F;
    if (io.WantCaptureMouse) return;
    double& zoom = state_.orbit.zoom;
    zoom = glm::clamp(zoom * (event.code == wheel_up ? 1.15 : 1 / 1.15), 0.02, 1000.0);
    is_stale_ = true;
  }

  void take_motion(const Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = {static_cast<float>(event.pointer.x), static_cast<float>(event.pointer.y)};
    const glm::dvec2 moved(event.pointer - std::exchange(pointer_, event.pointer));
    if (event.kind == Event::Kind::hover || io.WantCaptureMouse) return;
    state_.orbit.yaw += 0.4 * moved.x;
    state_.orbit.pitch += 0.4 * moved.y;
    is_stale_ = true;
  }

  /// Says whether the frame was finished.
  bool draw_scene(const glm::ivec2& size) {
    const double start = seconds_now();
    // However long a rest was, the frame after it is one ordinary step.
    state_.advance(last_move_ ? start - *last_move_ : 1 / frames_a_second);
    last_move_ = state_.moves() ? std::optional(start) : std::nullopt;
    std::optional<ViewerFrame> frame = canvas_.draw(state_, size, [&] {
      if (seconds_now() < start + slow_frame || state_.arrows.any_held()) return true;
      window_.poll();
      return window_.is_open() &&
             std::none_of(window_.events.begin(), window_.events.end(), is_input);
    });
    was_slow_ = seconds_now() > start + slow_frame;
    if (frame) frame_ = std::move(*frame);
    return frame.has_value();
  }

  void draw() {
    const glm::ivec2 size = EventWindow::size();
    const bool waits = was_slow_ && !frame_.picture.empty() && !state_.arrows.any_held() &&
                       seconds_now() < last_input_ + input_rest;
    const bool draws_scene = frame_.picture.empty() || (is_stale_ && !waits);
    if (draws_scene && !draw_scene(size)) return;
    if (draws_scene && std::exchange(is_stale_, false))
      frames_due_ = std::max(frames_due_, frames_to_settle);
    if (is_stale_) frame_.headline = "drawing...", frame_.caption.clear();

    WINDOW(glViewport)(0, 0, size.x, size.y);
    use_window_coordinates(size);
    const int side = side_panel_width(state_, size);
    if (!frame_.picture.empty() && (!draws_scene || side > 0))
      show_within(frame_.picture, frame_.size, {0, 0, size.x - side, size.y});
    const double now = seconds_now();
    gui_.begin(size, Gui::scale_for(size, state_.text_scale),
               now - std::exchange(last_panels_, now));
    is_stale_ = show_panels(gui_, state_, frame_) || is_stale_;
    gui_.end();
    make_opaque();
    WINDOW(glutSwapBuffers)();
    if (frames_due_ > 0) --frames_due_;
    if (frames_due_ == 0 || state_.moves() || frame_.sharpens) set_title();
  }

  void set_title() const {
    std::string title = "ffnoise: " + state_.status();
    for (const std::string* part : {&frame_.headline, &frame_.caption, &state_.message}) {
      if (!part->empty()) title += " | " + *part;
    }
    WINDOW(glutSetWindowTitle)(title.c_str());
  }

  ViewerState state_;
  Canvas canvas_;
  EventWindow window_;
  Gui gui_;
  ViewerFrame frame_;
  bool is_stale_ = true;  ///< The frame is not of the present state.
  bool was_slow_ = false;
  bool quits_ = false;
  int frames_due_ = 0;  ///< How many more times the panels are drawn before the window idles.
  glm::ivec2 pointer_{0};
  double last_input_ = 0, last_look_ = 0, last_panels_ = 0;
  std::optional<double> last_move_;  ///< When the last frame began, if anything moved in it.
};

}  // namespace

void view(const Arguments& arguments, std::ostream& /*out*/) {
  if (arguments.request.profile == Profile::es11 && !arguments.request.card)
    throw InputError(
        "a window has no ES context; use --card es11 or --profile gl11, or `ffnoise render`");
  Viewer(arguments).run();
}

}  // namespace ffnoise
