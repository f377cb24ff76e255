/* Sparse convolution noise:  s(p) = 1/2 + the sum of  v (1 - d^2 / R^2)^3 / (2 sqrt(n))
 *
 * There is no lattice of values. Sources lie at random places, n to a cell, and each has a random
 * value v from -1 to 1. A source adds a soft spot of radius R; d is the distance from it to p. One
 * point sprite draws each spot. This noise is flat, and fills the window. */
#include "course.h"

/* Lengths are in pixels of a window whose side is SIDE. */
enum { SIDE = 384, RADIUS = 24, SOURCES_IN_A_CELL = 30, KERNEL_SIDE = 64 };

/* A cell is as wide as a spot. Sources just outside the window reach into it, so the cells cover a
 * border of one radius too. */
enum { CELL = 2 * RADIUS, FULL_SIDE = SIDE + 2 * RADIUS, CELLS = FULL_SIDE / CELL };
enum { SOURCES = CELLS * CELLS * SOURCES_IN_A_CELL };

static struct { float x, y, value; } sources[SOURCES];

static void scatter_sources(void) {
  for (int i = 0; i < SOURCES; ++i) {
    const int column = i / SOURCES_IN_A_CELL % CELLS;
    const int row = i / SOURCES_IN_A_CELL / CELLS;
    sources[i].x = CELL * ((float)column + ((float)random_level() + 0.5F) / 256);
    sources[i].y = CELL * ((float)row + ((float)random_level() + 0.5F) / 256);
    sources[i].value = (float)random_level() / 127.5F - 1;
  }
}

/* The kernel is the shape of one spot. */
static void make_kernel(void) {
  static GLubyte kernel[KERNEL_SIDE][KERNEL_SIDE];
  for (int j = 0; j < KERNEL_SIDE; ++j) {
    for (int i = 0; i < KERNEL_SIDE; ++i) {
      const float x = (2 * (float)i + 1) / KERNEL_SIDE - 1;
      const float y = (2 * (float)j + 1) / KERNEL_SIDE - 1;
      const float level = powf(fmaxf(1 - x * x - y * y, 0), 3);
      kernel[j][i] = (GLubyte)lroundf(255 * level);
    }
  }
  glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, KERNEL_SIDE, KERNEL_SIDE, 0, GL_LUMINANCE,
               GL_UNSIGNED_BYTE, kernel);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void prepare(void) {
  if (!GLEW_VERSION_2_0 && !GLEW_ARB_point_sprite) {
    (void)fputs("this program needs point sprites: OpenGL 2.0, or ARB_point_sprite\n", stderr);
    exit(EXIT_FAILURE);
  }
  scatter_sources();
  make_kernel();
}

/* A colour cannot be negative, so the sources of one sign are drawn together. */
static void draw_sources(float sign) {
  glBegin(GL_POINTS);
  for (int i = 0; i < SOURCES; ++i) {
    const float level = sign * sources[i].value / (2 * sqrtf(SOURCES_IN_A_CELL));
    if (level <= 0) continue;
    glColor3f(level, level, level);
    glVertex2f(sources[i].x, sources[i].y);
  }
  glEnd();
}

static void draw(void) {
  /* The noise grows with the window, as far as the driver's points can. */
  GLint point_sizes[2];
  glGetIntegerv(GL_ALIASED_POINT_SIZE_RANGE, point_sizes);
  const int radius = (int)fmin(ceil(fmax(width, height) * RADIUS / SIDE), point_sizes[1] / 2.0);

  /* GL drops a point whose centre is out of view, so the view takes in the border. */
  glViewport(-radius, -radius, FULL_SIDE * radius / RADIUS, FULL_SIDE * radius / RADIUS);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glOrtho(0, FULL_SIDE, 0, FULL_SIDE, -1, 1);
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();

  glClearColor(0.5F, 0.5F, 0.5F, 1);
  glClear(GL_COLOR_BUFFER_BIT);

  /* A sprite is a square point, across which the texture coordinates run from 0 to 1. */
  glEnable(GL_TEXTURE_2D);
  glEnable(GL_POINT_SPRITE);
  glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
  glPointSize(2 * (float)radius);

  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  draw_sources(1);
  glBlendEquation(GL_FUNC_REVERSE_SUBTRACT); /* framebuffer = framebuffer - what is drawn */
  draw_sources(-1);
}

int main(int argc, char** argv) { return run(argc, argv, prepare, draw); }
