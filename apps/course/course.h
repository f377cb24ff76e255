/* The window of the course's programs. docs/course.md is the text.
 *
 * Drag to rotate the mesh, and press Escape to quit. Given a file's name, a program saves its first
 * picture there, in the PPM format, and ends. */
#ifndef COURSE_H
#define COURSE_H

#include <GL/glew.h>
/* GLEW must come before any other GL header. */
#include <GL/freeglut.h>
#include <stdio.h>
#include <stdlib.h>

#include "mesh.h"

static int width = 384, height = 384; /* Of the window, in pixels. */
static GLubyte* pixels;               /* Room for the window's red, green and blue. */

static struct {
  void (*draw)(void);
  const char* file;
  float yaw, pitch;
} window = {NULL, NULL, -35, 25};

static inline void save_and_end(void) {
  const size_t row = 3 * (size_t)width;
  glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  FILE* file = fopen(window.file, "wb");
  int good = file && fprintf(file, "P6\n%d %d\n255\n", width, height) > 0;
  for (size_t y = (size_t)height; good && y-- > 0;)
    good = fwrite(pixels + y * row, row, 1, file) == 1;
  if (good && fclose(file) == 0) exit(EXIT_SUCCESS);
  perror(window.file);
  exit(EXIT_FAILURE);
}

/* Each frame starts from the same switches, whatever the last one left on. */
static inline void on_display(void) {
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  const double half_pixel = 0.85 / fmin(width, height);
  glOrtho(-half_pixel * width, half_pixel * width, -half_pixel * height, half_pixel * height, -1,
          1);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  glRotatef(window.pitch, 1, 0, 0);
  glRotatef(window.yaw, 0, 1, 0);
  glClearColor(0.125F, 0.14F, 0.16F, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  glPushAttrib(GL_ALL_ATTRIB_BITS);
  glDisable(GL_DITHER);
  window.draw();
  glPopAttrib();
  const GLenum error = glGetError();
  if (error != GL_NO_ERROR) {
    (void)fprintf(stderr, "a GL call failed with error 0x%04X\n", error);
    exit(EXIT_FAILURE);
  }
  if (window.file) save_and_end();
  glutSwapBuffers();
}

static inline void on_drag(int x, int y) {
  window.yaw = 360 * ((float)x / (float)width - 0.5F);
  window.pitch = 180 * ((float)y / (float)height - 0.5F);
  glutPostRedisplay();
}

static inline void on_key(unsigned char key, int x, int y) {
  (void)x, (void)y;
  if (key == 27) glutLeaveMainLoop();
}

static inline void on_reshape(int new_width, int new_height) {
  width = new_width;
  height = new_height;
  glViewport(0, 0, width, height);
  free(pixels);
  pixels = calloc((size_t)width * (size_t)height, 3);
  if (!pixels) abort();
}

/* Calls `prepare` once, and `draw` for each frame. */
static inline int run(int argc, char** argv, void (*prepare)(void), void (*draw)(void)) {
  glutInitWindowSize(width, height);
  glutInit(&argc, argv); /* It takes its own flags, such as -geometry 750x750. */
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutCreateWindow(argv[0]);
  if (glewInit() != GLEW_OK || !GLEW_VERSION_1_4) {
    (void)fputs("the course needs OpenGL 1.4\n", stderr);
    return EXIT_FAILURE;
  }
  /* By default GL pads each row of pixels in memory to a multiple of 4 bytes. */
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  window.draw = draw;
  window.file = argc > 1 ? argv[1] : NULL;
  make_mesh();
  prepare();
  glutDisplayFunc(on_display);
  glutReshapeFunc(on_reshape);
  glutMotionFunc(on_drag);
  glutKeyboardFunc(on_key);
  glutMainLoop();
  return EXIT_SUCCESS;
}

#endif
