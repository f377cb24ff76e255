/* Turbulence:  t(p) = (|2 s(F p) - 1| + |2 s(2 F p) - 1| / 2 + ...) / (1 + 1/2 + ...)
 *
 * GL has no absolute value, but a combiner's result stops at 0, and |a| = max(a, 0) + max(-a, 0).
 * So each octave takes two passes. */
#include "course.h"

enum { CELLS = 16 };
static const float frequency = 4; /* F */

/* As in 01_octave.c. */
static void make_noise(void) {
  static GLubyte levels[CELLS * CELLS * CELLS];
  for (size_t i = 0; i < sizeof levels; ++i) levels[i] = random_level();
  glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE8, CELLS, CELLS, CELLS, 0, GL_LUMINANCE,
               GL_UNSIGNED_BYTE, levels);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(3, GL_FLOAT, 0, positions);
}

/* Adds  2 max(first - second, 0), times the current colour's alpha. */
static void add_difference(GLint first, GLint second) {
  glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, first);
  glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, second);
  draw_mesh();
}

static void add_octaves(void) {
  const GLfloat half[] = {0.5F, 0.5F, 0.5F, 1};
  glEnable(GL_TEXTURE_3D);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
  glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_SUBTRACT);
  glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
  glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, half);

  /* The combiner is busy subtracting, so the blend applies the weight. */
  glEnable(GL_BLEND);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE);
  glMatrixMode(GL_TEXTURE);
  glLoadIdentity();
  glScalef(frequency / CELLS, frequency / CELLS, frequency / CELLS);
  for (int fifteenths = 8; fifteenths > 0; fifteenths /= 2) {
    glColor4f(1, 1, 1, (float)fifteenths / 15);
    add_difference(GL_TEXTURE, GL_CONSTANT);
    add_difference(GL_CONSTANT, GL_TEXTURE);
    glScalef(2, 2, 2);
  }
  glDisable(GL_TEXTURE_3D);
}

static void draw(void) {
  glEnable(GL_DEPTH_TEST);
  glColor3f(0, 0, 0);
  draw_mesh();
  glDepthFunc(GL_EQUAL);
  add_octaves();
}

int main(int argc, char** argv) { return run(argc, argv, make_noise, draw); }
