/* A Windows program that draws marble on GLU's sphere.
 *
 *   x86_64-w64-mingw32-gcc ball.c -lffnoise -lglu32 -lopengl32 -lgdi32 -o ball.exe
 *
 * Given a file's name, it writes its first frame there as a PPM and ends. */
#include <windows.h>
/* windows.h comes before any GL header. */
#include <GL/glu.h>
#include <ffnoise/ffnoise.h>
#include <stdio.h>

enum { side = 320 };

static HDC open_window(void) {
  const DWORD style = WS_CAPTION | WS_SYSMENU | WS_VISIBLE;
  const WNDCLASSA kind = {
      .style = CS_OWNDC, .lpfnWndProc = DefWindowProcA, .lpszClassName = "ball"};
  const PIXELFORMATDESCRIPTOR format = {
      .nSize = sizeof format,
      .nVersion = 1,
      .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
      .cColorBits = 24,
      .cDepthBits = 24,
      .cStencilBits = 8};
  RECT frame = {0, 0, side, side};
  AdjustWindowRect(&frame, style, FALSE);
  RegisterClassA(&kind);
  HDC window = GetDC(CreateWindowA("ball", "a marble ball", style, 40, 40, frame.right - frame.left,
                                   frame.bottom - frame.top, NULL, NULL, NULL, NULL));
  const BOOL ready = SetPixelFormat(window, ChoosePixelFormat(window, &format), &format) &&
                     wglMakeCurrent(window, wglCreateContext(window));
  return ready ? window : NULL;
}

static void set_up_view(void) {
  const GLfloat to_light[] = {-1, 1, 2, 0};
  glLightfv(GL_LIGHT0, GL_POSITION, to_light);
  glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
  glEnable(GL_LIGHT0);
  glEnable(GL_LIGHTING);
  glMatrixMode(GL_PROJECTION);
  gluPerspective(22, 1, 1, 10);
  glMatrixMode(GL_MODELVIEW);
  glTranslatef(0, 0, -3);
}

static void draw_sphere(void* quadric) { gluSphere(quadric, 0.5, 64, 48); }

static int save_picture(const char* path) {
  static unsigned char pixels[side][side][3];
  FILE* file = fopen(path, "wb");
  if (file == NULL) return 0;
  glReadPixels(0, 0, side, side, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  int good = fprintf(file, "P6 %d %d 255\n", side, side) > 0;
  for (int y = side; y-- > 0;) good = good && fwrite(pixels[y], sizeof pixels[y], 1, file) == 1;
  return fclose(file) == 0 && good;
}

static int fail(const char* message) {
  (void)fprintf(stderr, "%s\n", message);
  return 1;
}

int main(int argc, char** argv) {
  HDC window = open_window();
  if (window == NULL) return fail("there is no OpenGL context");
  set_up_view();

  ffnoise_renderer* renderer = ffnoise_renderer_new(wglGetProcAddress, "auto");
  ffnoise_material* marble = ffnoise_material_preset("marble");
  const ffnoise_shape ball = {{-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}, draw_sphere, gluNewQuadric()};

  while (WindowFromDC(window) != NULL) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (ffnoise_draw_shape(renderer, marble, &ball, 0) != FFNOISE_OK)
      return fail(ffnoise_error(renderer));
    if (argc > 1) return save_picture(argv[1]) ? 0 : fail("the picture could not be written");
    SwapBuffers(window);
    glRotatef(0.5F, 0, 1, 0);
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);) DispatchMessageA(&message);
  }
  ffnoise_context_lost(renderer); /* The window has taken it along. */
  ffnoise_renderer_free(renderer);
  ffnoise_material_free(marble);
  return 0;
}
