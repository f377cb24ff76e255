// The viewer's window: freeglut's events go to the state, and the canvas draws it.
#include <cstdarg>
#include <cstdlib>
#include <iostream>

#include "apps/viewer/canvas.hpp"
#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

constexpr const char* no_display =
    "there is no display to open a window on; `ffnoise render` draws to a file without one";

struct Viewer {
  ViewerState state;
  Canvas canvas;
  glm::ivec2 pointer{0};
  std::optional<int>
      last_frame{};  ///< When it began, in milliseconds; none, if nothing moved in it.
  bool awaits_frame = false;
};

Viewer& viewer() { return *static_cast<Viewer*>(WINDOW(glutGetWindowData)()); }

void on_frame_timer(int /*unused*/) {
  viewer().awaits_frame = false;
  WINDOW(glutPostRedisplay)();
}

/// Where swapping buffers does not wait for the screen, this keeps to 200 frames a second.
void ask_for_another_frame(int start) {
  const int left = start + 5 - WINDOW(glutGet)(GLUT_ELAPSED_TIME);
  if (!std::exchange(viewer().awaits_frame, true))
    WINDOW(glutTimerFunc)(static_cast<unsigned>(std::max(left, 0)), on_frame_timer, 0);
}

void on_display() {
  ViewerState& state = viewer().state;
  const int now = WINDOW(glutGet)(GLUT_ELAPSED_TIME);
  // However long a rest was, the frame after it is one ordinary step.
  std::optional<int>& last = viewer().last_frame;
  state.advance(last ? (now - *last) / 1000.0 : 1 / frames_a_second);
  last = state.moves() ? std::optional(now) : std::nullopt;
  const glm::ivec2 size = glm::max(
      glm::ivec2(WINDOW(glutGet)(GLUT_WINDOW_WIDTH), WINDOW(glutGet)(GLUT_WINDOW_HEIGHT)), 2);
  const std::string title = viewer().canvas.draw(state, size);
  WINDOW(glutSwapBuffers)();
  WINDOW(glutSetWindowTitle)(title.c_str());
  if (state.moves() || viewer().canvas.sharpens()) ask_for_another_frame(now);
}

void on_key(unsigned char key, int /*x*/, int /*y*/) {
  const unsigned char escape = 27;
  if (key == escape || key == 'q' || key == 'Q') return WINDOW(glutLeaveMainLoop)();
  viewer().state.press(key);
  WINDOW(glutPostRedisplay)();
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

void on_special_key(int key, int /*x*/, int /*y*/) {
  const std::optional<Arrow> arrow = arrow_of(key);
  if (!arrow) return;
  viewer().state.press(*arrow, (WINDOW(glutGetModifiers)() & GLUT_ACTIVE_SHIFT) != 0);
  WINDOW(glutPostRedisplay)();
}

void on_special_key_up(int key, int /*x*/, int /*y*/) {
  if (const std::optional<Arrow> arrow = arrow_of(key)) viewer().state.arrows.release(*arrow);
}

/// A key's release may go to another window, and freeglut does not tell when the focus does.
void on_entry(int entry) {
  if (entry == GLUT_LEFT) viewer().state.arrows.release_all();
}

void on_button(int button, int action, int x, int y) {
  viewer().pointer = {x, y};
  const std::optional<int> pass = viewer().canvas.pass_at({x, y});
  if (pass && button == GLUT_LEFT_BUTTON && action == GLUT_DOWN) {
    viewer().state.pass = *pass;
    return WINDOW(glutPostRedisplay)();
  }
  const int wheel_up = 3;
  if (action != GLUT_DOWN || (button != wheel_up && button != wheel_up + 1)) return;
  double& zoom = viewer().state.orbit.zoom;
  zoom = glm::clamp(zoom * (button == wheel_up ? 1.15 : 1 / 1.15), 0.02, 1000.0);
  WINDOW(glutPostRedisplay)();
}

void on_drag(int x, int y) {
  const glm::dvec2 moved(glm::ivec2(x, y) - std::exchange(viewer().pointer, {x, y}));
  viewer().state.orbit.yaw += 0.4 * moved.x;
  viewer().state.orbit.pitch += 0.4 * moved.y;
  WINDOW(glutPostRedisplay)();
}

void on_file_timer(int /*unused*/) {
  if (viewer().state.follow_files()) WINDOW(glutPostRedisplay)();
  WINDOW(glutTimerFunc)(100, on_file_timer, 0);
}

/// freeglut cannot go on after an error.
[[noreturn]] void on_glut_error(const char* format, va_list /*arguments*/) {
  const bool display = std::string_view(format).find("display") != std::string_view::npos;
  std::cerr << "ffnoise: "
            << (display ? no_display
                        : "this display has no OpenGL window to give; use `ffnoise render`")
            << '\n';
  std::_Exit(1);
}

}  // namespace

void view(const Arguments& arguments, std::ostream& /*out*/) {
  if (arguments.request.profile == Profile::es11 && !arguments.request.card)
    throw InputError(
        "a window has no ES context; use --card es11 or --profile gl11, or `ffnoise render`");
  Viewer shown{ViewerState(arguments), Canvas(WINDOW(glutGetProcAddress), arguments)};
  const char* display = std::getenv("DISPLAY");
  if (display == nullptr || *display == '\0') throw Error(no_display);
  int count = 0;
  WINDOW(glutInitErrorFunc)(on_glut_error);
  WINDOW(glutInit)(&count, nullptr);
  WINDOW(glutInitDisplayMode)(GLUT_DOUBLE | GLUT_ALPHA | GLUT_DEPTH | GLUT_STENCIL);
  WINDOW(glutInitWindowSize)(arguments.size.pixels.x, arguments.size.pixels.y);
  WINDOW(glutSetOption)(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
  WINDOW(glutCreateWindow)("ffnoise");
  WINDOW(glutSetWindowData)(&shown);
  WINDOW(glutDisplayFunc)(on_display);
  WINDOW(glutKeyboardFunc)(on_key);
  WINDOW(glutSpecialFunc)(on_special_key);
  WINDOW(glutSpecialUpFunc)(on_special_key_up);
  WINDOW(glutEntryFunc)(on_entry);
  WINDOW(glutMouseFunc)(on_button);
  WINDOW(glutMotionFunc)(on_drag);
  WINDOW(glutTimerFunc)(0, on_file_timer, 0);
  WINDOW(glutMainLoop)();
  shown.canvas.abandon();
}

}  // namespace ffnoise
