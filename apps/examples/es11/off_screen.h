/* An ES 1.1 context with no window, and its picture as a PPM on the standard output.
 * On a board, give EGL the native display and window instead. */
#ifndef OFF_SCREEN_H
#define OFF_SCREEN_H

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES/gl.h>
#include <stdio.h>

static int open_context(int width, int height) {
  const EGLint wanted[] = {EGL_SURFACE_TYPE,
                           EGL_PBUFFER_BIT,
                           EGL_RENDERABLE_TYPE,
                           EGL_OPENGL_ES_BIT,
                           EGL_RED_SIZE,
                           8,
                           EGL_ALPHA_SIZE,
                           8,
                           EGL_DEPTH_SIZE,
                           16,
                           EGL_STENCIL_SIZE,
                           1,
                           EGL_NONE};
  const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  EGLConfig config = NULL;
  EGLint count = 0;
  if (!eglInitialize(display, NULL, NULL) || !eglChooseConfig(display, wanted, &config, 1, &count))
    return 0;
  EGLSurface surface = eglCreatePbufferSurface(display, config, size);
  return eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)) !=
         0;
}

static int write_ppm(int width, int height) {
  unsigned char row[width][4];
  int written = printf("P6 %d %d 255\n", width, height) > 0;
  for (int y = height; y-- > 0;) {
    glReadPixels(0, y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < width; ++x) written = written && fwrite(row[x], 3, 1, stdout) == 1;
  }
  return written;
}

#endif
