#include "apps/viewer/events.hpp"

#include <cstdarg>
#include <cstdlib>
#include <iostream>

#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

constexpr const char* no_display =
    "there is no display to open a window on; `ffnoise render` draws to a file without one";

/// freeglut cannot go on after an error.
[[noreturn]] void on_glut_error(const char* format, va_list /*arguments*/) {
  const bool display = std::string_view(format).find("display") != std::string_view::npos;
  std::cerr << "ffnoise: "
            << (display ? no_display
                        : "this display has no OpenGL window to give; use `ffnoise render`")
            << '\n';
  std::_Exit(1);
}

EventWindow& current_window() { return *static_cast<EventWindow*>(WINDOW(glutGetWindowData)()); }

void add_event(const Event& event) { current_window().events.push_back(event); }

void add_press(Event::Kind kind, int code, int x, int y) {
  add_event({kind, code, {x, y}, WINDOW(glutGetModifiers)()});
}

}  // namespace

EventWindow::EventWindow(const glm::ivec2& size, std::function<void()> on_close)
    : on_close_(std::move(on_close)) {
  using Kind = Event::Kind;
  const char* display = std::getenv("DISPLAY");
  if (display == nullptr || *display == '\0') throw Error(no_display);
  int count = 0;
  WINDOW(glutInitErrorFunc)(on_glut_error);
  WINDOW(glutInit)(&count, nullptr);
  WINDOW(glutInitDisplayMode)(GLUT_DOUBLE | GLUT_ALPHA | GLUT_DEPTH | GLUT_STENCIL);
  WINDOW(glutInitWindowSize)(size.x, size.y);
  WINDOW(glutSetOption)(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
  WINDOW(glutCreateWindow)("ffnoise");
  WINDOW(glutSetWindowData)(this);
  WINDOW(glutDisplayFunc)([] { add_event({Kind::expose}); });
  WINDOW(glutReshapeFunc)([](int /*width*/, int /*height*/) { add_event({Kind::expose}); });
  WINDOW(glutKeyboardFunc)
  ([](unsigned char key, int x, int y) { add_press(Kind::letter, key, x, y); });
  WINDOW(glutSpecialFunc)([](int key, int x, int y) { add_press(Kind::special_key, key, x, y); });
  WINDOW(glutSpecialUpFunc)
  ([](int key, int x, int y) { add_press(Kind::special_key_up, key, x, y); });
  WINDOW(glutMouseFunc)
  ([](int button, int action, int x, int y) {
    add_press(action == GLUT_DOWN ? Kind::button : Kind::button_up, button, x, y);
  });
  WINDOW(glutMotionFunc)([](int x, int y) { add_event({Kind::drag, 0, {x, y}}); });
  WINDOW(glutPassiveMotionFunc)([](int x, int y) { add_event({Kind::hover, 0, {x, y}}); });
  WINDOW(glutEntryFunc)
  ([](int entry) {
    if (entry == GLUT_LEFT) add_event({Kind::leave});
  });
  WINDOW(glutCloseFunc)
  ([] {
    current_window().is_open_ = false;
    current_window().on_close_();
  });
}

EventWindow::~EventWindow() {
  if (is_open_) {
    on_close_();
    WINDOW(glutCloseFunc)(nullptr);
  }
  WINDOW(glutExit)();
}

void EventWindow::poll() const {
  if (is_open_) WINDOW(glutMainLoopEvent)();
}

glm::ivec2 EventWindow::size() {
  return glm::max(
      glm::ivec2(WINDOW(glutGet)(GLUT_WINDOW_WIDTH), WINDOW(glutGet)(GLUT_WINDOW_HEIGHT)), 2);
}

}  // namespace ffnoise
