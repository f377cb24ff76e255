/* What the course's programs share: a window, a mesh and random numbers. docs/course.md is the
 * text.
 *
 * Drag to turn the mesh, and press Escape to quit. Given a file's name, a program saves its first
 * picture there, in the PPM format, and ends. */
#ifndef COURSE_H
#define COURSE_H

#include <GL/glew.h>
/* GLEW must come before any other GL header. */
#include <GL/freeglut.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 384 }; /* Of the window, in pixels. */

/* From 0 to 255, and the same on every machine, which rand() is not. */
static inline GLubyte random_level(void) {
  static uint32_t state = 1;
  state = state * 1664525U + 1013904223U;
  return (GLubyte)(state >> 24U);
}

/* ---- The mesh: a cube of side 1, with a ball of radius 0.62 that shows through its faces. */

enum { GRID = 32, VERTICES = 6 * (1 + GRID * GRID) * 4 };
static GLfloat positions[VERTICES][3];
static GLfloat normals[VERTICES][3];

/* A square on one of the cube's six faces, from (u, v) on. For the ball it is pushed out. */
static inline void add_square(int face, float u, float v, float size, int on_ball) {
  static int count = 0;
  const int axis = face / 2;
  const float side = face % 2 ? -0.5F : 0.5F;
  for (int corner = 0; corner < 4; ++corner, ++count) {
    GLfloat* p = positions[count];
    p[axis] = side;
    p[(axis + 1) % 3] = corner == 1 || corner == 2 ? u + size : u;
    p[(axis + 2) % 3] = corner > 1 ? v + size : v;
    normals[count][axis] = 2 * side;
    const float length = sqrtf(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
    for (int i = 0; on_ball && i < 3; ++i) {
      normals[count][i] = p[i] / length;
      p[i] = 0.62F * normals[count][i];
    }
  }
}

static inline void make_mesh(void) {
  const float step = 1.0F / GRID;
  for (int face = 0; face < 6; ++face) {
    add_square(face, -0.5F, -0.5F, 1, 0);
    for (int i = 0; i < GRID; ++i) {
      for (int j = 0; j < GRID; ++j)
        add_square(face, step * (float)i - 0.5F, step * (float)j - 0.5F, step, 1);
    }
  }
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, positions);
  glEnableClientState(GL_NORMAL_ARRAY);
  glNormalPointer(GL_FLOAT, 0, normals);
}

static inline void draw_mesh(void) { glDrawArrays(GL_QUADS, 0, VERTICES); }

/* ---- The window */

static struct {
  void (*draw)(void);
  const char* file;
  float yaw, pitch;
} window = {NULL, NULL, -35, 25};

static inline void save_and_end(void) {
  static GLubyte pixels[SIDE][SIDE][3];
  glReadPixels(0, 0, SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, pixels);
  FILE* file = fopen(window.file, "wb");
  int good = file && fprintf(file, "P6\n%d %d\n255\n", SIDE, SIDE) > 0;
  for (int y = SIDE - 1; good && y >= 0; --y) good = fwrite(pixels[y], 3, SIDE, file) == SIDE;
  if (good && fclose(file) == 0) exit(EXIT_SUCCESS);
  perror(window.file);
  exit(EXIT_FAILURE);
}

/* Each frame starts from the same switches, whatever the last one left on. */
static inline void on_display(void) {
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glOrtho(-0.85, 0.85, -0.85, 0.85, -1, 1);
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
  window.yaw = 360 * ((float)x / SIDE - 0.5F);
  window.pitch = 180 * ((float)y / SIDE - 0.5F);
  glutPostRedisplay();
}

static inline void on_key(unsigned char key, int x, int y) {
  (void)x, (void)y;
  if (key == 27) glutLeaveMainLoop();
}

/* The programs copy SIDE x SIDE pixels, so the window keeps that size. */
static inline void on_reshape(int width, int height) {
  if (width != SIDE || height != SIDE) glutReshapeWindow(SIDE, SIDE);
  glViewport(0, 0, SIDE, SIDE);
}

/* Calls `prepare` once, and `draw` for each frame. */
static inline int run(int argc, char** argv, void (*prepare)(void), void (*draw)(void)) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutInitWindowSize(SIDE, SIDE);
  glutCreateWindow(argv[0]);
  if (glewInit() != GLEW_OK || !GLEW_VERSION_1_4) {
    (void)fputs("the course needs OpenGL 1.4\n", stderr);
    return EXIT_FAILURE;
  }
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
